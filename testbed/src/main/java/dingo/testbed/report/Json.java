package dingo.testbed.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** Writes a report's tables as one line: {@code {"version", "simulated", "tables": {ID: [{KEY: VALUE}]}}}. */
public final class Json {
    private static final int VERSION = 1;
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    public static String of(Report report) {
        ObjectNode root = MAPPER.createObjectNode().put("version", VERSION).put("simulated", report.simulated());
        ObjectNode tables = root.putObject("tables");
        for (Table table : report.all(Table.class)) {
            ArrayNode rows = tables.putArray(table.id);
            for (List<Cell> cells : table.rows) {
                ObjectNode row = rows.addObject();
                for (int i = 0; i < cells.size(); i++) {
                    row.set(table.keys.get(i), MAPPER.valueToTree(cells.get(i).value()));
                }
            }
        }
        return root + "\n";
    }
}

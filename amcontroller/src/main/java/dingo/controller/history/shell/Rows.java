package dingo.controller.history.shell;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Findings and metric samples as the columns of their tables, in order. */
final class Rows {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final TypeReference<Map<String, Double>> NUMBERS = new TypeReference<>() {};
    private static final TypeReference<List<String>> NAMES = new TypeReference<>() {};

    private Rows() {}

    static List<Object> of(Finding f) {
        return List.of(
                f.id(),
                f.kind(),
                f.alert(),
                f.zone(),
                f.bssid(),
                f.client(),
                f.mhz(),
                f.startUs(),
                f.endUs(),
                f.ongoing(),
                finite(f.evidence()),
                JSON.valueToTree(f.radios()).toString(),
                f.remedy());
    }

    static List<Object> of(MetricSample r) {
        return List.of(r.timeUs(), r.zone(), r.bssid(), r.client(), r.mhz(), r.tier(), finite(r.metrics()));
    }

    static Finding finding(ResultSet row) throws SQLException {
        return new Finding(
                row.getString("id"),
                row.getString("kind"),
                row.getBoolean("alert"),
                row.getString("zone"),
                row.getString("bssid"),
                row.getString("client"),
                row.getInt("mhz"),
                row.getLong("start_us"),
                row.getLong("end_us"),
                row.getBoolean("ongoing"),
                json(row, "evidence", NUMBERS),
                json(row, "radios", NAMES),
                row.getString("remedy"));
    }

    static MetricSample sample(ResultSet row) throws SQLException {
        return new MetricSample(
                row.getLong("time_us"),
                row.getString("zone"),
                row.getString("bssid"),
                row.getString("client"),
                row.getInt("mhz"),
                row.getInt("tier"),
                json(row, "metrics", NUMBERS));
    }

    /** JSON has no infinity. */
    private static String finite(Map<String, Double> numbers) {
        var kept = new TreeMap<>(numbers);
        kept.values().removeIf(number -> !Double.isFinite(number));
        return JSON.valueToTree(kept).toString();
    }

    private static <T> T json(ResultSet row, String column, TypeReference<T> type) throws SQLException {
        try {
            return JSON.readValue(row.getString(column), type);
        } catch (JsonProcessingException e) {
            throw new SQLException("a row's " + column + " is damaged", e);
        }
    }
}

package dingo.controller.history.shell;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.controller.diagnosis.Criterion;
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
    private static final TypeReference<List<Criterion>> CRITERIA = new TypeReference<>() {};
    private static final int VERSION_1_COLUMNS = 13;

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
                f.remedy(),
                f.explanation(),
                JSON.valueToTree(f.criteria()).toString(),
                f.filter(),
                JSON.valueToTree(f.otherBssids()).toString());
    }

    static List<Object> of(MetricSample r) {
        return List.of(r.timeUs(), r.zone(), r.bssid(), r.client(), r.mhz(), r.tier(), finite(r.metrics()));
    }

    static Finding finding(ResultSet row) throws SQLException {
        // A reader does not upgrade the file, which may be of version 1.
        boolean explained = row.getMetaData().getColumnCount() > VERSION_1_COLUMNS;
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
                row.getString("remedy"),
                explained ? row.getString("explanation") : "",
                explained ? json(row, "criteria", CRITERIA) : List.of(),
                explained ? row.getString("display_filter") : "",
                explained ? json(row, "other_bssids", NAMES) : List.of());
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

package dingo.testbed.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers the names in what programs answer and print, in the form of the pinned lists. */
final class ServedNames {
    /** Objects whose keys are data, such as frequencies. */
    private static final Pattern MAP = Pattern.compile(
            ".*(\\.(channelNames|stream\\.channels|heard|weights|evidence|dropped|notPossible)|\\[]\\.metrics)");

    private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)(?:\\{(.*)})? ");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");
    private static final Pattern TYPE = Pattern.compile("(?m)^# TYPE (\\w+) (\\w+)$");

    final Set<String> routes = new TreeSet<>();
    final Set<String> jsonKeys = new TreeSet<>();
    final Set<String> prometheus = new TreeSet<>();

    /** Notes the path and type of every value, such as {@code SOURCE .radios[].id string}. */
    void addJson(String source, JsonNode json) {
        addValue(source + " ", json);
    }

    /** Notes each metric with its type, and with each of its labels. */
    void addScrape(String text) {
        TYPE.matcher(text).results().forEach(type -> prometheus.add(type.group(1) + " " + type.group(2)));
        for (Matcher sample = SAMPLE.matcher(text); sample.find(); ) {
            if (sample.group(2) == null) continue;
            LABEL.matcher(sample.group(2))
                    .results()
                    .forEach(label -> prometheus.add(sample.group(1) + " label " + label.group(1)));
        }
    }

    private void addValue(String path, JsonNode value) {
        if (!path.endsWith(" ")) {
            jsonKeys.add(path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        if (value.isArray()) value.forEach(element -> addValue(path + "[]", element));
        boolean isMap = MAP.matcher(path).matches();
        value.properties().forEach(entry -> addValue(path + "." + (isMap ? "*" : entry.getKey()), entry.getValue()));
    }
}

package dingo.controller.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dingo.error.Failure;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A value in a JSON file that knows its own path, such as {@code radios[2].id}, so that a complaint can name it. */
record JsonValue(Path file, String path, JsonNode node) {
    private static final int LONGEST_QUOTE = 40;
    private static final double LARGEST_AMOUNT = 1e15;

    boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    JsonValue get(String key) {
        if (!node.isObject()) throw mustBe("an object");
        return new JsonValue(file, path.isEmpty() ? key : path + "." + key, node.path(key));
    }

    Map<String, Double> amounts() {
        if (!node.isObject()) throw mustBe("an object");
        var amounts = new LinkedHashMap<String, Double>();
        node.fieldNames().forEachRemaining(name -> amounts.put(name, get(name).amount()));
        return amounts;
    }

    List<JsonValue> items(int least, int most) {
        if (!node.isArray()) throw mustBe("a list");
        if (node.size() < least || node.size() > most) {
            throw wrong("must have " + (least == most ? "" : least + " to ") + most + " items, not " + node.size());
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new JsonValue(file, path + "[" + i + "]", node.get(i)))
                .toList();
    }

    String text() {
        if (!node.isTextual() || node.asText().isEmpty()) throw mustBe("a name in quotes");
        return node.asText();
    }

    String oneOf(List<String> names) {
        if (!names.contains(node.asText())) throw mustBe(String.join(" or ", names));
        return node.asText();
    }

    boolean flag() {
        if (!node.isBoolean()) throw mustBe("true or false");
        return node.asBoolean();
    }

    long wholeLong() {
        if (!node.canConvertToExactIntegral() || !node.canConvertToLong()) throw mustBe("a whole number");
        return node.asLong();
    }

    double between(int above, double below) {
        if (!node.isNumber() || node.asDouble() <= above || node.asDouble() >= below) {
            throw mustBe("a number above " + above + (Double.isInfinite(below) ? "" : " and below " + below));
        }
        return node.asDouble();
    }

    int whole(int least, int most) {
        double value = node.asDouble();
        if (!node.isNumber() || value != Math.rint(value) || value < least || value > most) {
            throw mustBe("a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** A count or a time. It is kept to a millionth, so that no ratio of two can overflow. */
    double amount() {
        double value = node.asDouble();
        if (!node.isNumber() || value < 0 || value > LARGEST_AMOUNT) throw mustBe("a number from 0 to 1e15");
        return value < 1e-6 ? 0 : value;
    }

    Failure wrong(String complaint) {
        return new Failure(file + ": " + (path.isEmpty() ? "the content" : path) + " " + complaint);
    }

    private Failure mustBe(String expected) {
        if (node.isMissingNode()) return wrong("is missing; it must be " + expected);
        String found = node.toString();
        if (found.length() > LONGEST_QUOTE) found = found.substring(0, LONGEST_QUOTE) + "...";
        return wrong("must be " + expected + ", not " + found);
    }
}

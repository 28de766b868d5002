package dingo.controller.api;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.error.Failure;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The JSON object in a request. Whatever is wrong with it is a {@link Failure} that names the key. */
final class RequestFields {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private final JsonNode object;

    RequestFields(String body, List<String> keys) {
        try {
            object = JSON.readTree(body.replaceFirst("^\uFEFF", ""));
        } catch (JsonProcessingException e) {
            throw new Failure(
                    "the body is not valid JSON: " + e.getOriginalMessage().replaceFirst("(?s) \\(.*", ""));
        }
        if (!object.isObject()) throw new Failure("the body must be a JSON object");
        object.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) throw new Failure("'" + key + "' is not a key; use " + String.join(", ", keys));
        });
    }

    <T> T required(String key, Function<String, T> parser) {
        return optional(key, parser).orElseThrow(() -> new Failure(key + " is missing"));
    }

    <T> Optional<T> optional(String key, Function<String, T> parser) {
        if (!object.hasNonNull(key)) return Optional.empty();
        JsonNode value = object.get(key);
        if (!value.isTextual() && !value.isNumber()) throw new Failure(key + " must be text or a number");
        try {
            return Optional.of(parser.apply(value.asText()));
        } catch (NumberFormatException e) {
            throw new Failure(key + " must be a number");
        } catch (IllegalArgumentException e) {
            throw new Failure(key, e);
        }
    }
}

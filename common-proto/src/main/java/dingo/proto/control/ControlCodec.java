package dingo.proto.control;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A control message is a JSON object whose {@code type} is the name of its record, in lower case. */
public final class ControlCodec {
    private static final int MAX_NESTING = 16;
    private static final ObjectMapper JSON = mapper();
    private static final Map<String, Class<?>> TYPES = Arrays.stream(ControlMessage.class.getPermittedSubclasses())
            .collect(Collectors.toMap(ControlCodec::typeName, type -> type));

    private ControlCodec() {}

    public static byte[] encode(ControlMessage message) {
        ObjectNode object = JSON.createObjectNode().put("type", typeName(message.getClass()));
        object.setAll(JSON.<ObjectNode>valueToTree(message));
        try {
            return JSON.writeValueAsBytes(object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns null for a type that this release does not know. */
    public static @Nullable ControlMessage decode(byte[] json) throws IOException {
        JsonNode object = JSON.readTree(json);
        if (!object.path("type").isTextual()) throw new IOException("a control message needs a type");
        Class<?> type = TYPES.get(object.path("type").asText());
        return type == null ? null : (ControlMessage) JSON.treeToValue(object, type);
    }

    private static String typeName(Class<?> type) {
        return type.getSimpleName().toLowerCase(Locale.ROOT);
    }

    private static ObjectMapper mapper() {
        var limits =
                StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build();
        var mapper = new ObjectMapper(
                        JsonFactory.builder().streamReadConstraints(limits).build())
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS);
        for (Class<?> type : List.of(List.class, Map.class, String.class)) {
            mapper.configOverride(type).setSetterInfo(JsonSetter.Value.construct(Nulls.AS_EMPTY, Nulls.FAIL));
        }
        return mapper;
    }
}

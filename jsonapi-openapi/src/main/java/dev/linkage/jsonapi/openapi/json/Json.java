package dev.linkage.jsonapi.openapi.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads, builds and writes trees, with every digit kept. */
public final class Json {

    public static final String MEDIA_TYPE = "application/json";
    public static final String JSON_API = "application/vnd.api+json";

    static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    private Json() {}

    /** Reads an object in JSON or YAML. */
    public static ObjectNode parse(String text) {
        if (ParsedText.of(text).tree() instanceof ObjectNode object) {
            return object;
        }
        throw new IllegalArgumentException("An object in JSON or YAML is needed, not: " + text);
    }

    public static JsonNode read(byte[] json) {
        return JSON.readTree(json);
    }

    /** Writes what a handler returned, without the hidden fields of any resource in it. */
    public static byte[] write(Object value, JsonApi api) {
        return api.json(value, JSON);
    }

    public static JsonNode treeOf(@Nullable Object value) {
        return value instanceof JsonNode tree ? tree : read(JSON.writeValueAsBytes(value));
    }

    public static byte[] write(Object value) {
        return JSON.writeValueAsBytes(value);
    }

    /** Reads a file that lies beside a class of this module. */
    public static ObjectNode resource(Class<?> neighbour, String name) {
        try (InputStream in = requireNonNull(neighbour.getResourceAsStream(name))) {
            return parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    public static ArrayNode strings(Collection<String> items) {
        ArrayNode array = array();
        items.forEach(array::add);
        return array;
    }

    /** Returns a reference to one of the components, such as the {@code schemas}. */
    public static ObjectNode ref(String kind, String name) {
        return object().put("$ref", "#/components/" + kind + '/' + name);
    }

    /** Applies a JSON Merge Patch: objects are merged, null removes, and anything else replaces. */
    public static void merge(ObjectNode target, JsonNode patch) {
        for (Map.Entry<String, JsonNode> member : patch.properties()) {
            String name = member.getKey();
            if (member.getValue().isNull()) {
                target.remove(name);
            } else if (member.getValue().isObject()) {
                merge(target.get(name) instanceof ObjectNode own ? own : target.putObject(name), member.getValue());
            } else {
                target.set(name, member.getValue().deepCopy());
            }
        }
    }
}

package dev.linkage.jsonapi.internal.json;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** JSON trees that keep every digit. */
public final class Trees {

    private static final JsonMapper EXACT = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    private Trees() {}

    /** Reads JSON that Linkage wrote. */
    public static JsonNode read(byte[] json) {
        return EXACT.readTree(json);
    }

    /** Returns whether two trees say the same, however their numbers are spelled. */
    public static boolean same(JsonNode first, JsonNode second) {
        return first.equals(
                (a, b) -> a.isNumber() && b.isNumber()
                        ? a.decimalValue().compareTo(b.decimalValue())
                        : a.equals(b) ? 0 : 1,
                second);
    }

    public static byte[] write(JsonNode tree) {
        return EXACT.writeValueAsBytes(tree);
    }

    /** Returns the objects that have the last member of a path. An array on the way stands for each of its elements. */
    public static Stream<ObjectNode> holdersOf(JsonNode tree, List<String> path) {
        if (tree.isArray()) {
            return tree.valueStream().flatMap(element -> holdersOf(element, path));
        }
        if (!(tree instanceof ObjectNode object) || !object.has(path.get(0))) {
            return Stream.empty();
        }
        return path.size() == 1 ? Stream.of(object) : holdersOf(object.path(path.get(0)), path.subList(1, path.size()));
    }
}

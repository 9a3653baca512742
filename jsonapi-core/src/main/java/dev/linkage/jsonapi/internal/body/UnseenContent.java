package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.internal.json.Trees;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Keeps what a client could not see inside a value, when it sends that value back with a change somewhere else. */
final class UnseenContent {
    private UnseenContent() {}

    /** Returns the masked parts that came back as they were served, or not at all. */
    static Stream<Property> maskedParts(Attribute whole, JsonNode sent, JsonNode served) {
        return whole.parts().stream().filter(any -> sent.isObject()).flatMap(part -> {
            JsonNode own = sent.path(part.name());
            return part.is(Trait.MASKED) && (own.isMissingNode() || Trees.same(own, served.path(part.name())))
                    ? Stream.of(part.property())
                    : maskedParts(part, own, served.path(part.name()));
        });
    }

    /**
     * Puts the stored elements of a collection or map in place of those that came back unchanged.
     *
     * @param writer gives such a collection as the client would get it
     */
    @SuppressWarnings("unchecked") // Both hold elements of the attribute's type.
    static void restoreElements(Object value, JsonNode sent, Object stored, Function<Object, JsonNode> writer) {
        JsonNode served = writer.apply(stored);
        if (value instanceof HashMap<?, ?> map && stored instanceof Map<?, ?> before) {
            ((Map<Object, Object>) map).replaceAll((key, element) -> {
                String name = String.valueOf(key);
                return before.get(key) != null && sent.has(name) && Trees.same(sent.get(name), served.path(name))
                        ? before.get(key)
                        : element;
            });
        } else if ((value instanceof ArrayList || value instanceof HashSet) && stored instanceof Collection<?> before) {
            Collection<Object> elements = (Collection<Object>) value;
            List<Object> restored = new ArrayList<>(elements);
            // A set does not keep the order of the body.
            JsonNode given = value instanceof List ? sent : writer.apply(value);
            if (served.isArray() && served.size() == before.size() && given.size() == restored.size()) {
                restore(restored, given, new ArrayList<>(before), served);
                elements.clear();
                elements.addAll(restored);
            }
        }
    }

    private static void restore(List<Object> elements, JsonNode given, List<?> stored, JsonNode served) {
        Map<Integer, Deque<Integer>> unused = IntStream.range(0, stored.size())
                .boxed()
                .collect(
                        Collectors.groupingBy(at -> hashOf(served.path(at)), Collectors.toCollection(ArrayDeque::new)));
        for (int i = 0; i < elements.size(); i++) {
            Deque<Integer> alike = unused.getOrDefault(hashOf(given.path(i)), new ArrayDeque<>());
            for (Iterator<Integer> places = alike.iterator(); places.hasNext(); ) {
                int at = places.next();
                if (Trees.same(given.path(i), served.path(at))) {
                    elements.set(i, stored.get(at));
                    places.remove();
                    break;
                }
            }
        }
    }

    /** Is the same however a number is spelled, and in whatever order the members come. */
    private static int hashOf(JsonNode node) {
        if (node.isContainer()) {
            return node.valueStream().mapToInt(UnseenContent::hashOf).sum();
        }
        return node.isNumber() ? Double.hashCode(Double.parseDouble(node.asString())) : node.hashCode();
    }
}

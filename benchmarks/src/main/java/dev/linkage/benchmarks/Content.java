package dev.linkage.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a document says: its primary resources in order, its included resources, and each one's attributes and linkage.
 *
 * <p>Left out are links and meta, the order of members, of included resources and of to-many linkage, the scale of
 * numbers, and whether a field is spelled {@code unitPrice} or {@code unit-price}.
 */
public final class Content {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private final Map<String, String> facts = new TreeMap<>();

    public Content(byte[] document) {
        JsonNode root = JSON.readTree(document);
        JsonNode data = root.required("data");
        List<JsonNode> primary = data.isArray() ? List.copyOf(data.values()) : List.of(data);
        for (int i = 0; i < primary.size(); i++) {
            state(data.isArray() ? "data[" + i + "]" : "data", identifier(primary.get(i)));
            read(primary.get(i), "primary");
        }
        root.path("included").forEach(resource -> read(resource, "included"));
    }

    /** Returns a line for each fact on which the two disagree. */
    public List<String> differences(Content expected) {
        return Stream.concat(facts.keySet().stream(), expected.facts.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(facts.get(key), expected.facts.get(key)))
                .map(key -> key + " is " + facts.getOrDefault(key, "absent") + ", not "
                        + expected.facts.getOrDefault(key, "absent"))
                .toList();
    }

    private void read(JsonNode resource, String place) {
        String owner = identifier(resource);
        state(owner, place);
        resource.path("attributes")
                .forEachEntry((name, value) -> state(
                        owner + " attribute " + spelling(name),
                        value.isNumber()
                                ? value.decimalValue().stripTrailingZeros().toPlainString()
                                : value.toString()));
        resource.path("relationships")
                .forEachEntry((name, value) -> state(owner + " relationship " + spelling(name), linkage(value)));
    }

    private void state(String subject, String fact) {
        if (facts.put(subject, fact) != null) {
            throw new IllegalStateException("A document has " + subject + " twice");
        }
    }

    private static String linkage(JsonNode relationship) {
        JsonNode data = relationship.path("data");
        if (!data.isArray()) {
            return data.isObject() ? identifier(data) : data.isNull() ? "null" : "without data";
        }
        List<String> members = new ArrayList<>();
        data.forEach(member -> members.add(identifier(member)));
        return members.stream().sorted().toList().toString();
    }

    private static String identifier(JsonNode resource) {
        return resource.required("type").stringValue() + "/"
                + resource.required("id").stringValue();
    }

    private static String spelling(String name) {
        return name.replace("-", "").toLowerCase(Locale.ROOT);
    }
}

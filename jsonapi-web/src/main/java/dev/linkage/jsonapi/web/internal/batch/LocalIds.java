package dev.linkage.jsonapi.web.internal.batch;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.write.Identifier;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The ids that the resources of one batch got, by the local ids that the client gave them. */
final class LocalIds {

    private final JsonApi api;
    private final Map<Identifier, String> ids = new HashMap<>();

    LocalIds(JsonApi api) {
        this.api = api;
    }

    /** Gives an id to each identifier in an operation that has only a local one. */
    void resolve(AtomicOperation operation) {
        JsonNode data = operation.node().path("data");
        if (operation.addsResource()) {
            if (data.has("lid") && ids.containsKey(keyOf(data, "/data"))) {
                throw AtomicOperation.malformed(
                        "/data/lid", "An earlier operation has used this 'lid' for the same type.");
            }
        } else {
            resolveAll(operation.node().path("ref"), "/ref");
            resolveAll(data, "/data");
        }
        data.path("relationships")
                .propertyStream()
                .filter(member -> !member.getKey().startsWith("@"))
                .forEach(member -> resolveAll(
                        member.getValue().path("data"),
                        Names.pointer("/data/relationships", member.getKey()) + "/data"));
    }

    /** Remembers the id of the resource that an operation added. */
    void define(AtomicOperation operation, @Nullable JsonNode result) {
        JsonNode data = operation.node().path("data");
        if (operation.addsResource() && data.has("lid") && result != null) {
            ids.put(keyOf(data, "/data"), result.path("id").asString());
        }
    }

    private void resolveAll(JsonNode linkage, String pointer) {
        if (linkage.isArray()) {
            IntStream.range(0, linkage.size()).forEach(i -> resolveOne(linkage.path(i), pointer + '/' + i));
        } else {
            resolveOne(linkage, pointer);
        }
    }

    private void resolveOne(JsonNode identifier, String pointer) {
        if (identifier instanceof ObjectNode object && object.has("lid") && !object.hasNonNull("id")) {
            String id = ids.get(keyOf(object, pointer));
            if (id == null) {
                throw AtomicOperation.malformed(
                        pointer + "/lid", "No earlier operation added a resource of this type with this 'lid'.");
            }
            object.put("id", id);
        }
    }

    private Identifier keyOf(JsonNode object, String pointer) {
        if (!object.path("lid").isString()) {
            throw AtomicOperation.malformed(pointer + "/lid", "'lid' must be a string.");
        }
        String type = object.path("type").stringValue("");
        return new Identifier(
                api.type(type).map(TypeDescription::name).orElse(type),
                object.path("lid").stringValue());
    }
}

package dev.linkage.jsonapi;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.InputParser;
import dev.linkage.jsonapi.internal.body.JsonBodies;
import dev.linkage.jsonapi.internal.body.PlainBodies;
import dev.linkage.jsonapi.internal.json.JavaPath;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import java.lang.reflect.Type;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Reads request bodies against the schema, as its {@linkplain JsonApi#as caller} sees it. Nothing is rounded, cut or
 * coerced. Each method throws a {@link JsonApiException} with all that is wrong, and a pointer to each fault: 400 for
 * the structure or an unknown field, 409 for the wrong type or id, 413 for the size, and 422 for a value.
 */
public final class BodyReader {

    private final Context context;
    private final JsonBodies bodies;

    BodyReader(Context context, JsonBodies bodies) {
        this.context = context;
        this.bodies = bodies;
    }

    /** Reads a new resource, which must have the fields that are required. */
    public ResourceInput create(String type, byte[] body) {
        return new InputParser(context).resource(context.schema().type(type), null, false, json(body));
    }

    /** Reads changes to the resource with this id. */
    public ResourceInput update(String type, String id, byte[] body) {
        return new InputParser(context).resource(context.schema().type(type), id, false, json(body));
    }

    /**
     * Reads changes to a resource that the path does not name. The input can't be stored until {@link ResourceInput#expectId} has said
     * which resource that is.
     */
    public ResourceInput update(String type, byte[] body) {
        JsonNode document = json(body);
        return new InputParser(context)
                .resource(context.schema().type(type), document.at("/data/id").asString(""), false, document)
                .unbound();
    }

    /**
     * Reads plain JSON into an object, such as the arguments of a command, and validates that at any depth. An empty body is an object
     * without members. Pointers start at the body, as {@code /lines/0/quantity} does.
     */
    public <T> T plain(Class<T> javaType, byte[] body) {
        return new PlainBodies(context.view())
                .read(javaType, body.length == 0 ? JsonNodeFactory.instance.objectNode() : json(body));
    }

    /**
     * Returns the pointer into a {@linkplain #plain plain} body for a path of Java properties, such as {@code lines[0].unitPrice}.
     *
     * <p>For integrations, not for applications. The Spring module points to the faults of a request body with it.
     */
    public String pointerTo(Type bodyType, String javaPath) {
        Values values = context.options().values();
        return JavaPath.of(values, values.type(bodyType), javaPath).pointerBelow("");
    }

    /** Reads a replacement: a writable attribute or to-one that is absent becomes null, unless it is sent on request. */
    public ResourceInput replace(String type, String id, byte[] body) {
        return new InputParser(context).resource(context.schema().type(type), id, true, json(body));
    }

    /** Reads the identifiers in a request to a relationship's own route. An empty to-one has none. */
    public List<Identifier> linkage(String type, String relationship, byte[] body) {
        Relationship resolved = context.view().relationship(context.schema().type(type), relationship);
        return new InputParser(context).linkage(resolved, json(body));
    }

    /** Reads any JSON, within the limits: in UTF-8, with no member repeated, and with every digit kept. */
    public JsonNode json(byte[] body) {
        return bodies.parse(body);
    }
}

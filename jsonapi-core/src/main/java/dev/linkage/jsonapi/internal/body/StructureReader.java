package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the members of a document that the specification defines, and reports those of the wrong form. */
final class StructureReader {

    private final View view;
    private final Faults faults;

    StructureReader(View view, Faults faults) {
        this.view = view;
        this.faults = faults;
    }

    /** Returns the primary data, which may be a JSON null. */
    JsonNode data(JsonNode document) {
        if (!document.isObject() || !document.has("data")) {
            faults.structure("", "The body must be an object with the member 'data'.");
        } else if (document.has("errors")) {
            faults.structure("/errors", "A document can't have both 'data' and 'errors'.");
        } else if (!document.path("included").valueStream().allMatch(this::saysNothing)) {
            faults.structure(
                    "/included",
                    "Included resources would not be written. Send each in its own request, or use atomic operations.");
        }
        faults.throwIfAny();
        return document.path("data");
    }

    /** Spraypaint repeats each identifier of the linkage as an included resource. */
    private boolean saysNothing(JsonNode included) {
        return view.options().lenient()
                && included.has("id")
                && included.path("attributes").isEmpty()
                && included.path("relationships").isEmpty();
    }

    /** Returns the members of an object that may be missing, but for the @-members. */
    List<Map.Entry<String, JsonNode>> members(JsonNode parent, String name, String pointer) {
        JsonNode object = parent.path(name);
        if (!object.isObject() && !object.isMissingNode()) {
            faults.structure(Names.pointer(pointer, name), "'" + name + "' must be an object.");
        }
        return object.properties().stream()
                .filter(member -> !member.getKey().startsWith("@"))
                .toList();
    }

    /** Returns the type that an object names, which must be the expected one or a subtype. */
    @Nullable
    ResourceType type(JsonNode object, String pointer, ResourceType expected) {
        JsonNode name = object.path("type");
        if (!name.isString()) {
            faults.structure(
                    name.isMissingNode() ? pointer : pointer + "/type",
                    "'type' must be a string, here '" + expected.name() + "'.");
            return null;
        }
        ResourceType type = view.schema().find(name.stringValue());
        if (type == null || !expected.family().contains(type)) {
            faults.add(ApiError.of(409, "Wrong type")
                    .detail("The type here is '" + expected.name() + "', not " + Names.quote(name.stringValue()) + ".")
                    .pointer(pointer + "/type"));
            return null;
        }
        return type;
    }

    @Nullable
    String id(JsonNode object, String pointer, boolean required) {
        JsonNode id = object.path("id");
        if (id.isString() || (id.isIntegralNumber() && view.options().lenient())) {
            return id.asString();
        }
        if (!id.isMissingNode() && !id.isNull()) {
            faults.structure(pointer + "/id", "'id' must be a string, in quotes even if it is a number.");
        } else if (required) {
            faults.structure(
                    pointer,
                    object.has("lid")
                            ? "The member 'id' is missing. A 'lid' can name only what an earlier atomic operation added."
                            : "The member 'id' is missing.");
        }
        return null;
    }

    /** Refuses to replace a to-many with linkage that a response had narrowed, even where it may be replaced. */
    void checkReplacement(Relationship relationship, JsonNode object, String pointer) {
        if (relationship.isToMany() && object.path("meta").path("partial").booleanValue(false)) {
            faults.add(ApiError.of(403, "Partial linkage")
                    .detail("'" + relationship.name()
                            + "' is marked as partial, and its other members would be unlinked. Leave it out,"
                            + " or add and remove members on its own route.")
                    .pointer(pointer + "/meta/partial"));
        }
    }

    /** Reads the linkage of a relationship. */
    List<SentIdentifier> linkage(Relationship relationship, JsonNode data, String pointer) {
        if (relationship.isToMany() ? !data.isArray() : !data.isObject() && !data.isNull()) {
            faults.structure(
                    pointer,
                    "'" + relationship.name() + "' is a "
                            + (relationship.isToMany()
                                    ? "to-many, so its data is an array of identifiers."
                                    : "to-one, so its data is one identifier or null."));
            return List.of();
        }

        List<SentIdentifier> references = new ArrayList<>();
        int count = data.isArray() ? data.size() : data.isNull() ? 0 : 1;
        for (int i = 0; i < count; i++) {
            SentIdentifier reference = data.isArray()
                    ? reference(relationship, data.path(i), pointer + '/' + i)
                    : reference(relationship, data, pointer);
            if (reference != null) {
                references.add(reference);
            }
        }
        if (data.isNull()
                && relationship.isOnOwner()
                && !relationship.association().isOptional()
                && view.seesAllRows(relationship.target())) {
            faults.invalid(pointer, "'" + relationship.name() + "' can't be empty.");
        }
        return references;
    }

    private @Nullable SentIdentifier reference(Relationship relationship, JsonNode object, String pointer) {
        if (!object.isObject()) {
            faults.structure(pointer, "An identifier is an object with 'type' and 'id'.");
            return null;
        }
        String id = id(object, pointer, true);
        ResourceType type = type(object, pointer, relationship.target());
        return id == null || type == null ? null : new SentIdentifier(type, id, pointer);
    }
}

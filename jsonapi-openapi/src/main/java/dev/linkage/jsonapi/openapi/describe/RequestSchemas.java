package dev.linkage.jsonapi.openapi.describe;

import static dev.linkage.jsonapi.openapi.describe.Components.nameOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.anyOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.arrayOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.named;
import static dev.linkage.jsonapi.openapi.describe.Schemas.object;
import static dev.linkage.jsonapi.openapi.describe.Schemas.ofType;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/**
 * The schemas of what clients send.
 *
 * @param atomic whether they are for atomic operations, where a local id can stand for an id
 */
record RequestSchemas(VisibleTypes types, Components components, ResponseSchemas responses, boolean atomic) {

    /** Returns the body of a standard route that has one. */
    ObjectNode body(StandardRoute endpoint) {
        FieldDescription relationship = endpoint.relationship();
        if (relationship != null) {
            return relationship(relationship);
        }
        Route route = endpoint.route();
        String usual = nameOf(endpoint.type().name()) + nameOf(endpoint.action());
        return components.define(usual + "Request", nameOf(route.name()) + "Request", holding(data(endpoint)));
    }

    /** Returns what {@code data} is in a write. */
    ObjectNode data(StandardRoute endpoint) {
        FieldDescription relationship = endpoint.relationship();
        return relationship != null
                ? linkage(relationship)
                : anyOf(VisibleTypes.concrete(endpoint.type()).stream()
                        .map(type -> resource(type, endpoint))
                        .toList());
    }

    private ObjectNode resource(TypeDescription type, StandardRoute endpoint) {
        boolean creates = endpoint.action() == Action.CREATE;
        ObjectNode members = Json.object().set("type", Schemas.among(List.of(type.name())));
        List<String> required = new ArrayList<>(List.of("type"));
        if (!creates || type.acceptsClientId()) {
            members.set("id", ofType("string"));
        }
        if (creates ? type.requiresClientId() : !atomic) {
            required.add("id");
        }
        if (atomic) {
            members.set("lid", ofType("string"));
        }
        Verb verb = creates ? Verb.CREATE : Verb.UPDATE;
        addFields(members, required, "attributes", attributes(type, verb, endpoint), type, endpoint);
        addFields(members, required, "relationships", relationships(type, verb, endpoint), type, endpoint);
        return define(type, endpoint, atomic ? "Atomic" : "", object(members.set("meta", named("Meta")), required));
    }

    private void addFields(
            ObjectNode members,
            List<String> required,
            String kind,
            ObjectNode fields,
            TypeDescription type,
            StandardRoute endpoint) {
        if (fields.has("required")) {
            required.add(kind);
        }
        if (!fields.path("properties").isEmpty()
                || fields.path("additionalProperties").booleanValue()) {
            boolean hasLocalIds = atomic && kind.equals("relationships");
            members.set(kind, define(type, endpoint, (hasLocalIds ? "Atomic" : "") + nameOf(kind), fields));
        }
    }

    private ObjectNode attributes(TypeDescription type, Verb verb, StandardRoute endpoint) {
        ObjectNode members = Json.object();
        List<String> required = new ArrayList<>();
        for (FieldDescription field : types.sentAttributes(type)) {
            if (field.accepts(verb)) {
                members.set(field.name(), responses.explained(field.inputSchema(), type, field));
                if (field.isRequired() && endpoint.action() != Action.UPDATE) {
                    required.add(field.name());
                }
            }
        }
        return object(members, required).put("additionalProperties", types.isOpen(type));
    }

    private ObjectNode relationships(TypeDescription type, Verb verb, StandardRoute endpoint) {
        ObjectNode members = Json.object();
        List<String> required = new ArrayList<>();
        for (FieldDescription field : types.relationships(type)) {
            if (field.accepts(verb) && !endpoint.route().closedRelationships().contains(field.name())) {
                members.set(field.name(), responses.explained(relationship(field), type, field));
                // Under a parent, the path supplies one of them.
                if (field.isRequired() && endpoint.action() != Action.UPDATE && !endpoint.isNested()) {
                    required.add(field.name());
                }
            }
        }
        return object(members, required).put("additionalProperties", false);
    }

    private ObjectNode relationship(FieldDescription field) {
        String name = nameOf(field.target().orElseThrow().name())
                + (field.isRequired() ? "Required" : "")
                + ResponseSchemas.cardinality(field);
        return components.define(name + (atomic ? "AtomicInput" : "Input"), holding(linkage(field)));
    }

    private ObjectNode linkage(FieldDescription field) {
        TypeDescription target = field.target().orElseThrow();
        ObjectNode member = responses.identifier(target);
        if (atomic) {
            ObjectNode local =
                    Json.object().set("type", ResponseSchemas.typeNames(target)).set("lid", ofType("string"));
            member = anyOf(List.of(
                    member,
                    components.define(nameOf(target.name()) + "LocalIdentifier", object(local, "type", "lid"))));
        }
        return field.isToMany() ? arrayOf(member) : field.isRequired() ? member : Schemas.orNull(member);
    }

    private ObjectNode define(TypeDescription type, StandardRoute endpoint, String suffix, ObjectNode schema) {
        String subtype = type.name().equals(endpoint.type().name()) ? "" : nameOf(type.name());
        return components.define(
                nameOf(type.name()) + nameOf(endpoint.action()) + suffix,
                nameOf(endpoint.route().name()) + subtype + suffix,
                schema);
    }

    private static ObjectNode holding(ObjectNode data) {
        return object(Json.object().set("data", data).set("meta", named("Meta")), "data");
    }
}

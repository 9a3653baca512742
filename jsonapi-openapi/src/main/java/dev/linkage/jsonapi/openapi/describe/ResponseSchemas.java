package dev.linkage.jsonapi.openapi.describe;

import static dev.linkage.jsonapi.openapi.describe.Components.nameOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.arrayOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.named;
import static dev.linkage.jsonapi.openapi.describe.Schemas.object;
import static dev.linkage.jsonapi.openapi.describe.Schemas.ofType;
import static dev.linkage.jsonapi.openapi.describe.Schemas.orNull;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.write.Verb;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** The schemas of what the server sends. No field is required, since a fieldset can leave out any. */
final class ResponseSchemas {

    private final VisibleTypes types;
    private final Components components;
    private final Map<String, String> texts;
    private final Map<String, ObjectNode> resources = new HashMap<>();
    private final Map<String, ObjectNode> included = new HashMap<>();
    private final Map<Set<String>, ObjectNode> unions = new HashMap<>();

    ResponseSchemas(VisibleTypes types, Components components, Map<String, String> texts) {
        this.types = types;
        this.components = components;
        this.texts = texts;
    }

    ObjectNode document(TypeDescription type) {
        return components.define(nameOf(type.name()) + "Document", envelope(anyResource(type), type, "Meta"));
    }

    ObjectNode optionalDocument(TypeDescription type) {
        return components.define(
                nameOf(type.name()) + "OptionalDocument", envelope(orNull(anyResource(type)), type, "Meta"));
    }

    ObjectNode collection(TypeDescription type) {
        return components.define(
                nameOf(type.name()) + "Collection", envelope(arrayOf(anyResource(type)), type, "PageMeta"));
    }

    ObjectNode linkageDocument(TypeDescription owner, FieldDescription relationship) {
        return components.define(
                nameOf(relationship.target().orElseThrow().name()) + cardinality(relationship) + "Document",
                nameOf(owner.name() + '.' + relationship.name()) + "LinkageDocument",
                envelope(linkage(relationship), owner, relationship.isToMany() ? "PageMeta" : "Meta"));
    }

    /** Returns the schema of a resource of a type or of any of its subtypes. */
    ObjectNode anyResource(TypeDescription type) {
        List<TypeDescription> concrete = VisibleTypes.concrete(type);
        return concrete.size() == 1
                ? resource(concrete.get(0))
                : components.define("Any" + nameOf(type.name()) + "Resource", union(concrete));
    }

    ObjectNode identifier(TypeDescription type) {
        ObjectNode members = Json.object()
                .set("type", typeNames(type))
                .set("id", ofType("string"))
                .set("meta", named("Meta"));
        return components.define(nameOf(type.name()) + "Identifier", object(members, "type", "id"));
    }

    static ObjectNode typeNames(TypeDescription type) {
        return Schemas.among(
                VisibleTypes.concrete(type).stream().map(TypeDescription::name).toList());
    }

    static String cardinality(FieldDescription relationship) {
        return relationship.isToMany() ? "ToMany" : "ToOne";
    }

    /** Adds to a field's schema what the application says of it. */
    ObjectNode explained(ObjectNode schema, TypeDescription type, FieldDescription field) {
        String text = Stream.of(
                        texts.get(type.name() + '.' + field.name()),
                        schema.path("description").stringValue(null),
                        field.isOnRequest() ? "Sent only when a fieldset names it." : null)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return text.isEmpty() ? schema : schema.put("description", text);
    }

    private ObjectNode envelope(ObjectNode data, TypeDescription origin, String meta) {
        ObjectNode members = Json.object()
                .set("data", data)
                .set("included", arrayOf(included.computeIfAbsent(origin.name(), name -> includedFrom(origin))))
                .set("links", named("DocumentLinks"))
                .set("meta", named(meta));
        return object(members, "data");
    }

    /** In a large model, most types reach the same others, so each set is described once. */
    private ObjectNode includedFrom(TypeDescription origin) {
        return unions.computeIfAbsent(types.includable(origin), names -> {
            List<TypeDescription> reached =
                    types.sorted(names).filter(type -> !type.isAbstract()).toList();
            if (reached.size() < 2) {
                return reached.isEmpty() ? named("Resource") : resource(reached.get(0));
            }
            return components.define("IncludedResource", nameOf(origin.name()) + "IncludedResource", union(reached));
        });
    }

    private ObjectNode union(List<TypeDescription> choices) {
        ObjectNode schema = Json.object();
        choices.forEach(type -> schema.withArrayProperty("oneOf").add(resource(type)));
        ObjectNode mapping =
                schema.putObject("discriminator").put("propertyName", "type").putObject("mapping");
        choices.forEach(type -> mapping.set(type.name(), resource(type).get("$ref")));
        return schema;
    }

    private ObjectNode resource(TypeDescription type) {
        return resources.computeIfAbsent(type.name(), name -> {
            ObjectNode members = Json.object().set("type", Schemas.among(List.of(name)));
            members.set("id", ofType("string"));
            if (types.isOpen(type) || !types.attributes(type).isEmpty()) {
                members.set("attributes", attributes(type));
            }
            if (!types.relationships(type).isEmpty()) {
                members.set("relationships", relationships(type));
            }
            ObjectNode schema = object(members.set("links", named("Links")).set("meta", named("Meta")), "type", "id");
            if (texts.containsKey(name)) {
                schema.put("description", texts.get(name));
            }
            return components.define(nameOf(name) + "Resource", schema);
        });
    }

    private ObjectNode attributes(TypeDescription type) {
        ObjectNode members = Json.object();
        for (FieldDescription field : types.attributes(type)) {
            members.set(field.name(), marked(field.schema(), type, field));
        }
        ObjectNode schema = object(members);
        return components.define(
                nameOf(type.name()) + "Attributes",
                types.isOpen(type) ? schema.put("additionalProperties", true) : schema);
    }

    private ObjectNode relationships(TypeDescription type) {
        ObjectNode members = Json.object();
        for (FieldDescription field : types.relationships(type)) {
            ObjectNode relationship = Json.object()
                    .set("data", linkage(field))
                    .set("links", named("Links"))
                    .set("meta", named(field.isToMany() ? "ToManyMeta" : "Meta"));
            String name = nameOf(field.target().orElseThrow().name()) + cardinality(field);
            members.set(field.name(), marked(components.define(name, object(relationship)), type, field));
        }
        return components.define(nameOf(type.name()) + "Relationships", object(members));
    }

    private ObjectNode marked(ObjectNode schema, TypeDescription type, FieldDescription field) {
        explained(schema, type, field);
        return field.accepts(Verb.CREATE) || field.accepts(Verb.UPDATE) ? schema : schema.put("readOnly", true);
    }

    /** Even a required to-one is null where a rule or a restriction hides its member. */
    private ObjectNode linkage(FieldDescription relationship) {
        ObjectNode identifier = identifier(relationship.target().orElseThrow());
        return relationship.isToMany() ? arrayOf(identifier) : orNull(identifier);
    }
}

package dev.linkage.jsonapi.openapi.describe;

import static dev.linkage.jsonapi.openapi.describe.Components.nameOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.named;
import static dev.linkage.jsonapi.openapi.describe.Schemas.ofType;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The query parameters of standard routes. None has a default, which some clients would send with every request. */
final class ParameterSchemas {

    // A generated method has an argument for each parameter, and Java allows 255.
    private static final int MAX_FLAT_FIELDSETS = 12;
    private static final int MAX_FLAT_FILTERS = 50;
    private static final int MAX_NARROWED = 40;

    private final VisibleTypes types;
    private final Components components;
    private final Map<String, ObjectNode> fieldsets = new HashMap<>();
    private final Map<Set<String>, ObjectNode> fieldsetsOfTypes = new HashMap<>();
    private final Map<String, List<ObjectNode>> paging = new HashMap<>();

    ParameterSchemas(VisibleTypes types, Components components) {
        this.types = types;
        this.components = components;
    }

    /** Returns the parameters of a route that answers with a document. */
    List<ObjectNode> of(StandardRoute endpoint) {
        TypeDescription type = endpoint.subject();
        FieldDescription relationship = endpoint.relationship();
        List<ObjectNode> parameters = new ArrayList<>();
        Stream<FieldDescription> first = relationship != null && endpoint.action() == Action.READ
                ? Stream.of(relationship)
                : VisibleTypes.family(type).flatMap(each -> types.relationships(each).stream());
        String starts = list(first.map(FieldDescription::name));
        if (!starts.isEmpty()) {
            parameters.add(parameter(
                    "include",
                    "A comma list of dotted paths, which start with: " + starts
                            + ". A to-many at the end of one can be narrowed by `filter[PATH][only]`, `sort[PATH]`, `page[PATH][size]` and `page[PATH][total]`.",
                    ofType("string")));
        }
        parameters.add(family(
                "fields",
                "The fields to send, as `fields[TYPE]=a,b`.",
                fieldsets.computeIfAbsent(type.name(), name -> fieldsets(type))));
        if (endpoint.isPaged()) {
            parameters.addAll(paging.computeIfAbsent(type.name(), name -> paging(type)));
        }
        // On every route that leads to the type, these would grow with the square of its relationships.
        if (relationship == null && endpoint.reads()) {
            types.relationships(type).stream()
                    .filter(FieldDescription::isToMany)
                    .limit(MAX_NARROWED)
                    .map(ParameterSchemas::narrowing)
                    .forEach(parameters::addAll);
        }
        parameters.addAll(flat(endpoint));
        return parameters;
    }

    /** Most generators can't send a {@code deepObject}, so its commonest members are parameters of their own too. */
    private List<ObjectNode> flat(StandardRoute endpoint) {
        TypeDescription type = endpoint.subject();
        List<ObjectNode> parameters = new ArrayList<>();
        Set<String> reached = types.includable(type);
        Stream.concat(VisibleTypes.family(type), types.sorted(reached.size() > MAX_FLAT_FIELDSETS ? Set.of() : reached))
                .map(TypeDescription::name)
                .distinct()
                .limit(MAX_FLAT_FIELDSETS + 1)
                .forEach(name ->
                        parameters.add(parameter("fields[" + name + ']', "A comma list of fields.", ofType("string"))));
        if (endpoint.isPaged()) {
            parameters.add(parameter("filter[]", "An expression in RSQL, as for `filter`.", ofType("string")));
        }
        if (endpoint.isPaged() && endpoint.relationship() == null) {
            Stream.of(
                            Stream.of("id"),
                            type.namedFilters().stream(),
                            types.fields(type).stream()
                                    .filter(FieldDescription::isFilterable)
                                    .map(FieldDescription::name))
                    .flatMap(names -> names)
                    .distinct()
                    .limit(MAX_FLAT_FILTERS)
                    .forEach(name ->
                            parameters.add(parameter("filter[" + name + ']', "The value to match.", ofType("string"))));
        }
        return parameters;
    }

    private static List<ObjectNode> narrowing(FieldDescription toMany) {
        String key = '[' + toMany.name() + ']';
        ObjectNode size = ofType("integer")
                .put("minimum", 1)
                .put("maximum", toMany.target().orElseThrow().maxPageSize());
        return List.of(
                parameter(
                        "filter" + key + "[only]",
                        "An expression in RSQL that the members must meet.",
                        ofType("string")),
                parameter("sort" + key, "The order of the included members.", ofType("string")),
                parameter("page" + key + "[size]", "The most members to include for each resource.", size),
                parameter(
                        "page" + key + "[total]", "Whether to count the members, included or not.", ofType("boolean")));
    }

    private List<ObjectNode> paging(TypeDescription type) {
        ObjectNode filter = family(
                "filter",
                "Written `filter[PATH]=value` or `filter[PATH][OPERATOR]=value`. A dotted path leads through"
                        + " relationships and into embedded values. `filter=EXPRESSION` takes RSQL, such as `a==1,(b>2;c=any=(d==x*))`.",
                Schemas.anyOf(List.of(filter(type), ofType("string"))));
        return Stream.concat(Stream.of(filter, sort(type)), page(type).stream()).toList();
    }

    private ObjectNode fieldsets(TypeDescription primary) {
        Set<String> reached = new HashSet<>(types.includable(primary));
        VisibleTypes.family(primary).forEach(type -> reached.add(type.name()));
        return fieldsetsOfTypes.computeIfAbsent(reached, names -> {
            ObjectNode members = Json.object();
            types.sorted(names).forEach(type -> members.set(type.name(), fieldset(type)));
            return components.define("Fieldsets", nameOf(primary.name()) + "Fieldsets", Schemas.object(members));
        });
    }

    private ObjectNode fieldset(TypeDescription type) {
        String names = list(VisibleTypes.family(type)
                .flatMap(each -> types.fields(each).stream())
                .map(FieldDescription::name));
        return ofType("string")
                .put("description", names.isEmpty() ? "A comma list." : "A comma list of: " + names + ".");
    }

    private ObjectNode filter(TypeDescription type) {
        ObjectNode members = Json.object().set("id", test("string", "IdFilter"));
        for (FieldDescription field : types.fields(type)) {
            if (field.isFilterable()) {
                members.set(field.name(), field.target().isPresent() ? test("string", "IdFilter") : testOf(field));
            }
            if (field.isCountFilterable()) {
                members.set(countOf(field), test("number", "NumberFilter"));
            }
        }
        type.namedFilters().forEach(name -> members.set(name, ofType("string")));
        // The members with dotted paths. With additionalProperties, openapi-generator's Java does not compile.
        ObjectNode schema = Schemas.object(members);
        schema.putObject("patternProperties").putObject("\\.");
        return components.define(nameOf(type.name()) + "Filter", schema);
    }

    private static ObjectNode testOf(FieldDescription attribute) {
        JsonNode type = attribute.inputSchema().path("type");
        return switch ((type.isArray() ? type.path(0) : type).stringValue("")) {
            case "integer", "number" -> test("number", "NumberFilter");
            case "boolean" -> test("boolean", "BooleanFilter");
            default -> test("string", "StringFilter");
        };
    }

    private static ObjectNode test(String type, String operators) {
        return Schemas.anyOf(List.of(ofType(type), named(operators)));
    }

    private ObjectNode sort(TypeDescription type) {
        Stream<String> names = Stream.concat(
                types.fields(type).stream().filter(FieldDescription::isSortable).map(FieldDescription::name),
                types.fields(type).stream()
                        .filter(FieldDescription::isCountSortable)
                        .map(ParameterSchemas::countOf));
        return parameter(
                "sort",
                "A comma list of: " + list(Stream.concat(Stream.of("id"), names))
                        + ". A leading `-` descends, and a dotted path leads through to-ones.",
                ofType("string"));
    }

    private static String countOf(FieldDescription toMany) {
        return toMany.name() + ":count";
    }

    private static List<ObjectNode> page(TypeDescription type) {
        ObjectNode size = ofType("integer").put("minimum", 1).put("maximum", type.maxPageSize());
        List<ObjectNode> parameters = new ArrayList<>();
        parameters.add(parameter("page[size]", "The size of a page: " + type.pageSize() + " by default.", size));
        if (type.isStored()) {
            parameters.add(Json.ref("parameters", "PageAfter"));
            parameters.add(Json.ref("parameters", "PageBefore"));
        }
        parameters.add(Json.ref("parameters", "PageNumber"));
        parameters.add(Json.ref("parameters", "PageOffset"));
        parameters.add(parameter("page[limit]", "The size of a page by offset.", size));
        parameters.add(Json.ref("parameters", "PageTotal"));
        return parameters;
    }

    /** The empty example keeps an explorer from making up a value for every member. */
    private static ObjectNode family(String name, String description, ObjectNode schema) {
        return parameter(name, description, schema)
                .put("style", "deepObject")
                .put("explode", true)
                .set("example", Json.object());
    }

    private static ObjectNode parameter(String name, String description, ObjectNode schema) {
        return Json.object()
                .put("name", name)
                .put("in", "query")
                .put("description", description)
                .set("schema", schema);
    }

    private static String list(Stream<String> names) {
        return names.distinct().map(name -> '`' + name + '`').collect(Collectors.joining(", "));
    }
}

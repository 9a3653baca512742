package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** One operation of a description, compiled. Immutable. */
public final class CompiledOperation {

    /** Of parameters with one name, the first here goes by that name alone. */
    private static final List<String> LOCATIONS = List.of("path", "query", "header", "cookie");

    private final Contract.Place place;
    private final DescriptionNode security;
    private final List<Parameter> parameters;
    private final Set<String> queryNames;
    private final @Nullable Body body;
    private final Replies replies;
    private final NamedSchemas schemas;

    CompiledOperation(Contract.Place place, DescriptionNode security, Validators validators, NamedSchemas schemas) {
        this.place = place;
        this.schemas = schemas;
        this.security = security;
        this.parameters = place.parameters().stream()
                .filter(definition -> !Parameter.isIgnored(definition))
                .map(definition -> new Parameter(definition, validators))
                .sorted(Comparator.comparingInt(parameter -> LOCATIONS.indexOf(parameter.in())))
                .toList();
        this.queryNames = parameters.stream()
                .filter(parameter -> parameter.in().equals("query"))
                .map(Parameter::name)
                .collect(Collectors.toUnmodifiableSet());
        DescriptionNode request = place.operation().get("requestBody").resolved();
        this.body = request.exists()
                ? new Body(
                        Content.of(request.get("content"), validators, Validators.Sender.CLIENT),
                        request.is("required"))
                : null;
        this.replies = new Replies(place.operation().get("responses"), validators);
    }

    /** Returns its {@code operationId}, or without one its method and path. */
    public String id() {
        return place.id();
    }

    public String method() {
        return place.method();
    }

    /** Returns its decoded path. */
    public String path() {
        return Objects.requireNonNullElse(Urls.decode(place.path()), place.path());
    }

    public NamedSchemas schemas() {
        return schemas;
    }

    public Replies replies() {
        return replies;
    }

    /** Returns a copy of its Operation Object, with all its parameters written out. */
    public ObjectNode definition() {
        ObjectNode definition = (ObjectNode) place.operation().json().deepCopy();
        if (!place.parameters().isEmpty()) {
            definition.set(
                    "parameters",
                    Json.array()
                            .addAll(place.parameters().stream()
                                    .map(DescriptionNode::json)
                                    .toList())
                            .deepCopy());
        }
        return definition;
    }

    /** Returns the ways to be let in. Each has the scopes of every scheme that it needs. */
    public List<Map<String, List<String>>> security() {
        List<Map<String, List<String>>> ways = new ArrayList<>();
        for (DescriptionNode requirement : security.items()) {
            Map<String, List<String>> way = new LinkedHashMap<>();
            requirement
                    .json()
                    .forEachEntry((scheme, scopes) -> way.put(
                            scheme,
                            scopes.valueStream().map(JsonNode::stringValue).toList()));
            ways.add(way);
        }
        return ways;
    }

    /** Returns the input of a request, or refuses it with all its faults. */
    public ValidInput read(Call call) {
        List<ApiError> errors = new ArrayList<>();
        FormValues query = FormValues.parse(call.request().queryString());
        Map<String, JsonNode> values = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            JsonNode value = parameter.read(call, query, queryNames, errors);
            addParameter(parameter.in(), parameter.name(), value, values);
        }
        JsonNode content = body == null ? MissingNode.getInstance() : body.read(call, errors);
        if (!errors.isEmpty()) {
            throw new JsonApiException(errors);
        }
        addBodyParameters(content, values);
        return new ValidInput(values, content);
    }

    /** In Swagger 2.0 the body is a parameter, and so is each field of a form. */
    private void addBodyParameters(JsonNode content, Map<String, JsonNode> values) {
        DescriptionNode request = place.operation().get("requestBody");
        if (request.get(Swagger2.BODY_NAME).exists()) {
            addParameter("body", request.text(Swagger2.BODY_NAME), content, values);
        }
        if (request.is(Swagger2.FROM_PARAMETERS)) {
            request.get("content").members().values().stream()
                    .limit(1)
                    .forEach(media -> media.get("schema")
                            .get("properties")
                            .members()
                            .forEach((name, schema) -> addParameter(
                                    "formData",
                                    name,
                                    content.has(name)
                                            ? content.path(name)
                                            : schema.json().path("default").deepCopy(),
                                    values)));
        }
    }

    private static void addParameter(String in, String name, JsonNode value, Map<String, JsonNode> values) {
        values.putIfAbsent(name, value);
        values.put(in + ':' + name, value);
    }
}

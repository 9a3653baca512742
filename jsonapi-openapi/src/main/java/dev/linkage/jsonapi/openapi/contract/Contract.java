package dev.linkage.jsonapi.openapi.contract;

import com.networknt.schema.dialect.Dialects;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A description that has been checked and compiled. Immutable. */
public final class Contract {

    static final Set<String> METHODS = Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace");

    static final Pattern VARIABLE = Pattern.compile("\\{([^}]*)}");

    private final ObjectNode document;
    private final DescriptionNode root;
    private final List<CompiledOperation> endpoints = new ArrayList<>();

    /**
     * Reads a description.
     *
     * @throws IllegalArgumentException with its faults and their places
     */
    public Contract(DescriptionSource source) {
        this.document = new DescriptionLoader(source).load();
        this.root = DescriptionNode.of(document);
        List<Place> places = places();
        Set<String> ids = new HashSet<>();
        places.forEach(place -> check(place, ids, source));
        source.throwIfFaulty();
        DefaultErrors errors = new DefaultErrors(document);
        for (Place place : places) {
            boolean takesInput = !place.parameters().isEmpty()
                    || place.operation().get("requestBody").exists();
            errors.addTo(
                    place.operation(), takesInput, !securityOf(place).items().isEmpty());
        }
        compile(places, source);
        source.throwIfFaulty();
        source.logWarnings();
    }

    /** Returns a copy of the description, in OpenAPI 3 and with the default errors. */
    public ObjectNode document() {
        return document.deepCopy();
    }

    public List<CompiledOperation> endpoints() {
        return List.copyOf(endpoints);
    }

    public Set<String> securitySchemes() {
        return root.get("components").get("securitySchemes").members().keySet();
    }

    /** Returns the decoded path of the first server, with the defaults of its variables. */
    public String basePath() {
        JsonNode server = document.path("servers").path(0);
        String url = VARIABLE.matcher(server.path("url").stringValue(""))
                .replaceAll(variable -> Matcher.quoteReplacement(server.path("variables")
                        .path(variable.group(1))
                        .path("default")
                        .stringValue("")));
        String path = url.replaceFirst("^[^/]*//[^/]*|^\\.(?=/|$)", "");
        return Objects.requireNonNullElse(Urls.decode(path), path);
    }

    /** Returns the parameters of an operation, which override those of its path. */
    static List<DescriptionNode> parametersOf(DescriptionNode path, DescriptionNode operation) {
        Map<List<String>, DescriptionNode> parameters = new LinkedHashMap<>();
        Stream.of(path, operation)
                .flatMap(holder -> holder.get("parameters").items().stream())
                .map(DescriptionNode::resolved)
                .forEach(parameter -> parameters.put(List.of(parameter.text("in"), parameter.text("name")), parameter));
        return List.copyOf(parameters.values());
    }

    private List<Place> places() {
        List<Place> places = new ArrayList<>();
        root.get("paths")
                .members()
                .forEach((path, item) -> item.resolved().members().forEach((method, operation) -> {
                    if (path.startsWith("/") && METHODS.contains(method)) {
                        places.add(new Place(
                                method.toUpperCase(Locale.ROOT),
                                path,
                                operation,
                                parametersOf(item.resolved(), operation)));
                    }
                }));
        return places;
    }

    private void check(Place place, Set<String> ids, DescriptionSource source) {
        DescriptionNode operation = place.operation();
        if (!ids.add(place.id())) {
            source.fault(operation.get("operationId").pointer(), "another operation has the id '" + place.id() + "'");
        }
        Set<String> inPath = VARIABLE.matcher(place.path())
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        for (DescriptionNode parameter : place.parameters()) {
            if (parameter.text("name").isEmpty() || parameter.text("in").isEmpty()) {
                source.fault(operation.get("parameters").pointer(), "'#" + parameter.pointer() + "' is no parameter");
            } else if (parameter.text("in").equals("path") && !inPath.remove(parameter.text("name"))) {
                source.fault(parameter.pointer(), "the path has no {" + parameter.text("name") + "}");
            }
        }
        inPath.forEach(name -> source.fault(operation.pointer(), "the path parameter '" + name + "' is not declared"));
        operation.get("responses").members().forEach((status, response) -> {
            if (!status.startsWith("x-")
                    && !response.resolved().get("description").exists()) {
                source.fault(response.pointer(), "'#" + response.resolved().pointer() + "' is no response");
            }
        });
        for (DescriptionNode requirement : securityOf(place).items()) {
            requirement.members().forEach((scheme, scopes) -> {
                if (!securitySchemes().contains(scheme)) {
                    source.fault(
                            scopes.pointer(),
                            "there is no security scheme '" + scheme + "'." + Names.advice(scheme, securitySchemes()));
                }
            });
        }
    }

    private void compile(List<Place> places, DescriptionSource source) {
        Validators validators = new Validators(
                document, DescriptionLoader.isVersion31(document) ? Dialects.getOpenApi31() : Dialects.getOpenApi30());
        NamedSchemas schemas = new NamedSchemas(root.get("components").get("schemas"), validators);
        for (Place place : places) {
            try {
                endpoints.add(new CompiledOperation(place, securityOf(place), validators, schemas));
                place.parameters().forEach(parameter -> checkDefault(parameter, validators, source));
            } catch (RuntimeException e) {
                source.fault(place.operation().pointer(), "a schema can't be used: " + e.getMessage());
            }
        }
    }

    /** A handler gets a default as if it were valid input. Generators write null for none. */
    private static void checkDefault(DescriptionNode parameter, Validators validators, DescriptionSource source) {
        DescriptionNode schema = Parameter.schemaOf(parameter);
        JsonNode value = SchemaTypes.of(schema).keyword("default");
        if (value.isMissingNode() || value.isNull()) {
            return;
        }
        for (Violation violation :
                validators.at(schema.pointer(), Validators.Sender.SERVER).check(value)) {
            source.fault(
                    parameter.pointer(),
                    "the default " + value + " of '" + parameter.text("name") + "' breaks its schema: " + violation);
        }
    }

    private DescriptionNode securityOf(Place place) {
        return (place.operation().get("security").exists() ? place.operation() : root).get("security");
    }

    /** An operation, and where it is served. */
    record Place(String method, String path, DescriptionNode operation, List<DescriptionNode> parameters) {

        String id() {
            return operation.get("operationId").json().stringValue(method + ' ' + path);
        }
    }
}

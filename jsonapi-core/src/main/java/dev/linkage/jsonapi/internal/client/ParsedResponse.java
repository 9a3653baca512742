package dev.linkage.jsonapi.internal.client;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.json.Trees;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.read.ReceivedDocument;
import dev.linkage.jsonapi.write.Identifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Core's {@link ReceivedDocument}. The tree, and the way from an object back to its resource, are made on first use. */
final class ParsedResponse implements ReceivedDocument {
    private final byte[] body;
    private final ResponseParser parsed;
    private final Schema schema;
    private @Nullable JsonNode tree;
    private @Nullable IdentityHashMap<Object, ReceivedResource> byObject;

    ParsedResponse(byte[] body, ResponseParser parsed, Schema schema) {
        this.body = body;
        this.parsed = parsed;
        this.schema = schema;
    }

    @Override
    public <T> Optional<T> one(Class<T> type) {
        List<T> found = primary(type, false);
        if (found.size() < parsed.primary.size()) {
            throw new IllegalStateException("The resource is of the type " + Names.quote(parsed.primary.get(0).typeName)
                    + ", for which no class is registered");
        }
        return found.stream().findFirst();
    }

    @Override
    public <T> List<T> list(Class<T> type) {
        return primary(type, true);
    }

    private <T> List<T> primary(Class<T> type, boolean many) {
        if (!parsed.hasData || !errors().isEmpty()) {
            throw new IllegalStateException(
                    "The response has no data" + (errors().isEmpty() ? "" : ", but the errors " + errors()));
        }
        if (many != parsed.isCollection) {
            throw new IllegalStateException(
                    many ? "The data are no collection. Use one(...)." : "The data are a collection. Use list(...).");
        }
        List<T> objects = new ArrayList<>(parsed.primary.size());
        for (ReceivedResource resource : parsed.primary) {
            if (resource.binding != null) {
                Object object = resource.object != null ? resource.object : resource.standIn;
                if (object == null) {
                    throw new IllegalStateException(
                            requireNonNull(resource.refusal).getMessage(), resource.refusal);
                }
                if (!type.isInstance(object)) {
                    throw new IllegalStateException(
                            "A resource of the type '" + resource.typeName + "' is no " + type.getName());
                }
                objects.add(type.cast(object));
            } else {
                checkSpelling(resource.typeName);
            }
        }
        return Collections.unmodifiableList(objects);
    }

    /** To ignore such a type would give an empty list for a mistake in the configuration. */
    private void checkSpelling(String unknown) {
        Naming naming = schema.options().naming();
        for (ResourceType known : Names.isMemberName(unknown) ? schema.types() : List.<ResourceType>of()) {
            if (!known.name().equals(unknown)
                    && Names.loose(naming.plural(known.name())).equals(Names.loose(naming.plural(unknown)))) {
                throw new IllegalStateException("The server calls the type '" + known.name() + "' "
                        + Names.quote(unknown) + ". Name it so with type(...).");
            }
        }
    }

    @Override
    public <T> List<T> included(Class<T> type) {
        return parsed.included.stream()
                .distinct()
                .map(resource -> resource.object != null ? resource.object : resource.standIn)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @Override
    public List<Identifier> identifiers() {
        return parsed.primary.stream().map(ReceivedResource::identifier).toList();
    }

    @Override
    public List<ApiError> errors() {
        JsonNode errors = parsed.envelope.path("errors");
        boolean single = !errors.isArray() && !errors.isMissingNode() && !errors.isNull();
        return (single ? Stream.of(errors) : errors.valueStream())
                .map(this::errorOf)
                .toList();
    }

    private ApiError errorOf(JsonNode sent) {
        int status = sent.path("status").asInt(0);
        ApiError error = ApiError.of(
                status >= 400 && status <= 599 ? status : 500,
                sent.path("title").asString(""));
        error = with(error, sent.path("id"), ApiError::id);
        error = with(error, sent.path("code"), ApiError::code);
        error = with(error, sent.path("detail"), ApiError::detail);
        error = with(error, sent.at("/source/header"), ApiError::header);
        error = with(error, sent.at("/source/parameter"), ApiError::parameter);
        error = with(error, sent.at("/source/pointer"), ApiError::pointer);
        if (sent.propertyNames().stream().noneMatch(name -> name.matches("title|detail|code|status"))) {
            // It is in a form of the server's own.
            error = error.detail(sent.isString() ? sent.asString() : sent.toString());
        }
        error = linkIn(sent, "type").map(error::typeLink).orElse(error);
        for (Map.Entry<String, JsonNode> member : sent.path("meta").properties()) {
            error = error.meta(member.getKey(), schema.options().values().plain(member.getValue()));
        }
        return error;
    }

    private static ApiError with(ApiError error, JsonNode member, BiFunction<ApiError, String, ApiError> setter) {
        return member.isString() || member.isNumber() ? setter.apply(error, member.asString()) : error;
    }

    @Override
    public JsonNode meta() {
        return parsed.envelope.path("meta");
    }

    @Override
    public Optional<String> link(String name) {
        return linkIn(parsed.envelope, name);
    }

    @Override
    public Optional<String> link(Object resource, String name) {
        return linkIn(tree(resource), name);
    }

    private static Optional<String> linkIn(JsonNode holder, String name) {
        JsonNode link = holder.path("links").path(name);
        return (link.isObject() ? link.path("href") : link).stringValueOpt();
    }

    @Override
    public boolean contains(@Nullable Object resource) {
        if (resource == null) {
            return false;
        }
        ReceivedResource known = resourceOf(resource);
        return !known.section.isEmpty() && (known.object == null || known.object == resource);
    }

    @Override
    public Optional<List<Identifier>> linkage(Object resource, String relationship) {
        JsonNode data = tree(resource).path("relationships").path(relationship).path("data");
        return data.isMissingNode()
                ? Optional.empty()
                : Optional.of((data.isObject() ? Stream.of(data) : data.valueStream())
                        .map(ParsedResponse::identifierIn)
                        .toList());
    }

    private static Identifier identifierIn(JsonNode object) {
        return new Identifier(object.path("type").asString(), object.path("id").asString());
    }

    @Override
    public JsonNode tree() {
        if (tree == null) {
            tree = Trees.read(body);
        }
        return tree;
    }

    @Override
    public JsonNode tree(Object resource) {
        ReceivedResource known = resourceOf(resource);
        return known.section.isEmpty()
                ? JsonNodeFactory.instance
                        .objectNode()
                        .put("type", known.typeName)
                        .put("id", known.id)
                : tree().at(known.pointer());
    }

    private ReceivedResource resourceOf(Object object) {
        if (byObject == null) {
            IdentityHashMap<Object, ReceivedResource> index = new IdentityHashMap<>();
            parsed.all.forEach(each -> Stream.of(each.object, each.standIn)
                    .filter(Objects::nonNull)
                    .forEach(made -> index.put(made, each)));
            byObject = index;
        }
        ReceivedResource known = byObject.get(object);
        if (known == null) {
            throw new IllegalArgumentException("This " + object.getClass().getName() + " is not from this document");
        }
        return known;
    }
}

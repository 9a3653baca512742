package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.web.Endpoint.Needs;
import dev.linkage.jsonapi.web.internal.routing.PathResources.Named;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a caller must be allowed with the stored resources in a path, before the application's code runs.
 *
 * @param others those that the caller must be able to see
 * @param subject the one that the request is about, if any
 * @param verb what the request does to it, or null if it only needs to be seen
 * @param checks when the subject is looked up
 */
record Admission(
        List<Identifier> others,
        @Nullable Identifier subject,
        @Nullable Verb verb,
        Checks checks) {
    static final Admission NONE = new Admission(List.of(), null, null, Checks.NEVER);

    /** When a subject is looked up. */
    enum Checks {
        /** The store does so by itself. */
        NEVER,
        /** If its type has a rule, or the request has a tag. */
        AS_NEEDED,
        ALWAYS
    }

    /** Returns the resource that a path is about: that of the handler's type, or without one the last, unless it only leads to others. */
    static Optional<Named> subjectAmong(List<Named> named, @Nullable String type) {
        return named.stream()
                .filter(each -> type == null || each.isOf(type))
                .reduce((outer, inner) -> inner)
                .filter(last -> type != null || !last.leadsOn());
    }

    /** Returns what a request needs whose subject is told by its path alone. */
    static Admission of(
            JsonApi api,
            List<Named> named,
            Function<String, String> values,
            @Nullable String type,
            String method,
            Needs needs) {
        Named about = subjectAmong(named, type).orElse(null);
        List<Identifier> others = ruled(named.stream().filter(each -> !each.equals(about)), values);
        Verb verb = about == null || needs != Needs.WRITE ? null : verbOf(method, about.endsPath());
        Identifier subject = about == null || !about.type().isStored()
                ? null
                : about.field() == null
                        ? new Identifier(about.type().name(), values.apply(about.variable()))
                        : about.type().hasAccessRules() && needs != Needs.NOTHING
                                ? identify(api, about, values.apply(about.variable()))
                                        .orElse(null)
                                : null;
        return needs == Needs.NOTHING
                ? new Admission(List.of(), subject, null, Checks.NEVER)
                : new Admission(others, subject, verb, Checks.AS_NEEDED);
    }

    static List<Identifier> ruled(Stream<Named> named, Function<String, String> values) {
        return named.filter(each -> each.type().isStored() && each.type().hasAccessRules() && each.field() == null)
                .map(each -> new Identifier(each.type().name(), values.apply(each.variable())))
                .toList();
    }

    static @Nullable Verb verbOf(String method, boolean endsPath) {
        return !RouteKey.writes(method) ? null : method.equals("DELETE") && endsPath ? Verb.DELETE : Verb.UPDATE;
    }

    /** Returns the resource that a variable names, by its id or by an attribute. It is empty if that can't be told, or there are several. */
    static Optional<Identifier> identify(JsonApi api, Named named, String value) {
        String type = named.type().name();
        String field = named.field();
        if (field == null) {
            return Optional.of(new Identifier(type, value));
        }
        if (!canIdentify(named.type(), field)) {
            return Optional.empty();
        }
        Query query;
        try {
            query = api.query(type)
                    .where(Filter.eq(field, value))
                    .pageSize(Math.min(2, named.type().maxPageSize()));
        } catch (JsonApiException unfilterable) {
            return Optional.empty();
        }
        JsonNode found = api.store().find(query).identifiers().toData();
        if (found.isEmpty()) {
            throw RequestErrors.notFound().toException();
        }
        return found.size() > 1
                ? Optional.empty()
                : Optional.of(new Identifier(type, found.get(0).path("id").asString()));
    }

    /** A state, a day or a related resource stands for a group of rows, which may be empty. */
    private static boolean canIdentify(TypeDescription type, String name) {
        return type.fields().stream()
                .filter(field -> field.name().equals(name) && field.target().isEmpty())
                .map(FieldDescription::schema)
                .anyMatch(schema -> !schema.has("enum")
                        && !schema.path("type").toString().contains("boolean")
                        && !schema.path("format").asString("").startsWith("date"));
    }

    void checkOthers(JsonApi api) {
        others.forEach(other -> checkSeen(api, other));
    }

    /** Checks the subject, and for a write locks it. */
    void checkSubject(JsonApi api, Store store, boolean hasTag, BooleanSupplier ownTags) {
        if (subject == null
                || checks == Checks.NEVER
                || !(checks == Checks.ALWAYS
                        || (hasTag && verb != null)
                        || api.type(subject.type()).orElseThrow().hasAccessRules())) {
            return;
        }
        if (verb == null) {
            checkSeen(api, subject);
        } else {
            store.admit(subject.type(), subject.id(), verb, hasTag && ownTags.getAsBoolean());
        }
    }

    /** Returns whether a write that was allowed has taken its subject out of the caller's sight. */
    boolean hasLostSubject(JsonApi api) {
        try {
            if (subject != null && verb != null) {
                checkSeen(api, subject);
            }
            return false;
        } catch (JsonApiException gone) {
            return gone.status() == 404;
        }
    }

    static void checkSeen(JsonApi api, Identifier resource) {
        api.store()
                .find(api.query(resource.type()).include().fields(resource.type()), resource.id())
                .toBytes();
    }
}

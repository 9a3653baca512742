package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.web.ResourceRoutes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.StringUtils;

/**
 * The properties under {@code jsonapi}.
 *
 * @param entities Hibernate entities to expose, by entity name or class name.
 * @param tables Tables to expose through jOOQ, by name. Qualify one that is not in the connection's schema.
 * @param namespace Path that generated routes and links start with, below the context path.
 * @param baseUrl URL of the namespace as clients reach it. Without it, links are paths from the root.
 * @param naming Style of the names of types and fields.
 * @param linkage Which relationships are written with data.
 * @param links Whether resources and relationships get their standard links.
 * @param lenient Whether to accept what popular clients send against the specification.
 * @param backReferences Whether a JsonBackReference to a resource is a relationship.
 * @param metrics Whether Micrometer is told of requests and of calls to the storage, where the application has it.
 * @param includeSize Most members of an included to-many for each owner, unless a request names a size.
 * @param wholeRelationships Whether the routes of a relationship serve all its members, unless a page is asked for.
 * @param replaceToManys Whether the body of an update may remove members from a to-many.
 * @param alwaysCount Whether every page has the number of all matches.
 * @param show By the name of a type, the fields to serve that are left out by default.
 * @param limits Bounds on what one request may ask for.
 * @param routes Generated routes.
 * @param tomcat Changes to an embedded Tomcat.
 */
@ConfigurationProperties(value = "jsonapi", ignoreUnknownFields = false)
record JsonApiProperties(
        @DefaultValue List<String> entities,
        @DefaultValue List<String> tables,
        @DefaultValue("api") String namespace,
        @Nullable String baseUrl,
        @DefaultValue("kebab-case") Style naming,
        @DefaultValue("when-free") LinkagePolicy linkage,
        @DefaultValue("true") boolean links,
        @DefaultValue("false") boolean lenient,
        @DefaultValue("false") boolean backReferences,
        @DefaultValue("true") boolean metrics,
        @Nullable Integer includeSize,
        @Nullable Boolean wholeRelationships,
        @DefaultValue("false") boolean replaceToManys,
        @DefaultValue("false") boolean alwaysCount,
        @DefaultValue Map<String, List<String>> show,
        @DefaultValue Map<String, Integer> limits,
        @DefaultValue Generated routes,
        @DefaultValue Tomcat tomcat) {

    enum Style {
        KEBAB_CASE,
        CAMEL_CASE,
        SNAKE_CASE,
        AS_IS
    }

    /**
     * The types that get generated routes.
     *
     * @param readOnly Types, by their names on the wire, that get generated routes for reading.
     * @param writable Types, by their names on the wire, that get generated routes for reading and writing.
     * @param operationsAsOnePost Whether atomic operations are served. The application's own filters and interceptors see a batch as one POST.
     * @param operations Only false, as by default. Operations are opened by operations-as-one-post.
     * @param index Whether the namespace itself lists the collections that the caller can read.
     */
    record Generated(
            @DefaultValue List<String> readOnly,
            @DefaultValue List<String> writable,
            @DefaultValue("false") boolean operationsAsOnePost,
            @DefaultValue("false") boolean operations,
            @DefaultValue("false") boolean index) {}

    /**
     * What Tomcat is made to accept.
     *
     * @param rawBrackets Whether to accept brackets in a query string that are not percent-encoded.
     * @param encodedSlashes Whether to accept an encoded slash or backslash in the path of a JSON:API endpoint.
     */
    record Tomcat(
            @DefaultValue("true") boolean rawBrackets,
            @DefaultValue("true") boolean encodedSlashes) {}

    void applyTo(JsonApiBuilder api, String contextPath) {
        Limits bounds = Limits.defaults();
        Set<Limit> seen = EnumSet.noneOf(Limit.class);
        for (Map.Entry<String, Integer> entry : limits.entrySet()) {
            // Of two spellings, the first is from the source that takes precedence.
            Limit limit = limitNamed(entry.getKey());
            if (seen.add(limit)) {
                bounds = bounds.with(limit, entry.getValue());
            }
        }
        api.limits(bounds).linkage(linkage).links(links).lenient(lenient).backReferences(backReferences);
        api.replaceToManys(replaceToManys).alwaysCount(alwaysCount);
        show.forEach((type, fields) -> api.resource(type, config -> config.show(fields.toArray(String[]::new))));
        if (wholeRelationships != null) {
            api.wholeRelationships(wholeRelationships);
        }
        if (includeSize != null) {
            api.includeSize(includeSize);
        }
        api.naming(
                switch (naming) {
                    case KEBAB_CASE -> Naming.kebabCase();
                    case CAMEL_CASE -> Naming.camelCase();
                    case SNAKE_CASE -> Naming.snakeCase();
                    case AS_IS -> Naming.asIs();
                });
        // So that the bean's own documents are linked as those of a request are.
        String root = (contextPath + '/' + namespace).replaceAll("/+", "/");
        api.baseUrl(StringUtils.hasText(baseUrl) ? baseUrl : root);
    }

    void applyTo(RoutesBuilder builder) {
        builder.namespace(namespace).operations(routes.operations()).index(routes.index());
        if (routes.operationsAsOnePost()) {
            builder.operationsAsOnePost();
        }
    }

    void declareTypesOn(RoutesBuilder builder) {
        for (String type : routes.readOnly()) {
            if (routes.writable().contains(type)) {
                throw new IllegalStateException("'" + type + "' is in both jsonapi.routes.read-only and"
                        + " jsonapi.routes.writable. List it in one: writable types can be read too.");
            }
        }

        routes.readOnly().stream()
                .distinct()
                .forEach(type -> builder.resource(stored(builder.api(), type), ResourceRoutes::readOnly));
        routes.writable().stream()
                .distinct()
                .forEach(type -> builder.resource(stored(builder.api(), type), ResourceRoutes::writable));
    }

    private static Limit limitNamed(String name) {
        String letters = name.replaceAll("[-_.]", "");
        return Stream.of(Limit.values())
                .filter(limit -> limit.name().replace("_", "").equalsIgnoreCase(letters))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("jsonapi.limits." + name + " is no limit. The limits are "
                        + Stream.of(Limit.values())
                                .map(limit ->
                                        limit.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                                .toList()));
    }

    /** Routes for any other type would have no handlers. */
    private static String stored(JsonApi api, String type) {
        List<String> stored = api.types().stream()
                .filter(TypeDescription::isStored)
                .map(TypeDescription::name)
                .toList();
        if (api.type(type).filter(TypeDescription::isStored).isEmpty()) {
            throw new IllegalStateException("jsonapi.routes names '" + type + "', but the exposed types are " + stored
                    + ". List its entity in jsonapi.entities, or its table in jsonapi.tables.");
        }
        return type;
    }
}

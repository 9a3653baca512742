package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.http.QueryString;
import dev.linkage.jsonapi.web.internal.query.QueryParameters;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns query parameters into a {@link Query}, for a handler of any framework. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Query query = QueryParser.of(api).parse("albums", request.getQueryString());
 * }</pre>
 *
 * <p>It reads {@code include}, {@code fields}, {@code filter}, {@code sort} and {@code page}. Another name is refused
 * if it has only lower-case letters, as the specification demands; the rest are the handler's, and links repeat them.
 * A {@link JsonApiException} with 400 reports every bad parameter, as the client spelled it.
 */
public final class QueryParser {

    private final JsonApi api;

    private QueryParser(JsonApi api) {
        this.api = api;
    }

    /** Returns a parser that checks names against an API, as its {@linkplain JsonApi#as caller} sees it. */
    public static QueryParser of(JsonApi api) {
        return new QueryParser(api);
    }

    /** Parses a query string that is still percent-encoded, with or without its {@code ?}, or null for none. */
    public Query parse(String type, @Nullable String queryString) {
        return parse(api.query(type), queryString);
    }

    /** Parses decoded parameters, such as a servlet's parameter map. */
    public Query parseMap(String type, Map<String, String[]> parameters) {
        return QueryParameters.apply(
                api.query(type),
                parameters.entrySet().stream()
                        .flatMap(each -> Arrays.stream(each.getValue()).map(value -> Map.entry(each.getKey(), value)))
                        .toList(),
                Set.of(),
                api.isLenient());
    }

    /** Adds a query string to a query, such as one {@linkplain Query#related for a relationship}. */
    public Query parse(Query base, @Nullable String queryString) {
        return QueryParameters.apply(base, QueryString.parse(queryString), Set.of(), api.isLenient());
    }
}

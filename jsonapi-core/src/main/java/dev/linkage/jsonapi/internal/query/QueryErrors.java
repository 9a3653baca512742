package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.List;

/** The refusals of a query. They have no source: only a parser knows how the client spelled the parameter. */
public final class QueryErrors {

    private QueryErrors() {}

    public static JsonApiException of(String title, String detail) {
        return ApiError.of(400, title).detail(detail).toException();
    }

    /** Refuses a count that is past a limit. */
    public static void check(Options options, Limit limit, int count, String what) {
        if (count > options.limit(limit)) {
            throw of("Limit exceeded", "Use at most " + options.limit(limit) + " " + what + ".");
        }
    }

    /** Splits a dotted path. */
    static List<String> steps(String path, Options options, String title) {
        // One more than the hops: the last step of a filter or sort is no hop.
        check(options, Limit.PATH_HOPS, (int) path.chars().filter(c -> c == '.').count(), "relationships in one path");
        List<String> steps = List.of(path.split("\\.", -1));
        if (steps.contains("")) {
            throw of(title, "The path " + Names.quote(path) + " has an empty step. Join names with single dots.");
        }
        return steps;
    }
}

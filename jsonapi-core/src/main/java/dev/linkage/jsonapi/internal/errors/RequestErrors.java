package dev.linkage.jsonapi.internal.errors;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.text.Names;

/** What a client is told when it asks for what is not there, or sends too much. */
public final class RequestErrors {

    private RequestErrors() {}

    /** A hidden resource gets the same words as one that does not exist. */
    public static ApiError notFound(String type, String id) {
        return ApiError.of(404, "Not found")
                .detail("There is no resource " + Names.quote(id) + " of type '" + type + "'.");
    }

    public static JsonApiException bodyTooLarge(int limit, String units) {
        return ApiError.of(413, "Body too large")
                .detail("A body may have at most " + limit + ' ' + units + ".")
                .toException();
    }
}

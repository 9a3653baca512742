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

    /** For a handler that found nothing, or found what is hidden. */
    public static ApiError notFound() {
        return ApiError.of(404, "Not found").detail("There is no such resource.");
    }

    /** For a request that stands for another, and has not met what protects that other. */
    public static ApiError sendAlone(String method, String path) {
        return ApiError.of(403, "Forbidden")
                .detail("The server protects " + method + ' ' + path + ". Send just that, as a request of its own.");
    }

    public static ApiError clientId(String type) {
        return ApiError.of(403, "Client id not allowed")
                .detail("The server chooses the ids of '" + type + "'. Leave the id out.")
                .pointer("/data/id");
    }

    public static JsonApiException bodyTooLarge(int limit, String units) {
        return ApiError.of(413, "Body too large")
                .detail("A body may have at most " + limit + ' ' + units + ".")
                .toException();
    }
}

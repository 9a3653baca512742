package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Keeps the pointers of errors within a request document. The specification allows none to a value that is absent, so
 * such an error points to the nearest value round it, and has the place that was meant in {@code meta.pointer}.
 */
record Pointers(JsonNode document) {

    <T> T within(Supplier<T> work) {
        try {
            return work.get();
        } catch (JsonApiException e) {
            throw anchored(e);
        }
    }

    JsonApiException anchored(JsonApiException refusal) {
        List<ApiError> errors = refusal.errors().stream().map(this::anchored).toList();
        return errors.equals(refusal.errors()) ? refusal : new JsonApiException(errors, refusal.getCause());
    }

    private ApiError anchored(ApiError error) {
        String meant = error.source().getOrDefault("pointer", "");
        String found = meant;
        while (found.startsWith("/") && document.at(found).isMissingNode()) {
            found = found.substring(0, found.lastIndexOf('/'));
        }
        return found.equals(meant) ? error : error.pointer(found).meta("pointer", meant);
    }
}

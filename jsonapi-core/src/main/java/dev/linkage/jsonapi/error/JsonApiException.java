package dev.linkage.jsonapi.error;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a request with errors that are fit to show to the client. Throw it from a handler, guard or hook; it rolls the
 * transaction back and becomes an error document.
 */
public final class JsonApiException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final transient List<ApiError> errors;

    /** Creates an exception with at least one error. */
    public JsonApiException(List<ApiError> errors) {
        this(errors, null);
    }

    /** Creates an exception with at least one error, and a cause that the client never sees. */
    public JsonApiException(List<ApiError> errors, @Nullable Throwable cause) {
        super(errors.stream().map(ApiError::toString).collect(Collectors.joining("; ")), cause);
        if (errors.isEmpty()) {
            throw new IllegalArgumentException("At least one error is needed");
        }
        this.errors = List.copyOf(errors);
    }

    /** Returns the errors, in the order that they were found. */
    public List<ApiError> errors() {
        return errors;
    }

    /** Returns the most general status: the one that all errors share, or else 500 if any is a 5xx, or else 400. */
    public int status() {
        int first = errors.get(0).status();
        if (errors.stream().allMatch(error -> error.status() == first)) {
            return first;
        }
        return errors.stream().anyMatch(error -> error.status() >= 500) ? 500 : 400;
    }
}

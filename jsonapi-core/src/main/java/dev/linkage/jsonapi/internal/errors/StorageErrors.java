package dev.linkage.jsonapi.internal.errors;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.List;

/** What a client is told when the storage refuses. No part of the storage's own message is in it. */
public final class StorageErrors {

    private StorageErrors() {}

    public static JsonApiException of(StorageException failure, boolean writing) {
        if (!failure.violations().isEmpty()) {
            return new JsonApiException(
                    failure.violations().stream()
                            .map(violation -> failure.isOfValidation()
                                    ? violated(violation.getValue())
                                    : invalid(violation.getValue()))
                            .toList(),
                    failure);
        }
        ApiError error = switch (failure.kind()) {
            case DUPLICATE -> duplicate();
            case REFERENCED -> referenced();
            case INVALID ->
                writing
                        ? invalid("A value is missing, does not fit, or breaks a rule of the database.")
                        : ApiError.of(400, "Invalid query").detail("A value in the query does not fit its field.");
            case CONTENDED ->
                ApiError.of(409, "Concurrent change")
                        .detail(
                                "Another request was changing the same data, and nothing was written. Send this one again.")
                        .meta("retryable", true);
            case ROLLED_BACK ->
                ApiError.of(409, "Transaction rolled back")
                        .detail(
                                "Another request was changing the same data, and the whole transaction that this was part of is lost.");
            case DENIED ->
                ApiError.of(403, "Forbidden")
                        .detail("The database does not allow this " + (writing ? "change." : "read."));
            case REFUSED -> ApiError.of(409, "Change refused").detail("A rule of the database refuses this change.");
            case TIMEOUT ->
                ApiError.of(503, "Statement timeout")
                        .detail("The database took too long. Ask for less, or try again later.");
            case UNAVAILABLE -> ApiError.of(503, "Database unavailable").detail("Try again later.");
        };
        return new JsonApiException(List.of(error), failure);
    }

    public static ApiError duplicate() {
        return ApiError.of(409, "Already exists")
                .detail("Another resource has this id, or a value that must be unique. Choose another.");
    }

    /** Returns an error with a message of the application's validator. */
    public static ApiError violated(String message) {
        return ApiError.of(422, "Invalid value").verbatim(message);
    }

    /** Returns whether a failure is JPA's for an entity that was asked for. Hibernate's own subclass is for a broken reference. */
    public static boolean meansNotFound(Throwable failure) {
        return Causes.of(failure).stream()
                .anyMatch(cause -> !cause.getClass().getName().startsWith("org.hibernate.")
                        && Causes.isA(cause, "jakarta.persistence.EntityNotFoundException"));
    }

    public static ApiError referenced() {
        return ApiError.of(409, "Still referenced")
                .detail(
                        "The change would leave a reference to a resource that does not exist, or take along one that must stay. Unlink or delete what refers to it first.");
    }

    public static ApiError cascadeTooLarge(int limit) {
        return ApiError.of(400, "Limit exceeded")
                .detail("The deletion would take over " + limit + " other rows with it. Delete some of those first.");
    }

    public static ApiError tooManyBytes() {
        return ApiError.of(400, "Too much data")
                .detail(
                        "This would load more data than the server allows at once. Ask for fewer fields or resources, or change fewer at a time.");
    }

    public static ApiError invalid(String detail) {
        return ApiError.of(422, "Invalid value").detail(detail);
    }
}

package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns codes and exceptions into errors that are fit to show. */
record ErrorMapper(
        Map<Class<?>, Function<Throwable, ApiError>> mappers,
        Map<String, ApiError> catalogue,
        @Nullable ApiError fallback) {

    private static final System.Logger LOG = System.getLogger(Routes.class.getName());

    ApiError entry(Severity severity, String code) {
        ApiError entry = catalogue.getOrDefault(code, fallback);
        if (entry != null) {
            return entry.code(code);
        }
        String words = code.replaceAll("[-_.]+", " ").strip();
        return ApiError.of(
                        400,
                        severity == Severity.ERROR
                                ? "Request problem"
                                : words.isEmpty()
                                        ? "Notice"
                                        : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1))
                .code(code);
    }

    Response responseTo(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.response();
        }
        Response response = Response.errors(errorsOf(failure));
        boolean passing = response.errors().stream()
                .anyMatch(error -> error.status() == 503 || error.meta().containsKey("retryable"));
        return passing ? response.header("Retry-After", "1") : response;
    }

    private List<ApiError> errorsOf(Throwable failure) {
        if (failure instanceof JsonApiException refusal) {
            if (refusal.status() >= 500 && refusal.getCause() != null) {
                LOG.log(System.Logger.Level.WARNING, "{0}: {1}", refusal.getMessage(), rootOf(refusal));
            }
            return mappedRefusal(refusal).map(List::of).orElse(refusal.errors());
        }
        Throwable thrown = failure instanceof Checked checked ? requireNonNull(checked.getCause()) : failure;
        for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
            Function<Throwable, ApiError> mapper = mappers.get(type);
            try {
                if (mapper != null) {
                    return List.of(mapper.apply(thrown));
                }
            } catch (JsonApiException several) {
                return several.errors();
            } catch (RuntimeException e) {
                thrown.addSuppressed(e);
            }
        }
        String id = UUID.randomUUID().toString();
        LOG.log(System.Logger.Level.ERROR, "Request failed, with the error id " + id, thrown);
        return List.of(ApiError.of(500, "Internal error")
                .id(id)
                .detail("The server has logged the cause under this error's id."));
    }

    /** The refusal of a trigger or a setter goes to a mapping for its own exception, but not to one for all exceptions. */
    private Optional<ApiError> mappedRefusal(JsonApiException refusal) {
        List<Throwable> causes = new ArrayList<>(Causes.of(refusal).stream()
                .dropWhile(cause -> !(cause instanceof Rejection
                        || (cause instanceof StorageException storage
                                && storage.kind() == StorageException.Kind.REFUSED)))
                .toList());
        Collections.reverse(causes);
        return causes.stream()
                .flatMap(cause -> Stream.<Class<?>>iterate(
                                cause.getClass(),
                                type -> !type.isAssignableFrom(RuntimeException.class),
                                Class::getSuperclass)
                        .map(mappers::get)
                        .filter(Objects::nonNull)
                        .map(mapper -> mapper.apply(cause)))
                .findFirst();
    }

    private static Throwable rootOf(Throwable failure) {
        List<Throwable> causes = Causes.of(failure);
        return causes.get(causes.size() - 1);
    }

    /** Carries a checked exception through a transaction. */
    static final class Checked extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Checked(Exception cause) {
            super(cause);
        }
    }

    /** Carries a response that refuses through a transaction, so that it is rolled back. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Response response;

        Refusal(Response response) {
            super("Refused with " + response.status(), null, true, false);
            this.response = response;
        }

        Response response() {
            return response;
        }
    }
}

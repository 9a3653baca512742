package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns codes and exceptions into errors that are fit to show. */
record ErrorMapper(
        Map<Class<?>, Function<Throwable, ApiError>> mappers,
        Map<String, ApiError> constraints,
        Function<Throwable, @Nullable JsonApiException> translation,
        BiFunction<ApiError, Locale, ApiError> wording,
        Map<String, ApiError> catalogue,
        @Nullable ApiError fallback) {

    private static final System.Logger LOG = System.getLogger(Routes.class.getName());

    private static final Set<Kind> REFUSALS = EnumSet.of(Kind.DUPLICATE, Kind.REFERENCED, Kind.INVALID, Kind.REFUSED);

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

    /** Returns a response with its errors in the application's words. */
    Response worded(Response response, @Nullable Request request) {
        Locale language =
                Optional.ofNullable(request).flatMap(Request::language).orElseGet(Locale::getDefault);
        List<ApiError> errors =
                response.errors().stream().map(error -> worded(error, language)).toList();
        return errors.equals(response.errors()) ? response : response.replacedBy(Response.errors(errors));
    }

    private ApiError worded(ApiError error, Locale language) {
        try {
            ApiError words = wording.apply(error, language);
            ApiError titled = error.title(words.title());
            return error.isVerbatim()
                    ? titled
                    : words.detail().map(titled::detail).orElse(titled);
        } catch (RuntimeException failure) {
            LOG.log(System.Logger.Level.WARNING, "Could not reword the error '" + error.code() + "'", failure);
            return error;
        }
    }

    /** A mapping for the failure's own kind comes first, then what Linkage knows of it, and then one for all exceptions. */
    private List<ApiError> errorsOf(Throwable failure) {
        Throwable thrown = failure instanceof Checked checked ? requireNonNull(checked.getCause()) : failure;
        if (thrown instanceof JsonApiException refusal) {
            return errorsOfRefusal(refusal);
        }
        return mapped(thrown, false)
                .or(() -> Optional.ofNullable(translation.apply(thrown)).map(this::errorsOfRefusal))
                .or(() -> StorageErrors.meansNotFound(thrown)
                        ? Optional.of(List.of(RequestErrors.notFound()))
                        : Optional.empty())
                .or(() -> mapped(thrown, true))
                .orElseGet(() -> logged(thrown));
    }

    private Optional<List<ApiError>> mapped(Throwable thrown, boolean forAll) {
        for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
            Function<Throwable, ApiError> mapper =
                    type.isAssignableFrom(RuntimeException.class) == forAll ? mappers.get(type) : null;
            try {
                if (mapper != null) {
                    return Optional.of(List.of(mapper.apply(thrown)));
                }
            } catch (JsonApiException several) {
                return Optional.of(several.errors());
            } catch (RuntimeException e) {
                if (!e.equals(thrown)) {
                    thrown.addSuppressed(e);
                }
            }
        }
        return Optional.empty();
    }

    private static List<ApiError> logged(Throwable thrown) {
        String id = UUID.randomUUID().toString();
        LOG.log(System.Logger.Level.ERROR, "Request failed, with the error id " + id, thrown);
        return List.of(ApiError.of(500, "Internal error")
                .id(id)
                .detail("The server has logged the cause under this error's id."));
    }

    private List<ApiError> errorsOfRefusal(JsonApiException refusal) {
        if (refusal.status() >= 500 && refusal.getCause() != null) {
            LOG.log(System.Logger.Level.WARNING, "{0}: {1}", refusal.getMessage(), rootOf(refusal));
        }
        return ofConstraint(refusal).or(() -> ofCause(refusal)).orElse(refusal.errors());
    }

    private Optional<List<ApiError>> ofConstraint(JsonApiException refusal) {
        // A database may put the table before the name.
        return Optional.ofNullable(refusal.getCause() instanceof StorageException storage ? storage : null)
                .flatMap(StorageException::constraint)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .map(name ->
                        constraints.getOrDefault(name, constraints.get(name.replaceFirst("^\\w+\\.(?=\\w+$)", ""))))
                .map(own -> refusal.errors().stream()
                        .map(found -> found.source().get("pointer"))
                        .map(pointer -> pointer == null || !own.source().isEmpty() ? own : own.pointer(pointer))
                        .distinct()
                        .toList());
    }

    /** What a setter, a constraint or a trigger has refused goes to a mapping for its own exception, but not to one for all exceptions. */
    private Optional<List<ApiError>> ofCause(JsonApiException refusal) {
        boolean isExplained = !refusal.errors().get(0).source().isEmpty();
        List<Throwable> causes = new ArrayList<>(Causes.of(refusal).stream()
                .dropWhile(cause -> !(cause instanceof Rejection
                        || (cause instanceof StorageException storage
                                && REFUSALS.contains(storage.kind())
                                && !(isExplained && storage.isOfValidation()))))
                .toList());
        Collections.reverse(causes);
        return causes.stream().flatMap(cause -> mapped(cause, false).stream()).findFirst();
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

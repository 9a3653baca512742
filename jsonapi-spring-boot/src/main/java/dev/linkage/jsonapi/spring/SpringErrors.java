package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import dev.linkage.jsonapi.web.RoutesBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.StringUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.async.AsyncRequestTimeoutException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** What Spring's own failures mean to a client. */
final class SpringErrors {
    private SpringErrors() {}

    /** Tells the routes what they mean, which holds for controllers too, and has errors worded by the application's messages. */
    static void mapOn(RoutesBuilder routes, MessageSource messages) {
        BindingErrors binding = new BindingErrors(routes.api(), messages);
        routes.translating(failure -> {
            List<ApiError> faults = binding.of(failure);
            return faults.isEmpty() ? translate(failure) : new JsonApiException(faults);
        });
        routes.reword((error, asked) -> worded(error, messages));
    }

    private static @Nullable JsonApiException translate(Throwable failure) {
        if (failure instanceof ErrorResponse stated
                && (stated.getStatusCode().is4xxClientError() || failure instanceof ErrorResponseException)) {
            return stated.getStatusCode().isError() ? of(stated).toException() : null;
        } else if (failure instanceof DataIntegrityViolationException broken) {
            return ofStorage(broken, Kind.INVALID);
        } else if (failure instanceof ConcurrencyFailureException conflict) {
            return ofStorage(conflict, Kind.CONTENDED);
        } else if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            return ofArgument(mismatch).toException();
        } else if (failure instanceof HttpMessageNotReadableException) {
            return ApiError.of(400, "Malformed body")
                    .detail("The body is missing, or does not have the form that this endpoint reads.")
                    .toException();
        } else if (failure instanceof AsyncRequestTimeoutException) {
            return of(503, "The answer took too long. Try again later.").toException();
        }
        ResponseStatus status = AnnotatedElementUtils.findMergedAnnotation(failure.getClass(), ResponseStatus.class);
        return status != null && status.code().isError()
                ? new JsonApiException(List.of(of(status.code().value(), status.reason())), failure)
                : null;
    }

    /** The language is Spring's, which a {@code LocaleResolver} may take from elsewhere than the header. */
    private static ApiError worded(ApiError error, MessageSource messages) {
        String source = error.source().values().stream().findFirst().orElse("");
        String place = String.valueOf(error.meta().getOrDefault("pointer", source));
        Object[] arguments = {
            place.substring(place.lastIndexOf('/') + 1), error.detail().orElse("")
        };
        Function<String, Optional<String>> lookup = part -> {
            String key = "jsonapi." + error.code() + '.' + part;
            return Optional.ofNullable(messages.getMessage(key, arguments, null, LocaleContextHolder.getLocale()))
                    .filter(text -> !text.equals(key));
        };
        ApiError titled = lookup.apply("title").map(error::title).orElse(error);
        return lookup.apply("detail").map(titled::detail).orElse(titled);
    }

    /** Returns an error whose title is the reason phrase of its status, as those of generated routes are. */
    static ApiError of(int status, @Nullable String detail) {
        HttpStatus known = HttpStatus.resolve(status);
        String phrase = known == null ? "Request failed" : known.getReasonPhrase();
        return ApiError.of(status, StringUtils.capitalize(phrase.toLowerCase(Locale.ROOT)))
                .detail(
                        StringUtils.hasText(detail)
                                ? detail
                                : switch (status) {
                                    case 401 -> "Send valid credentials.";
                                    case 403 -> "This caller may not make this request.";
                                    case 404 -> "There is nothing at this path.";
                                    default -> "The server refused this request.";
                                });
    }

    private static ApiError of(ErrorResponse stated) {
        return of(stated.getStatusCode().value(), stated.getBody().getDetail());
    }

    private static ApiError ofArgument(MethodArgumentTypeMismatchException failure) {
        if (failure.getParameter().hasParameterAnnotation(PathVariable.class)) {
            return of(404, null);
        }
        ApiError error = of(400, "The value of '" + failure.getName() + "' does not have the right form.");
        return failure.getParameter().hasParameterAnnotation(RequestHeader.class)
                ? error.header(failure.getName())
                : error.parameter(failure.getName());
    }

    private static JsonApiException ofStorage(DataAccessException failure, Kind otherwise) {
        StorageException known = SqlFailures.translate(failure) instanceof StorageException translated
                ? translated
                : new StorageException(failure instanceof DuplicateKeyException ? Kind.DUPLICATE : otherwise, failure);
        return StorageErrors.of(known, true);
    }
}

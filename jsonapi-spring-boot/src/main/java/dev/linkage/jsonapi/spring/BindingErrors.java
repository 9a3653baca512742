package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.NoSuchMessageException;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.FieldError;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Turns what Spring has found wrong with the arguments of a method into errors that point to each fault. */
record BindingErrors(JsonApi api, MessageSource messages) {
    /** Returns nothing for any other failure. */
    List<ApiError> of(Throwable failure) {
        Stream<ApiError> errors = Stream.empty();
        if (failure instanceof MethodArgumentNotValidException invalid) {
            errors = invalid.getAllErrors().stream().map(fault -> errorOf(invalid.getParameter(), "", fault));
        } else if (failure instanceof HandlerMethodValidationException invalid && !invalid.isForReturnValue()) {
            errors = invalid.getParameterValidationResults().stream()
                    .flatMap(result -> result.getResolvableErrors().stream()
                            .map(fault -> errorOf(result.getMethodParameter(), placeOf(result), fault)));
        } else if (failure instanceof HttpMessageNotReadableException
                && failure.getCause() instanceof MismatchedInputException mismatch
                && !mismatch.getPath().isEmpty()) {
            errors = Stream.of(StorageErrors.invalid("The value is missing, or does not have the right form.")
                    .pointer(pointerOf(mismatch)));
        }
        return errors.sorted(Comparator.comparing(
                        error -> error.source() + error.detail().orElse("")))
                .toList();
    }

    private static String pointerOf(MismatchedInputException mismatch) {
        JsonPointer pointer = JsonPointer.empty();
        for (JacksonException.Reference step : mismatch.getPath()) {
            pointer = pointer.appendProperty(Objects.requireNonNullElse(step.getPropertyName(), "" + step.getIndex()));
        }
        return pointer.toString();
    }

    private static String placeOf(ParameterValidationResult result) {
        Object place = result.getContainerIndex() != null ? result.getContainerIndex() : result.getContainerKey();
        return place == null ? "" : "[" + place + "].";
    }

    private ApiError errorOf(MethodParameter argument, String place, MessageSourceResolvable fault) {
        String field = fault instanceof FieldError named ? named.getField() : "";
        // Spring's own message for a value that it can't convert names Java classes.
        ApiError error = fault instanceof FieldError named && named.isBindingFailure()
                ? StorageErrors.invalid("The value does not have the right form.")
                : StorageErrors.violated(messageOf(fault));
        if (argument.hasParameterAnnotation(RequestBody.class)) {
            return error.pointer(api.reader().pointerTo(argument.getGenericParameterType(), place + field));
        }
        RequestParam declared = argument.getParameterAnnotation(RequestParam.class);
        String name = !field.isEmpty()
                ? field
                : declared != null && !declared.name().isEmpty()
                        ? declared.name()
                        : argument.getParameter().getName();
        return error.status(400).parameter(name);
    }

    private String messageOf(MessageSourceResolvable fault) {
        try {
            return messages.getMessage(fault, LocaleContextHolder.getLocale());
        } catch (NoSuchMessageException none) {
            return "The value is not valid.";
        }
    }
}

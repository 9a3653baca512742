package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.BeanValidation;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.transaction.TransactionSystemException;

/** Checks request bodies with the application's validator, whose constraints can use its beans and messages, and answers its violations with 422. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "jakarta.validation.Validator")
final class ValidationConfiguration {
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    JsonApiCustomizer jsonApiValidation(ObjectProvider<Validator> validators) {
        return api -> validators.ifUnique(validator -> api.validator(BeanValidation.of(validator)));
    }

    /** A violation that Hibernate finds at the commit comes inside Spring's failure. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    RoutesCustomizer jsonApiViolations() {
        return routes -> routes.onException(ConstraintViolationException.class, failure -> {
                    throw refusalOf(failure, routes.api());
                })
                .onException(TransactionSystemException.class, failure -> {
                    throw failure.getMostSpecificCause() instanceof ConstraintViolationException cause
                            ? refusalOf(cause, routes.api())
                            : notTheClients();
                });
    }

    private static RuntimeException refusalOf(ConstraintViolationException failure, JsonApi api) {
        Set<ConstraintViolation<?>> violations =
                Objects.requireNonNullElse(failure.getConstraintViolations(), Set.of());
        if (violations.stream()
                .anyMatch(violation -> violation.getExecutableReturnValue() != null
                        || lastOf(violation).getKind() == ElementKind.RETURN_VALUE)) {
            return notTheClients();
        }
        return violations.isEmpty()
                ? StorageErrors.invalid("A value is not valid.").toException()
                : new JsonApiException(
                        violations.stream()
                                .map(violation -> errorOf(violation, api))
                                .sorted(Comparator.comparing(
                                        error -> error.detail().orElse("")))
                                .toList(),
                        failure);
    }

    private static RuntimeException notTheClients() {
        return new IllegalStateException("The request has broken no constraint");
    }

    /** It names no field of a resource that clients don't know. */
    private static ApiError errorOf(ConstraintViolation<?> violation, JsonApi api) {
        String name = api.naming()
                .attribute(Objects.requireNonNullElse(lastOf(violation).getName(), "value"));
        ApiError error = StorageErrors.violated(violation.getMessage());
        TypeDescription type;
        try {
            type = api.typeOf(Objects.requireNonNullElse(violation.getLeafBean(), name));
        } catch (IllegalArgumentException noResource) {
            return pointerTo(violation, api).map(error::pointer).orElseGet(() -> error.meta("name", name));
        }
        return type.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .map(field -> error.pointer(
                        "/data/" + (field.target().isPresent() ? "relationships/" : "attributes/") + name))
                .orElseGet(() -> StorageErrors.invalid("The resource would not be valid."));
    }

    /** An object that is no resource, and that a method has validated, is taken for the body of the request. */
    private static Optional<String> pointerTo(ConstraintViolation<?> violation, JsonApi api) {
        Object[] arguments = violation.getExecutableParameters();
        String path = violation.getPropertyPath().toString();
        Object root = violation.getRootBean();
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getKind() == ElementKind.PARAMETER && arguments != null) {
                root = arguments[node.as(Path.ParameterNode.class).getParameterIndex()];
                path = path.replaceFirst("^[^.]*\\.[^.\\[]*", "");
            }
        }
        return root == null || path.isEmpty() || api.isResource(root)
                ? Optional.empty()
                : Optional.of(api.reader().pointerTo(root.getClass(), path));
    }

    private static Path.Node lastOf(ConstraintViolation<?> violation) {
        return StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
                .reduce((outer, inner) -> inner)
                .orElseThrow();
    }
}

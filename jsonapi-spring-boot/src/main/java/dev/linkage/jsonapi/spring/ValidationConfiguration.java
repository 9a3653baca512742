package dev.linkage.jsonapi.spring;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Checks request bodies with the application's validator, whose constraints can use its beans and messages. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "jakarta.validation.Validator")
final class ValidationConfiguration {
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    JsonApiCustomizer jsonApiValidation(ObjectProvider<Validator> validators) {
        return api -> validators.ifUnique(
                validator -> api.validator((type, property, value) -> messages(validator, type, property, value)));
    }

    private static List<String> messages(Validator validator, Class<?> type, String property, @Nullable Object value) {
        return validator.getConstraintsForClass(type).getConstraintsForProperty(property) == null
                ? List.of()
                : validator.validateValue(type, property, value).stream()
                        .map(ConstraintViolation::getMessage)
                        .sorted()
                        .toList();
    }
}

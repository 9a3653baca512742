package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.Import;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.stereotype.Controller;
import org.springframework.util.ReflectionUtils;

/** Loads Linkage under {@code @WebMvcTest}, if a controller under test uses it. */
@AutoConfiguration
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@Conditional(WebMvcTestConfiguration.OnEndpoints.class)
@Import({EntityStandIns.class, JsonApiAutoConfiguration.class})
final class WebMvcTestConfiguration {
    static final class OnEndpoints implements ConfigurationCondition {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            ListableBeanFactory beans = requireNonNull(context.getBeanFactory());
            return Stream.of(beans.getBeanDefinitionNames())
                    .flatMap(name -> Stream.ofNullable(beans.getType(name, false)))
                    .filter(type -> AnnotatedElementUtils.hasAnnotation(type, Controller.class))
                    .anyMatch(OnEndpoints::usesLinkage);
        }

        private static boolean usesLinkage(Class<?> controller) {
            List<Method> methods = List.of(ReflectionUtils.getUniqueDeclaredMethods(controller));
            return methods.stream()
                            .anyMatch(method -> EndpointMethods.includes(
                                    new MethodParameter(method, -1).withContainingClass(controller)))
                    || Stream.<Executable>concat(methods.stream(), Stream.of(controller.getDeclaredConstructors()))
                            .anyMatch(each -> List.of(each.getParameterTypes()).contains(JsonApi.class));
        }
    }
}

package dev.linkage.jsonapi.spring;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import dev.linkage.jsonapi.ResourceConfig;
import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.Order;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.json.JsonMapper;

/** In a test without a database, serves the listed entities as plain classes. While this bean exists, there are no adapters. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnMissingBean(type = {"jakarta.persistence.EntityManagerFactory", "org.jooq.DSLContext"})
final class EntityStandIns {
    private static final String JPA = "jakarta.persistence.";

    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    JsonApiCustomizer jsonApiEntityStandIns(
            JsonApiProperties properties, BeanFactory beans, ObjectProvider<JsonMapper> mappers) {
        return api -> {
            List<Class<?>> entities = properties.entities().stream()
                    .<Class<?>>map(name -> entity(name, beans))
                    .toList();
            JsonMapper.Builder mapper = JsonApiAutoConfiguration.plainDecimals(mappers.getIfUnique(JsonMapper::shared));
            for (Class<?> entity : entities) {
                // Hibernate needs no getters.
                mapper.withConfigOverride(
                        entity,
                        own -> own.setVisibility(
                                JsonAutoDetect.Value.construct(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)));
                api.resource(
                        entity,
                        type -> ReflectionUtils.doWithFields(entity, field -> configure(type, field, entities)));
            }
            api.mapper(mapper.build());
        };
    }

    private static void configure(ResourceConfig<?> type, Field field, List<Class<?>> listed) {
        MergedAnnotations annotations = MergedAnnotations.from(field);
        ResolvableType declared = ResolvableType.forField(field);
        if (annotations.isPresent(JPA + "Id")) {
            type.id(field.getName());
        }
        if (Stream.concat(Stream.of(declared), Stream.of(declared.getGenerics()))
                .map(ResolvableType::toClass)
                .anyMatch(target -> !listed.contains(target)
                        && MergedAnnotations.from(target).isPresent(JPA + "Entity"))) {
            type.hide(field.getName());
        }
    }

    private static Class<?> entity(String name, BeanFactory beans) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter((reader, factory) -> {
            MergedAnnotation<?> entity =
                    reader.getAnnotationMetadata().getAnnotations().get(JPA + "Entity");
            String simple = reader.getClassMetadata().getClassName().replaceAll(".*[.$]", "");
            return entity.isPresent()
                    && name.equals(entity.getString("name").isEmpty() ? simple : entity.getString("name"));
        });
        String className = name.contains(".")
                ? name
                : AutoConfigurationPackages.get(beans).stream()
                        .flatMap(root -> scanner.findCandidateComponents(root).stream())
                        .flatMap(found -> Stream.ofNullable(found.getBeanClassName()))
                        .findFirst()
                        .orElseThrow(() -> new IllegalStateException("jsonapi.entities names '" + name
                                + "', which is not in the application's packages. Give the name of its class."));
        return ClassUtils.resolveClassName(className, null);
    }
}

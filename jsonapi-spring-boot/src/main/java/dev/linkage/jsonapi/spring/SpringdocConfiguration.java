package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.write.ResourceInput;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.util.stream.Stream;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Keeps springdoc from describing the arguments and answers of endpoints as beans. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springdoc.core.utils.SpringDocUtils")
final class SpringdocConfiguration {
    static {
        SpringDocUtils.getConfig()
                .addRequestWrapperToIgnore(JsonApi.class, Query.class, ResourceInput.class)
                .replaceWithClass(Document.class, Object.class)
                .replaceWithClass(Response.class, Object.class);
    }

    /** An endpoint's {@code Pageable} has no parameters of its own. */
    @Bean
    GlobalOperationCustomizer jsonApiWithoutPageable() {
        return (operation, method) -> {
            if (operation.getParameters() != null) {
                Stream.of(method.getMethodParameters())
                        .filter(ArgumentResolver::needsType)
                        .map(argument -> argument.getParameter().getName())
                        .forEach(name -> operation
                                .getParameters()
                                .removeIf(listed -> "query".equals(listed.getIn()) && name.equals(listed.getName())));
            }
            return operation;
        };
    }

    /** The bean that an endpoint returns has the hidden fields too, and is not what a client gets. */
    @Bean
    GlobalOperationCustomizer jsonApiWithoutBeans() {
        return (operation, method) -> {
            if (EndpointMethods.includes(method) && operation.getResponses() != null) {
                operation.getResponses().forEach((status, response) -> {
                    if (status.startsWith("2")
                            && response.getContent() != null
                            && response.getContent().values().stream().anyMatch(SpringdocConfiguration::hasBean)) {
                        response.content(new Content()
                                .addMediaType("application/vnd.api+json", new MediaType().schema(new ObjectSchema())));
                    }
                });
            }
            return operation;
        };
    }

    private static boolean hasBean(MediaType content) {
        Schema<?> schema = content.getSchema();
        return schema != null && (schema.get$ref() != null || schema.getItems() != null);
    }
}

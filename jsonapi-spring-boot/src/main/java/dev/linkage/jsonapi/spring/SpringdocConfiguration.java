package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.write.ResourceInput;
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
}

package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.web.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Connects controllers and generated routes to Spring MVC. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
final class MvcConfiguration {
    private static final String CONTROLLERS = "requestMappingHandlerMapping";

    /** Comes first, or Spring would take a document for any response body, and Spring Data would read the paging. */
    @Bean
    static BeanPostProcessor jsonApiHandlerMethods(ObjectProvider<JsonApi> api, ObjectProvider<Routes> routes) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerAdapter adapter) {
                    adapter.setArgumentResolvers(
                            before(new ArgumentResolver(routes.getObject()), adapter.getArgumentResolvers()));
                    var handlers = requireNonNull(adapter.getReturnValueHandlers());
                    adapter.setReturnValueHandlers(
                            before(new ReturnValueHandler(api.getObject(), routes.getObject(), handlers), handlers));
                }
                return bean;
            }
        };
    }

    /** Negotiates before a controller runs, and after the interceptors that may say who is calling. */
    @Bean
    WebMvcConfigurer jsonApiNegotiation(ObjectProvider<Routes> routes) {
        Supplier<Routes> later = SingletonSupplier.of(routes::getObject);
        HandlerInterceptor negotiation = new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                if (EndpointMethods.includes(handler)) {
                    EndpointMethods.callOf(request, later.get());
                }
                return true;
            }
        };
        return new WebMvcConfigurer() {
            @Override
            public void addInterceptors(InterceptorRegistry registry) {
                registry.addInterceptor(negotiation).order(Ordered.LOWEST_PRECEDENCE);
            }
        };
    }

    @Bean
    RequestClassifier jsonApiRequestClassifier(
            JsonApi api,
            Routes routes,
            @Qualifier(CONTROLLERS) RequestMappingHandlerMapping controllers,
            Environment environment) {
        controllers.getHandlerMethods().values().forEach(method -> check(method, api));
        return new RequestClassifier(
                routes, controllers.getHandlerMethods(), environment.getProperty("spring.mvc.servlet.path", ""));
    }

    @Bean
    RoutesHandler jsonApiRoutesHandler(
            Routes routes, ObjectProvider<StandInFilter> filters, ObjectProvider<HandlerMapping> mappings) {
        return new RoutesHandler(
                routes,
                filters.stream().toList(),
                SingletonSupplier.of(() -> mappings.stream()
                        .sorted(AnnotationAwareOrderComparator.INSTANCE)
                        .toList()));
    }

    /** Comes before the controllers, which would answer 405 where one has the path for another method. */
    @Bean
    RoutesMapping jsonApiRoutesMapping(
            RoutesHandler handler,
            RequestClassifier classifier,
            @Qualifier(CONTROLLERS) RequestMappingHandlerMapping controllers) {
        return new RoutesMapping(handler, controllers, controllers.getOrder() - 1, classifier::isGenerated);
    }

    /** Comes after all but static resources, so that a path that nobody has gets the routes' 404, with its advice. */
    @Bean
    RoutesMapping jsonApiNamespaceMapping(
            RoutesHandler handler,
            RequestClassifier classifier,
            @Qualifier(CONTROLLERS) RequestMappingHandlerMapping controllers) {
        return new RoutesMapping(handler, controllers, Ordered.LOWEST_PRECEDENCE - 2, classifier::leadsNowhere);
    }

    @Bean
    ErrorDocumentResolver jsonApiErrorDocuments(
            Routes routes, RequestClassifier classifier, ObjectProvider<FilterHandledFailures> leftToFilters) {
        return new ErrorDocumentResolver(
                routes, classifier, leftToFilters.stream().toList());
    }

    /** Filters are made with the server, before the database is needed. */
    @Bean
    RefusalFilter jsonApiRefusalFilter(ObjectProvider<ErrorDocumentResolver> documents) {
        return new RefusalFilter(SingletonSupplier.of(documents::getObject));
    }

    private static void check(HandlerMethod method, JsonApi api) {
        MethodParameter place = method.getReturnType();
        if (EndpointMethods.typeOf(place).isPresent()
                || Arrays.stream(method.getMethodParameters()).anyMatch(ArgumentResolver::needsType)) {
            String type = EndpointMethods.requiredTypeOf(place);
            if (api.types().stream().noneMatch(known -> known.name().equals(type))) {
                throw new IllegalStateException(method + " is for the type '" + type + "', but the types are "
                        + api.types().stream().map(TypeDescription::name).toList());
            }
        }
    }

    private static <T> List<T> before(T first, @Nullable List<T> others) {
        return Stream.concat(Stream.of(first), requireNonNull(others).stream()).toList();
    }
}

package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.web.Routes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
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
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerExceptionResolver;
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
    static BeanPostProcessor jsonApiHandlerMethods(ObjectProvider<JsonApi> api, ObjectProvider<ServletCalls> calls) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerAdapter adapter) {
                    adapter.setArgumentResolvers(before(
                            new ArgumentResolver(api.getObject(), calls.getObject()), adapter.getArgumentResolvers()));
                    var handlers = requireNonNull(adapter.getReturnValueHandlers());
                    adapter.setReturnValueHandlers(
                            before(new ReturnValueHandler(api.getObject(), calls.getObject(), handlers), handlers));
                }
                return bean;
            }
        };
    }

    /** Negotiates before a controller runs, and after the interceptors that may say who is calling. */
    @Bean
    WebMvcConfigurer jsonApiNegotiation(
            ObjectProvider<JsonApi> api, ObjectProvider<ServletCalls> calls, BeanFactory beans) {
        return new WebMvcConfigurer() {
            @Override
            public void addInterceptors(InterceptorRegistry registry) {
                registry.addInterceptor(new EndpointInterceptor(
                                SingletonSupplier.of(api::getObject), SingletonSupplier.of(calls::getObject)))
                        .order(Ordered.LOWEST_PRECEDENCE);
                registry.addInterceptor(new StreamTransactions(beans)).order(Ordered.LOWEST_PRECEDENCE);
            }
        };
    }

    @Bean
    EndpointAdapter jsonApiEndpoints(
            JsonApi api, ServletCalls calls, ObjectProvider<HandlerAdapter> adapters, BeanFactory beans) {
        return new EndpointAdapter(
                api,
                calls,
                SingletonSupplier.of(() -> adapters.orderedStream().toList()),
                new DeclaredTransactions(beans));
    }

    @Bean
    ServletCalls jsonApiCalls(
            Routes routes,
            ObjectProvider<UrlRules> rules,
            ObjectProvider<HandlerMapping> mappings,
            Environment environment) {
        if (routes.expectsOperationsToBeFiltered()) {
            throw new IllegalStateException(
                    "Atomic operations are opened by operations(true) or jsonapi.routes.operations=true, but your own"
                            + " filters and interceptors see a batch as one POST, and are not run for each operation. If none of them checks the method"
                            + " or the path, set jsonapi.routes.operations-as-one-post=true, or call operationsAsOnePost().");
        }
        Supplier<List<HandlerMapping>> inOrder = SingletonSupplier.of(() -> mappings.stream()
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .toList());
        return new ServletCalls(routes, new Protections(rules.stream().toList(), inOrder), environment);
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
    RoutesHandler jsonApiRoutesHandler(ServletCalls calls) {
        return new RoutesHandler(calls);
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
            ServletCalls calls, RequestClassifier classifier, ObjectProvider<FilterHandledFailures> leftToFilters) {
        return new ErrorDocumentResolver(
                calls, classifier, leftToFilters.stream().toList());
    }

    /** It has no order, and so comes last. */
    @Bean
    HandlerExceptionResolver jsonApiUnhandledRefusals(ErrorDocumentResolver documents) {
        return documents.forOtherMethods();
    }

    /** Filters are made with the server, before the database is needed. */
    @Bean
    RefusalFilter jsonApiRefusalFilter(ObjectProvider<ErrorDocumentResolver> documents) {
        return new RefusalFilter(SingletonSupplier.of(documents::getObject));
    }

    @Bean
    PutAsPatchFilter jsonApiPutAsPatch(ObjectProvider<RequestClassifier> classifier) {
        return new PutAsPatchFilter(SingletonSupplier.of(classifier::getObject));
    }

    @Bean
    NoStoreFilter jsonApiNoStore() {
        return new NoStoreFilter();
    }

    private static void check(HandlerMethod method, JsonApi api) {
        MethodParameter place = method.getReturnType();
        if (EndpointMethods.typeOf(place).isPresent()
                || Arrays.stream(method.getMethodParameters()).anyMatch(ArgumentResolver::needsType)) {
            String type = EndpointMethods.requiredTypeOf(place);
            if (api.types().stream().noneMatch(known -> known.name().equals(type))) {
                throw new IllegalStateException(method + " is for the type '" + type + "', but the types are "
                        + api.types().stream().map(TypeDescription::name).toList()
                        + ". Under @WebMvcTest, @Import the configuration that registers it.");
            }
        }
    }

    private static <T> List<T> before(T first, @Nullable List<T> others) {
        return Stream.concat(Stream.of(first), requireNonNull(others).stream()).toList();
    }
}

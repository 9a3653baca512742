package dev.linkage.jsonapi.spring;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Hands requests to the generated routes, through the interceptors and the CORS settings that controllers have. */
final class RoutesMapping extends AbstractHandlerMapping {
    private final HandlerMethod handler;
    private final Predicate<HttpServletRequest> takes;

    RoutesMapping(
            RoutesHandler handler,
            RequestMappingHandlerMapping controllers,
            int order,
            Predicate<HttpServletRequest> takes) {
        this.handler = handler.asMethod();
        this.takes = takes;
        setOrder(order);
        setPatternParser(controllers.getPatternParser());
        Optional.ofNullable(controllers.getAdaptedInterceptors()).ifPresent(all -> setInterceptors((Object[]) all));
        Optional.ofNullable(controllers.getCorsConfigurationSource()).ifPresent(this::setCorsConfigurationSource);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        return takes.test(request) ? handler : null;
    }

    /** Interceptors that are beans are among those of the controllers already. */
    @Override
    protected void detectMappedInterceptors(List<HandlerInterceptor> found) {}

    /** Where Spring has no CORS settings, the routes answer a preflight by their own. */
    @Override
    protected HandlerExecutionChain getCorsHandlerExecutionChain(
            HttpServletRequest request, HandlerExecutionChain chain, @Nullable CorsConfiguration settings) {
        return settings == null ? chain : super.getCorsHandlerExecutionChain(request, chain, settings);
    }
}

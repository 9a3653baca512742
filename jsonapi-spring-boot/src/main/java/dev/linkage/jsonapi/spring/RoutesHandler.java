package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.UserRoleAuthorizationInterceptor;

/**
 * Serves the generated routes. A request that stands for another must meet all that Spring puts before that other: its
 * filter chain, any controller that has taken it over, and its interceptors.
 */
final class RoutesHandler implements HttpRequestHandler {

    private final ServletCalls calls;
    private final List<StandInFilter> filters;
    private final Supplier<List<HandlerMapping>> mappings;

    RoutesHandler(ServletCalls calls, List<StandInFilter> filters, Supplier<List<HandlerMapping>> mappings) {
        this.calls = calls;
        this.filters = filters;
        this.mappings = mappings;
    }

    @Override
    public void handleRequest(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Request protectedRequest = calls.requestOf(request)
                .protectedBy((method, path) ->
                        authorize(new StandInRequest(request, method, path), new StandInResponse(response), path));
        Response answer = calls.routes().handle(protectedRequest);
        answer.routePath()
                .ifPresent(path -> ServerHttpObservationFilter.findObservationContext(request)
                        .ifPresent(observed -> observed.setPathPattern(path)));
        calls.send(answer, request, response);
    }

    private void authorize(StandInRequest request, StandInResponse response, String path) {
        try {
            for (StandInFilter filter : filters) {
                if (!filter.passes(request, response)) {
                    throw response.refusal();
                }
            }
            HandlerExecutionChain chain = chainOf(request);
            if (chain == null || !equals(chain.getHandler())) {
                throw RequestErrors.sendAlone(request.getMethod(), path).toException();
            }
            List<HandlerInterceptor> interceptors = chain.getInterceptorList().stream()
                    .filter(RoutesHandler::mayRefuse)
                    .toList();
            if (!passes(interceptors, request, response)) {
                throw response.refusal();
            }
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("Could not authorize " + request.getMethod() + ' ' + path, e);
        }
    }

    private @Nullable HandlerExecutionChain chainOf(HttpServletRequest request) throws Exception {
        try {
            for (HandlerMapping mapping : mappings.get()) {
                HandlerExecutionChain chain = mapping.getHandler(request);
                if (chain != null) {
                    return chain;
                }
            }
            return null;
        } catch (ServletException mismatch) {
            // A controller has the path, and wants other parameters or media types.
            return null;
        }
    }

    /** Spring's own interceptors only set a request up, which they have done for the real one. */
    private static boolean mayRefuse(HandlerInterceptor interceptor) {
        return !interceptor.getClass().getName().startsWith("org.springframework.")
                || interceptor instanceof UserRoleAuthorizationInterceptor;
    }

    /**
     * One that the real request has passed may still go by the path, so it is asked again. It is told of the completion
     * only once, by the real request, since it may hold something for that until then.
     */
    private boolean passes(List<HandlerInterceptor> interceptors, StandInRequest request, HttpServletResponse response)
            throws Exception {
        HandlerExecutionChain real = chainOf(new StandInRequest(
                request.real(), request.real().getMethod(), RequestClassifier.pathOf(request.real())));
        Deque<HandlerInterceptor> begun = new ArrayDeque<>();
        try {
            for (HandlerInterceptor interceptor : interceptors) {
                if (!interceptor.preHandle(request, response, this)) {
                    return false;
                }
                if (real == null || !real.getInterceptorList().contains(interceptor)) {
                    begun.push(interceptor);
                }
            }
            return true;
        } finally {
            for (HandlerInterceptor interceptor : begun) {
                interceptor.afterCompletion(request, response, this, null);
            }
        }
    }
}

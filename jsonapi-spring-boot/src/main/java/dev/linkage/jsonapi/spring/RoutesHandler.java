package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.web.Response;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.method.HandlerMethod;

/** Serves the generated routes as a controller's method does, since many interceptors let any other kind of handler through. */
final class RoutesHandler {
    private final ServletCalls calls;

    RoutesHandler(ServletCalls calls) {
        this.calls = calls;
    }

    static boolean is(@Nullable Object handler) {
        return handler instanceof HandlerMethod method && method.getBeanType() == RoutesHandler.class;
    }

    HandlerMethod asMethod() {
        return new HandlerMethod(
                this,
                requireNonNull(ReflectionUtils.findMethod(
                        RoutesHandler.class, "serve", HttpServletRequest.class, HttpServletResponse.class)));
    }

    void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Response answer = calls.routes().handle(calls.requestOf(request));
        answer.routePath()
                .ifPresent(path -> ServerHttpObservationFilter.findObservationContext(request)
                        .ifPresent(observed -> observed.setPathPattern(path)));
        calls.send(answer, request, response);
    }
}

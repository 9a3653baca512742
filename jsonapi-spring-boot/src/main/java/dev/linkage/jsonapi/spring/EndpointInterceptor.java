package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.web.HostedCall;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Negotiates before an endpoint runs, and tells the listeners of its request. */
final class EndpointInterceptor implements AsyncHandlerInterceptor {
    private static final String MEASUREMENT = Measurement.class.getName();

    private final Supplier<JsonApi> api;
    private final Supplier<ServletCalls> calls;

    EndpointInterceptor(Supplier<JsonApi> api, Supplier<ServletCalls> calls) {
        this.api = api;
        this.calls = calls;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod method && EndpointMethods.includes(method)) {
            Measurement measurement = measurementOf(request, method);
            try {
                HostedCall call = calls.get().callOf(request);
                call.accept(EndpointMethods.declaredParameters(method));
                if (measurement != null) {
                    call.countFor(measurement);
                }
            } catch (RuntimeException refusal) {
                // Spring does not tell an interceptor that throws of the completion.
                end(request, refusal instanceof JsonApiException known ? known.status() : 500);
                throw refusal;
            }
            WaitingHooks.hold();
        }
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        WaitingHooks.release();
        end(request, failure == null ? response.getStatus() : 500);
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        WaitingHooks.release();
    }

    /** An asynchronous request comes by twice. */
    private @Nullable Measurement measurementOf(HttpServletRequest request, HandlerMethod method) {
        if (request.getAttribute(MEASUREMENT) == null && !api.get().listeners().isEmpty()) {
            Measurement started = Measurement.start(api.get().listeners(), Activity.Kind.REQUEST, null, null);
            started.routed(
                    method.getBeanType().getSimpleName()
                            + '.'
                            + method.getMethod().getName(),
                    EndpointMethods.typeOf(method.getReturnType()).orElse(null));
            request.setAttribute(MEASUREMENT, started);
        }
        return (Measurement) request.getAttribute(MEASUREMENT);
    }

    private static void end(HttpServletRequest request, int status) {
        if (request.getAttribute(MEASUREMENT) instanceof Measurement measurement) {
            measurement.end(status, ServletCalls.sentBytes(request));
        }
    }
}

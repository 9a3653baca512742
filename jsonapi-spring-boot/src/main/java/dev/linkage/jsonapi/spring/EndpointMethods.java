package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.ResponseEntity;
import org.springframework.web.method.HandlerMethod;

/** Tells the controller methods that speak JSON:API from the application's others. */
final class EndpointMethods {
    private static final String CALL = HostedCall.class.getName();

    private EndpointMethods() {}

    static boolean includes(@Nullable Object handler) {
        return handler instanceof HandlerMethod method && includes(method.getReturnType());
    }

    /** Returns whether a parameter or return type is that of an endpoint. */
    static boolean includes(MethodParameter place) {
        return typeOf(place).isPresent()
                || isAnswer(payloadOf(new MethodParameter(requireNonNull(place.getMethod()), -1)));
    }

    static boolean isAnswer(Class<?> type) {
        return type == Document.class || type == Response.class;
    }

    /** Returns the class of a return value, or of the body if it is a {@code ResponseEntity}. */
    static Class<?> payloadOf(MethodParameter returned) {
        return ResponseEntity.class.isAssignableFrom(returned.getParameterType())
                ? ResolvableType.forMethodParameter(returned)
                        .as(ResponseEntity.class)
                        .getGeneric(0)
                        .toClass()
                : returned.getParameterType();
    }

    static Optional<String> typeOf(MethodParameter place) {
        return Stream.of(requireNonNull(place.getMethod()), place.getContainingClass())
                .map(element -> AnnotatedElementUtils.findMergedAnnotation(element, JsonApiType.class))
                .filter(Objects::nonNull)
                .map(JsonApiType::value)
                .findFirst();
    }

    static String requiredTypeOf(MethodParameter place) {
        return typeOf(place)
                .orElseThrow(() -> new IllegalStateException(place.getExecutable()
                        + " needs @JsonApiType, on it or on its class, to name its resource type"));
    }

    /** Returns the call of a request, which the first use starts, and so negotiates. */
    static HostedCall callOf(HttpServletRequest request, Routes routes) {
        if (request.getAttribute(CALL) instanceof HostedCall started) {
            return started;
        }
        HostedCall call = routes.host(JsonApiServlet.requestOf(request));
        request.setAttribute(CALL, call);
        return call;
    }
}

package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Response;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourceRegion;
import org.springframework.http.HttpEntity;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/**
 * Writes an endpoint's answers. Under {@link JsonApiType} it takes every body that could hold a resource, since Spring
 * would write that as plain JSON, with its hidden fields.
 */
final class ReturnValueHandler implements HandlerMethodReturnValueHandler {

    /** Bodies that are left to Spring, beside text, numbers and the like, and reactive ones. */
    private static final List<Class<?>> OPAQUE = List.of(
            void.class,
            Void.class,
            byte[].class,
            Resource.class,
            ResourceRegion.class,
            ProblemDetail.class,
            ErrorResponse.class,
            ResponseBodyEmitter.class,
            StreamingResponseBody.class);

    private final JsonApi api;
    private final ServletCalls calls;
    private final List<HandlerMethodReturnValueHandler> springs;

    ReturnValueHandler(JsonApi api, ServletCalls calls, List<HandlerMethodReturnValueHandler> springs) {
        this.api = api;
        this.calls = calls;
        this.springs = List.copyOf(springs);
    }

    @Override
    public boolean supportsReturnType(MethodParameter returned) {
        Class<?> payload = EndpointMethods.payloadOf(returned);
        return EndpointMethods.isAnswer(payload)
                || (payload == Object.class
                        && EndpointMethods.isHolder(returned.getParameterType())
                        && isBody(returned))
                || (EndpointMethods.typeOf(returned).isPresent()
                        && (isOpaque(payload)
                                ? isConverted(returned)
                                : SpringDataPages.isSlice(payload) || isBody(returned)));
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter returned, ModelAndViewContainer container, NativeWebRequest web)
            throws Exception {
        Object given = value instanceof HttpEntity<?> entity ? entity.getBody() : value;
        Object found = given instanceof Optional<?> optional ? optional.orElse(null) : given;
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        HttpServletResponse response = requireNonNull(web.getNativeResponse(HttpServletResponse.class));
        Class<?> payload = EndpointMethods.payloadOf(returned);
        Optional<EndpointAdapter.Outcome> outcome = EndpointAdapter.Outcome.of(request);
        // By now the response has the status of any @ResponseStatus.
        int status = value instanceof ResponseEntity<?> entity
                ? entity.getStatusCode().value()
                : response.getStatus();
        boolean ours =
                EndpointMethods.includes(returned) || (found != null && EndpointMethods.isAnswer(found.getClass()));
        if (!ours || isOpaque(found != null ? found.getClass() : payload)) {
            Callable<?> writing = () -> {
                springsFor(returned).orElseThrow().handleReturnValue(value, returned, container, web);
                return returned;
            };
            if (outcome.isPresent() && isConverted(returned)) {
                container.setRequestHandled(true);
                outcome.get()
                        .leaveToSpring(found instanceof ProblemDetail problem ? problem.getStatus() : status, writing);
            } else {
                writing.call();
            }
            return;
        }
        container.setRequestHandled(true);
        HostedCall call = calls.callOf(request);
        Object body = call.visible(found);
        boolean hidden = body == null && found != null;
        boolean missing = request.getMethod().matches("GET|HEAD")
                ? given != null || !EndpointMethods.isAnswer(payload)
                : given instanceof Optional
                        && EndpointMethods.typeOf(returned)
                                .flatMap(api::type)
                                .filter(TypeDescription::hasAccessRules)
                                .isPresent();
        // An entity without a body must not be told from one whose resource is hidden.
        boolean absent = body == null && (hidden || (status == 200 && (missing || value == null || given != null)));
        Response answer = responseOf(absent ? (missing ? 404 : 204) : status, body, call, returned, request);
        if (!hidden && !(absent && missing) && value instanceof HttpEntity<?> entity) {
            entity.getHeaders().forEach((name, values) -> values.forEach(each -> answer.header(name, each)));
        }
        if (outcome.isPresent()) {
            outcome.get().answerWith(answer);
        } else {
            calls.send(call.finish(answer), request, response);
        }
    }

    /** Returns whether Spring would write the value at once, with a message converter. */
    private boolean isConverted(MethodParameter returned) {
        return springsFor(returned).orElse(null) instanceof AbstractMessageConverterMethodProcessor;
    }

    /** Spring's other handlers start asynchronous work, whose result comes back here, or choose a view. */
    private boolean isBody(MethodParameter returned) {
        return HttpEntity.class.isAssignableFrom(returned.getParameterType()) || isConverted(returned);
    }

    private Optional<HandlerMethodReturnValueHandler> springsFor(MethodParameter returned) {
        return springs.stream()
                .filter(handler -> handler.supportsReturnType(returned))
                .findFirst();
    }

    static boolean isOpaque(Class<?> type) {
        return BeanUtils.isSimpleValueType(type)
                || OPAQUE.stream().anyMatch(each -> each.isAssignableFrom(type))
                || ReactiveAdapterRegistry.getSharedInstance().getAdapter(type) != null;
    }

    private static Response responseOf(
            int status, @Nullable Object body, HostedCall call, MethodParameter returned, HttpServletRequest request) {
        if (body == null) {
            return status >= 400
                    ? Response.errors(List.of(status == 404 ? RequestErrors.notFound() : SpringErrors.of(status, null)))
                    : Response.of(status);
        }
        if (body instanceof Response given) {
            return given;
        }
        return Response.of(
                status,
                body instanceof Document document
                        ? document
                        : new ReturnedResources(call, returned).documentOf(body, request));
    }
}

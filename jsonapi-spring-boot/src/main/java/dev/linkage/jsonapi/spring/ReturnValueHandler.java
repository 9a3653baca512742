package dev.linkage.jsonapi.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.http.HiddenAnswers;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourceRegion;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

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
                        && !isOpaque(payload)
                        && (SpringDataPages.isSlice(payload) || isBody(returned)));
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter returned, ModelAndViewContainer container, NativeWebRequest web)
            throws Exception {
        Object given = value instanceof HttpEntity<?> entity ? entity.getBody() : value;
        Object found = given instanceof Optional<?> optional ? optional.orElse(null) : given;
        boolean ours =
                EndpointMethods.includes(returned) || (found != null && EndpointMethods.isAnswer(found.getClass()));
        if (!ours || (found != null && isOpaque(found.getClass()))) {
            springsFor(returned).orElseThrow().handleReturnValue(value, returned, container, web);
            return;
        }
        container.setRequestHandled(true);
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        HttpServletResponse response = requireNonNull(web.getNativeResponse(HttpServletResponse.class));
        HostedCall call = calls.callOf(request);
        Object body = HiddenAnswers.orNothing(call.api(), found);
        boolean hidden = body == null && found != null;
        // By now the response has the status of any @ResponseStatus.
        int status = value instanceof ResponseEntity<?> entity
                ? entity.getStatusCode().value()
                : response.getStatus();
        Class<?> payload = EndpointMethods.payloadOf(returned);
        boolean missing =
                request.getMethod().matches("GET|HEAD") && (given != null || !EndpointMethods.isAnswer(payload));
        // An entity without a body must not be told from one whose resource is hidden.
        boolean absent = body == null && (hidden || (status == 200 && (missing || value == null || given != null)));
        if (absent) {
            status = missing ? 404 : 204;
        }
        Response answer = responseOf(status, body, call, returned, request);
        if (!hidden && !(absent && missing) && value instanceof HttpEntity<?> entity) {
            entity.getHeaders().forEach((name, values) -> values.forEach(each -> answer.header(name, each)));
        }
        Response finished = call.finish(answer);
        if (finished.status() == 200
                && finished.length().isPresent()
                && EndpointMethods.typeOf(returned)
                        .filter(type -> api.type(type)
                                .flatMap(known -> PathId.of(request, known))
                                .filter(PathId::isWholePath)
                                .isPresent())
                        .filter(type -> HiddenAnswers.isTelltale(finished::body, api, type))
                        .isPresent()) {
            throw RequestErrors.notFound().toException();
        }
        if (finished.status() == 201 && !response.containsHeader(HttpHeaders.LOCATION)) {
            locate(finished, call.api());
        }
        StreamTransactions.commitWrites(finished, request);
        calls.send(conditional(finished, request), request, response);
    }

    /** Spring's other handlers start asynchronous work, whose result comes back here, or choose a view. */
    private boolean isBody(MethodParameter returned) {
        return HttpEntity.class.isAssignableFrom(returned.getParameterType())
                || springsFor(returned).orElse(null) instanceof AbstractMessageConverterMethodProcessor;
    }

    /** Answers a read with 304 by the tag or the date that the method has given. */
    private static Response conditional(Response answer, HttpServletRequest request) {
        HttpHeaders headers = new HttpHeaders();
        answer.headers().forEach(headers::addAll);
        if (answer.status() != 200
                || answer.length().isEmpty()
                || !request.getMethod().matches("GET|HEAD")
                || !new ServletWebRequest(request).checkNotModified(headers.getETag(), headers.getLastModified())
                || request.getHeader(HttpHeaders.IF_MATCH) != null
                || request.getHeader(HttpHeaders.IF_UNMODIFIED_SINCE) != null) {
            return answer;
        }
        Response unchanged = Response.of(304);
        headers.remove(HttpHeaders.CONTENT_TYPE);
        headers.forEach((name, values) -> values.forEach(value -> unchanged.header(name, value)));
        return unchanged;
    }

    private Optional<HandlerMethodReturnValueHandler> springsFor(MethodParameter returned) {
        return springs.stream()
                .filter(handler -> handler.supportsReturnType(returned))
                .findFirst();
    }

    private static boolean isOpaque(Class<?> type) {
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

    /** Leads to the new resource, by its own link if it has one, unless the controller has named a place. */
    private static void locate(Response created, JsonApi api) {
        if (created.headers().containsKey(HttpHeaders.LOCATION)
                || created.document().filter(document -> !document.isStreamed()).isEmpty()) {
            return;
        }
        JsonNode data = JsonMapper.shared().readTree(created.body()).path("data");
        Stream.of(data.at("/links/self"), data.at("/links/self/href"))
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue)
                .findFirst()
                .or(() -> api.type(data.path("type").asString(""))
                        .filter(type -> data.has("id"))
                        .map(type -> api.baseUrl()
                                + '/'
                                + UriUtils.encodePath(type.path(), UTF_8)
                                + '/'
                                + UriUtils.encode(data.path("id").asString(), UTF_8)))
                .ifPresent(url -> created.header(HttpHeaders.LOCATION, url));
    }
}

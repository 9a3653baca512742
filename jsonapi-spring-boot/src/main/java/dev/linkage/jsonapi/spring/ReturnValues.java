package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Writes what {@link JsonApiType} lists as an endpoint's answers. Any other return value is left to Spring. */
final class ReturnValues implements HandlerMethodReturnValueHandler {
    private final Routes routes;

    ReturnValues(Routes routes) {
        this.routes = routes;
    }

    @Override
    public boolean supportsReturnType(MethodParameter returned) {
        Class<?> payload = Endpoints.payloadOf(returned);
        return Endpoints.isAnswer(payload) || (Pages.isPage(payload) && Endpoints.includes(returned));
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter returned, ModelAndViewContainer container, NativeWebRequest web)
            throws IOException {
        container.setRequestHandled(true);
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        HttpServletResponse response = requireNonNull(web.getNativeResponse(HttpServletResponse.class));
        HostedCall call = Endpoints.callOf(request, routes);
        // By now the response has the status of any @ResponseStatus.
        ResponseEntity<?> entity = value instanceof ResponseEntity<?> given
                ? given
                : ResponseEntity.status(value == null && response.getStatus() == 200 ? 204 : response.getStatus())
                        .body(value);
        Response answer = responseOf(entity, call, returned, request);
        entity.getHeaders().forEach((name, values) -> values.forEach(each -> answer.header(name, each)));
        new JsonApiServlet(routes).send(call.finish(answer), request, response);
    }

    private static Response responseOf(
            ResponseEntity<?> entity, HostedCall call, MethodParameter returned, HttpServletRequest request) {
        int status = entity.getStatusCode().value();
        Object body = entity.getBody();
        if (body == null) {
            return status >= 400 ? Response.errors(List.of(SpringErrors.of(status, null))) : Response.of(status);
        }
        if (body instanceof Response given) {
            return given;
        }
        if (body instanceof Document document) {
            return Response.of(status, document);
        }
        boolean sawQuery = List.of(returned.getExecutable().getParameterTypes()).contains(Query.class);
        return Response.of(
                status, new Pages(call, Endpoints.requiredTypeOf(returned), request).document(body, sawQuery));
    }
}

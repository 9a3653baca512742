package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Takes Spring's requests to the routes, and their responses back. */
final class ServletCalls {
    private static final String CALL = HostedCall.class.getName();
    private static final String LENGTH = Response.class.getName();

    private final Routes routes;
    private final Protections protections;
    private final boolean followsProxy;

    ServletCalls(Routes routes, Protections protections, Environment environment) {
        this.protections = protections;
        this.routes = routes;
        // Spring Boot 4.2 has a new name for it.
        this.followsProxy = Stream.of("server.forward-headers-strategy", "server.request.header.forwarded.strategy")
                .anyMatch(property -> environment.getProperty(property, "none").matches("(?i)native|framework"));
    }

    Routes routes() {
        return routes;
    }

    /** The server has applied a proxy's headers already. A request without any keeps links that name no host. */
    Request requestOf(HttpServletRequest servlet) {
        Request request = JsonApiServlet.requestOf(MockRequest.asSent(servlet)).protectedBy(protections.of(servlet));
        boolean forwarded = followsProxy
                && Collections.list(MockRequest.innermost(servlet).getHeaderNames()).stream()
                        .anyMatch(name -> name.toLowerCase(Locale.ROOT).contains("forwarded"));
        return forwarded
                ? request.publicRoot(ServletUriComponentsBuilder.fromContextPath(servlet)
                        .build()
                        .toUriString())
                : request;
    }

    /** Returns the call of a controller's request, which the first use starts, and so negotiates. */
    HostedCall callOf(HttpServletRequest request) {
        if (request.getAttribute(CALL) instanceof HostedCall started) {
            return started;
        }
        HostedCall call = routes.host(requestOf(request));
        request.setAttribute(CALL, call);
        return call;
    }

    void send(Response answer, HttpServletRequest request, HttpServletResponse response) throws IOException {
        WaitingHooks.release();
        request.setAttribute(LENGTH, answer.length().orElse(0));
        new JsonApiServlet(routes).send(answer, request, response);
    }

    /** Returns the length of the document that was sent, if any was. */
    static int sentBytes(HttpServletRequest request) {
        return request.getAttribute(LENGTH) instanceof Integer length ? length : 0;
    }
}

package dev.linkage.jsonapi.web.servlet;

import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.http.CountingStream;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Serves {@link Routes}. Their paths are matched against the whole path within the web application, so map it to their
 * namespace, such as {@code /api/*}. The container's principal is that of each {@link Request}.
 *
 * <p>No request gets round the container's filters and constraints: see {@link Request#protectedBy}.
 */
@SuppressWarnings("exports") // A module that uses this class requires jakarta.servlet itself.
public final class JsonApiServlet extends HttpServlet {

    private static final long serialVersionUID = 1L;

    private static final int MAX_UNREAD_BYTES = 64 * 1024;
    private static final Pattern SURVIVES_A_FAILURE = Pattern.compile("(?i)Access-Control-.*|Vary");

    private final transient Routes routes;

    /** Creates a servlet for these routes. */
    public JsonApiServlet(Routes routes) {
        this.routes = routes;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        send(routes.handle(requestOf(request)), request, response);
    }

    /**
     * A container closes a connection whose request was not read to its end, which fails the client's next request on
     * it. So a short body that nobody needed is read now, and for any other the client is told.
     */
    private static void finishBody(HttpServletRequest request, HttpServletResponse response) throws IOException {
        long length = request.getContentLengthLong();
        if (length <= 0 && request.getHeader("Transfer-Encoding") == null) {
            return;
        }
        // To ask for the stream would tell a client that expects 100 Continue to send its body.
        boolean expects = request.getHeader("Expect") != null;
        try {
            if (!expects && request.getInputStream().readNBytes(MAX_UNREAD_BYTES).length < MAX_UNREAD_BYTES) {
                return;
            }
        } catch (IOException | IllegalStateException e) {
            // The body is broken, or a filter took it as text. The answer may still get through.
        }
        response.setHeader("Connection", "close");
    }

    /**
     * Sends a response that is ready, such as that of a {@linkplain Routes#host hosted call}.
     *
     * <p>For integrations, not for applications. An application only registers the servlet.
     */
    public void send(Response answer, HttpServletRequest request, HttpServletResponse response) throws IOException {
        finishBody(request, response);
        boolean hasBody = !request.getMethod().equals("HEAD");
        Map<String, List<String>> earlier = answer.length().isPresent() ? Map.of() : headersOf(response);
        try {
            write(answer, response, hasBody);
        } catch (RuntimeException e) {
            // Only a streamed document gets here. Once it has begun, an abort tells the client that it is not whole.
            if (response.isCommitted()) {
                throw e;
            }
            response.reset();
            earlier.forEach((name, values) -> setHeader(response, name, values));
            Response failure = routes.respondTo(e);
            answer.headers().forEach((name, values) -> {
                if (SURVIVES_A_FAILURE.matcher(name).matches()) {
                    values.stream()
                            .filter(value -> !failure.headers()
                                    .getOrDefault(name, List.of())
                                    .contains(value))
                            .forEach(value -> failure.header(name, value));
                }
            });
            write(failure, response, hasBody);
        }
    }

    /** Returns what filters have set, such as those for CORS and security. */
    private static Map<String, List<String>> headersOf(HttpServletResponse response) {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        response.getHeaderNames().forEach(name -> headers.put(name, List.copyOf(response.getHeaders(name))));
        return headers;
    }

    private static void setHeader(HttpServletResponse response, String name, List<String> values) {
        values.stream().limit(1).forEach(value -> response.setHeader(name, value));
        values.stream().skip(1).forEach(value -> response.addHeader(name, value));
    }

    /**
     * Returns a servlet request as the routes take it.
     *
     * <p>For integrations, not for applications. An application only registers the servlet.
     */
    public static Request requestOf(HttpServletRequest servlet) {
        String path = servlet.getRequestURI().substring(servlet.getContextPath().length());
        String query = servlet.getQueryString();
        Request request = Request.of(servlet.getMethod(), query == null ? path : path + '?' + query)
                .contextPath(servlet.getServletContext().getContextPath())
                .principal(servlet.getUserPrincipal())
                .protectedBy(new ContainerRules(servlet)::check)
                .body(new DeferredBody(servlet));
        for (String name : Collections.list(servlet.getHeaderNames())) {
            if (request.header(name).isEmpty()) {
                Collections.list(servlet.getHeaders(name)).forEach(value -> request.header(name, value));
            }
        }
        // HTTP/2 has the host elsewhere.
        return request.header("Host").isPresent()
                ? request
                : request.header("Host", servlet.getServerName() + ':' + servlet.getServerPort());
    }

    private static void write(Response answer, HttpServletResponse response, boolean hasBody) throws IOException {
        response.setStatus(answer.status());
        // A framework may have set a default, which a second header would not replace.
        response.setContentType(null);
        answer.headers().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        if (answer.status() == HttpServletResponse.SC_NO_CONTENT) {
            return;
        }
        if (answer.status() == HttpServletResponse.SC_NOT_MODIFIED) {
            // Or else a container gives it the length 0, which a cache would take for that of the body it holds.
            response.flushBuffer();
            return;
        }
        answer.length().ifPresent(response::setContentLength);
        if (hasBody) {
            answer.writeTo(response.getOutputStream());
        } else if (answer.length().isEmpty()) {
            // A stream is read even for HEAD, since that is what closes it.
            CountingStream body = new CountingStream(OutputStream.nullOutputStream());
            answer.writeTo(body);
            response.setContentLengthLong(body.count());
        }
    }
}

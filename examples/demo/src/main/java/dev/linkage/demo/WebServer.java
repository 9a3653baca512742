package dev.linkage.demo;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;

/** Jetty, on the loopback address. */
final class WebServer {

    static final String HOST = "127.0.0.1";

    /** Room for a filter of a thousand UUIDs. */
    private static final int HEADER_BYTES = 64 * 1024;

    private final Server server = new Server();

    private WebServer(Routes routes, int port) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(HEADER_BYTES);
        // An id may have any character. The routes decode each segment themselves, and no path leads to a file.
        http.setUriCompliance(UriCompliance.DEFAULT.with(
                "ids",
                Violation.AMBIGUOUS_PATH_SEPARATOR,
                Violation.AMBIGUOUS_PATH_ENCODING,
                Violation.AMBIGUOUS_PATH_SEGMENT,
                Violation.SUSPICIOUS_PATH_CHARACTERS));
        ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setHost(HOST);
        connector.setPort(port);
        server.addConnector(connector);

        ServletContextHandler context = new ServletContextHandler();
        context.getServletHandler().setDecodeAmbiguousURIs(true);
        context.addFilter(new StatementCounter(), "/*", EnumSet.of(DispatcherType.REQUEST));
        context.addServlet(new JsonApiServlet(routes), "/*");
        context.addServlet(new Redirect(routes.rootPath() + "/docs"), "");
        server.setHandler(new LoopbackOnly(new Gzip(context)));

        // What Jetty refuses before any servlet sees it gets an error document too.
        server.setErrorHandler((request, response, callback) -> {
            int status = request.getAttribute(ErrorHandler.ERROR_STATUS) instanceof Integer given
                    ? given
                    : response.getStatus();
            Response answer = routes.respondTo(ApiError.of(status, HttpStatus.getMessage(status))
                    .detail(
                            status == HttpStatus.MISDIRECTED_REQUEST_421
                                    ? "The demo answers only to a loopback Host, such as " + HOST + " or localhost."
                                    : "The HTTP server refused the request line or a header.")
                    .toException());
            answer.headers().forEach(response.getHeaders()::put);
            response.getHeaders().put("Sql-Statements", 0);
            response.write(true, ByteBuffer.wrap(answer.body()), callback);
            return true;
        });
    }

    static WebServer start(Routes routes, int port) {
        WebServer started = new WebServer(routes, port);
        try {
            started.server.start();
        } catch (IOException e) {
            throw new StartupFailure(
                    "Can't listen on port " + port + ", which may be in use. Choose another with --port.");
        } catch (Exception e) {
            throw new StartupFailure("Can't start the server", e);
        }
        return started;
    }

    void join() throws InterruptedException {
        server.join();
    }
}

package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Starts real servers on the loopback address, and stops them after each test. */
final class Servers implements AfterEachCallback {

    static final String JSON_API = "application/vnd.api+json";
    static final String ATOMIC = JSON_API + ";ext=\"https://jsonapi.org/ext/atomic\"";

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();

    private final List<Server> started = new ArrayList<>();

    Client serve(RoutesBuilder routes) {
        return serve(routes, "/");
    }

    Client serve(RoutesBuilder routes, String contextPath) {
        return serve(routes, new ServletContextHandler(contextPath));
    }

    Client serve(RoutesBuilder routes, ServletContextHandler context) {
        Server server = new Server();
        HttpConfiguration http = new HttpConfiguration();
        http.setUriCompliance(UriCompliance.LEGACY);
        ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setHost("127.0.0.1");
        server.addConnector(connector);

        context.getServletHandler().setDecodeAmbiguousURIs(true);
        context.addServlet(new JsonApiServlet(routes.build()), "/*");
        server.setHandler(context);
        started.add(server);
        try {
            server.start();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return new Client("http://127.0.0.1:" + connector.getLocalPort(), Map.of());
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        for (Server server : started) {
            server.stop();
        }
    }

    record Client(String origin, Map<String, String> headers) {

        Client with(String name, String value) {
            Map<String, String> more = new HashMap<>(headers);
            more.put(name, value);
            return new Client(origin, more);
        }

        Reply get(String target) {
            return send("GET", target, null);
        }

        Reply operations(String... operations) {
            return with("Content-Type", ATOMIC)
                    .send("POST", "/api/operations", "{'atomic:operations': [" + String.join(",", operations) + "]}");
        }

        /** Sends a body in which single quotes stand for double ones. */
        Reply send(String method, String target, String body) {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + target))
                    .method(
                            method,
                            body == null
                                    ? HttpRequest.BodyPublishers.noBody()
                                    : HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
            if (body != null) {
                request.header("Content-Type", JSON_API);
            }
            headers.forEach(request::setHeader);
            try {
                return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    record Reply(HttpResponse<String> response) {

        int status() {
            return response.statusCode();
        }

        Reply expect(int status) {
            assertThat(status())
                    .as("%s gave %s", response.request(), response.body())
                    .isEqualTo(status);
            return this;
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        JsonNode at(String pointer) {
            return JsonMapper.shared().readTree(response.body()).at(pointer);
        }

        String text(String pointer) {
            return at(pointer).asString();
        }

        List<String> each(String array, String pointer) {
            return at(array)
                    .valueStream()
                    .map(element -> element.at(pointer).asString())
                    .toList();
        }

        List<String> ids() {
            return expect(200).each("/data", "/id");
        }
    }
}

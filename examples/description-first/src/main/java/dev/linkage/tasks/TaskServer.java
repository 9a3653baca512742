package dev.linkage.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.openapi.OpenApiRoutes;
import dev.linkage.jsonapi.openapi.Operation;
import dev.linkage.jsonapi.web.Guard;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.UUID;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import tools.jackson.databind.JsonNode;

/** Serves {@code tasks.yaml}. Its operation {@code removeTask} has no handler, to show the 501. */
public final class TaskServer {

    private TaskServer() {}

    /** Serves on port 8080, and prints the token that writes need. */
    public static void main(String[] arguments) throws Exception {
        String token = UUID.randomUUID().toString();
        Server server = start(routes(new Tasks(), token), 8080);
        System.out.println("See " + server.getURI() + "api/v1/openapi.json. Writes need the bearer token " + token);
        server.join();
    }

    static Routes routes(Tasks tasks, String token) {
        JsonApi api = JsonApi.builder().resource(Task.class).build();
        // docs:start openapi-description-first
        OpenApiRoutes operations = OpenApiRoutes.load(TaskServer.class, "tasks.yaml")
                .guard("token", bearer(token))
                .on("listTasks", call -> {
                    int priority = Operation.of(call).parameter("minPriority").asInt();
                    return tasks.from(priority);
                })
                .on("addTask", call -> {
                    JsonNode task = Operation.of(call).body().at("/data/attributes");
                    String title = task.path("title").asString();
                    return tasks.add(title, task.path("priority").asInt());
                })
                .validateResponses()
                .serveDescription();

        Routes routes = Routes.builder(api).mount("", operations).build();
        // docs:end
        return routes;
    }

    static Server start(Routes routes, int port) throws Exception {
        Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        ServletContextHandler context = new ServletContextHandler();
        context.addServlet(new JsonApiServlet(routes), "/api/*");
        server.setHandler(context);
        server.start();
        return server;
    }

    private static Guard bearer(String token) {
        byte[] expected = ("Bearer " + token).getBytes(UTF_8);
        return call -> {
            byte[] given = call.request().header("Authorization").orElse("").getBytes(UTF_8);
            return MessageDigest.isEqual(expected, given)
                    ? null
                    : Response.error(401, "Unauthorized").header("WWW-Authenticate", "Bearer");
        };
    }
}

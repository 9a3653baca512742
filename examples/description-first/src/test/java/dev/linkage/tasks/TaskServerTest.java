package dev.linkage.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.openapi.OpenApiRoutes;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class TaskServerTest {

    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Logger LOG = Logger.getLogger(OpenApiRoutes.class.getName());
    private static final String TOKEN = "open-sesame";

    private final Tasks tasks = new Tasks();
    private final List<String> logged = new CopyOnWriteArrayList<>();
    private Server server;

    @BeforeEach
    void start() throws Exception {
        LOG.setFilter(entry -> !logged.add(entry.getMessage()));
        server = TaskServer.start(TaskServer.routes(tasks, TOKEN), 0);
    }

    @AfterEach
    void stop() throws Exception {
        LOG.setFilter(null);
        server.stop();
    }

    @Test
    void validInputReachesTheHandler() throws Exception {
        tasks.add("Dust", 1);

        assertThat(send("POST", "tasks", task("Shop", 4), TOKEN, 201)
                        .at("/data/id")
                        .asString())
                .isEqualTo("2");
        assertThat(send("GET", "tasks?minPriority=3", "", "", 200).findValuesAsString("title"))
                .containsExactly("Shop");
        assertThat(send("GET", "tasks", "", "", 200).path("data")).hasSize(2);
    }

    @Test
    void invalidInputIs400WithTheSourceOfEachFault() throws Exception {
        assertThat(send("POST", "tasks", task("", 9), TOKEN, 400).findValuesAsString("pointer"))
                .containsExactly("/data/attributes/title", "/data/attributes/priority");
        assertThat(send("GET", "tasks?minPriority=high", "", "", 400).findValuesAsString("parameter"))
                .containsExactly("minPriority");
        assertThat(tasks.from(0)).isEmpty();
    }

    @Test
    void aWriteWithoutTheTokenIs401() throws Exception {
        send("POST", "tasks", task("Shop", 4), "guess", 401);

        assertThat(tasks.from(0)).isEmpty();
    }

    @Test
    void anOperationWithoutAHandlerIs501() throws Exception {
        assertThat(send("DELETE", "tasks/1", "", TOKEN, 501)
                        .at("/errors/0/detail")
                        .asString())
                .contains("removeTask");
    }

    @Test
    void anInvalidResponseIsLoggedAndBecomes500() throws Exception {
        tasks.add("Panic", 6);

        JsonNode error = send("GET", "tasks", "", "", 500).at("/errors/0");

        assertThat(error.toString()).doesNotContain("priority");
        assertThat(logged)
                .singleElement()
                .asString()
                .contains(error.path("id").asString(), "/data/0/attributes/priority");
    }

    @Test
    void theServedDescriptionHasTheErrorResponses() throws Exception {
        assertThat(send("GET", "openapi.json", "", "", 200)
                        .at("/paths/~1tasks/post/responses")
                        .propertyNames())
                .containsExactly("201", "400", "401", "default");
    }

    private static String task(String title, int priority) {
        return """
                {"data": {"type": "tasks", "attributes": {"title": "%s", "priority": %d}}}""".formatted(title, priority);
    }

    private JsonNode send(String method, String path, String body, String token, int status) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(server.getURI().resolve("/api/v1/" + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/vnd.api+json")
                .header("Authorization", "Bearer " + token)
                .build();
        HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(response.body());
    }
}

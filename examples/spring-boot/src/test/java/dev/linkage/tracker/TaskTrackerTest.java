package dev.linkage.tracker;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Uses the application over HTTP. */
class TaskTrackerTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String PASSWORD = "long enough to pass";
    private static final List<Object> EVENTS = new CopyOnWriteArrayList<>();
    private static ConfigurableApplicationContext server;

    @BeforeAll
    static void start() {
        server = SpringApplication.run(TaskTracker.class, "--server.port=0", "--management.server.port=0");
        server.addApplicationListener(ApplicationListener.forPayload(EVENTS::add));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static JsonNode send(int status, String user, String method, String path, String body) throws Exception {
        String port = server.getEnvironment()
                .getProperty(path.startsWith("/actuator") ? "local.management.port" : "local.server.port");
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Content-Type", "application/vnd.api+json")
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        if (user != null) {
            request.header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth(user, PASSWORD, null));
        }
        HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(response.body());
    }

    private static JsonNode get(String user, String path) throws Exception {
        return send(200, user, "GET", path, "");
    }

    private static String account(String email) {
        return "{'data': {'type': 'accounts', 'attributes': {'email': '%s', 'password': '%s'}}}"
                .formatted(email, PASSWORD);
    }

    /** Returns the email of a new account, in the team of whoever invites it, or else in a new one. */
    private static String signUp(String inviter) throws Exception {
        String email = UUID.randomUUID() + "@example.com";
        assertThat(send(201, inviter, "POST", "/api/accounts", account(email))
                        .at("/data/attributes")
                        .propertyNames())
                .containsExactly("email");
        return email;
    }

    private static String task(String project, String assignee) {
        return ("{'data': {'type': 'tasks', 'attributes': {'title': 'Write'}, 'relationships': {'project': {'data': {'type': 'projects', 'id': '%s'}},"
                        + " 'assignee': {'data': {'type': 'accounts', 'id': '%s'}}}}}")
                .formatted(project, assignee);
    }

    private static String newProject(String user) throws Exception {
        return send(
                        201,
                        user,
                        "POST",
                        "/api/projects",
                        "{'data': {'type': 'projects', 'attributes': {'name': 'Launch'}}}")
                .at("/data/id")
                .asString();
    }

    private static String idOf(String user) throws Exception {
        return get(user, "/api/my/account").at("/data/id").asString();
    }

    @Test
    void onlyASignUpThatIsStoredHasAnEvent() throws Exception {
        String email = signUp(null);
        send(409, null, "POST", "/api/accounts", account(email));

        assertThat(EVENTS).containsOnlyOnce(new SignedUp(email));
        send(401, null, "GET", "/api/accounts", "");
    }

    @Test
    void aTeamSeesAndLinksToItsOwnRowsAlone() throws Exception {
        String founder = signUp(null);
        String colleague = signUp(founder);
        String stranger = signUp(null);
        String project = newProject(founder);

        send(201, founder, "POST", "/api/tasks", task(project, idOf(colleague)));
        send(404, founder, "POST", "/api/tasks", task(project, idOf(stranger)));
        send(404, stranger, "GET", "/api/projects/" + project, "");

        assertThat(get(colleague, "/api/my/tasks?include=project").findValuesAsString("name"))
                .containsExactly("Launch");
        assertThat(get(founder, "/api/my/tasks").path("data")).isEmpty();
        assertThat(get(stranger, "/api/accounts").findValuesAsString("email")).containsExactly(stranger);
    }

    @Test
    void aTaskIsPostponedByItsTeamAlone() throws Exception {
        String user = signUp(null);
        String task = send(
                        201,
                        user,
                        "POST",
                        "/api/tasks",
                        task(newProject(user), idOf(user)).replace("'Write'", "'Write', 'due': '2030-01-01'"))
                .at("/data/id")
                .asString();
        String path = "/api/tasks/" + task + "/postpone?include=project";

        send(404, signUp(null), "POST", path, "{'days': 1}");
        assertThat(send(422, user, "POST", path, "{'days': 0}")
                        .at("/errors/0/source/pointer")
                        .asString())
                .isEqualTo("/days");
        JsonNode moved = send(200, user, "POST", path, "{'days': 7}");

        assertThat(moved.at("/data/attributes/due").asString()).isEqualTo("2030-01-08");
        assertThat(moved.at("/included/0/attributes/name").asString()).isEqualTo("Launch");
    }

    @Test
    void aDeletedTaskIsHiddenAndKept() throws Exception {
        String user = signUp(null);
        String project = newProject(user);
        String task = send(201, user, "POST", "/api/tasks", task(project, idOf(user)))
                .at("/data/id")
                .asString();

        send(204, user, "DELETE", "/api/tasks/" + task, "");

        assertThat(get(user, "/api/projects/" + project + "/tasks").path("data"))
                .isEmpty();
        assertThat(server.getBean(JdbcTemplate.class)
                        .queryForList(
                                "select cast(id as varchar) from task where deleted_at is not null", String.class))
                .contains(task);
    }

    @Test
    void actuatorHasTheMetricsOfEachRoute() throws Exception {
        signUp(null);

        for (String metric : List.of(
                "jsonapi.requests?tag=route:accounts.create",
                "jsonapi.requests.statements",
                "jsonapi.storage?tag=operation:insert",
                "http.server.requests?tag=uri:/api/accounts")) {
            assertThat(get(null, "/actuator/metrics/" + metric)
                            .at("/measurements/0/value")
                            .asDouble())
                    .as(metric)
                    .isPositive();
        }
    }
}

package dev.linkage.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.manual.Pages;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Routes;
import io.javalin.Javalin;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.SecurityCollection;
import org.apache.tomcat.util.descriptor.web.SecurityConstraint;
import org.glassfish.jersey.jdkhttp.JdkHttpServerFactory;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RecipesTest {
    private static final String JSON_API = "application/vnd.api+json";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final List<Planet> planets =
            new CopyOnWriteArrayList<>(List.of(new Planet("sol/3", "Earth", 1), new Planet("sol/4", "Mars", 2)));
    private final Routes routes = Routes.builder(
                    JsonApi.builder().resource(Planet.class).build())
            .resource(
                    "planets",
                    type -> type.on(Action.LIST, call -> planets)
                            .on(
                                    Action.READ,
                                    call -> planets.stream()
                                            .filter(planet -> planet.id().equals(call.id()))
                                            .findFirst())
                            .on(Action.UPDATE, call -> call.input().applyTo(planets.get(1)))
                            .on(Action.DELETE, call -> {
                                planets.removeIf(planet -> planet.id().equals(call.id()));
                                return null;
                            }))
            .build();

    @BeforeAll
    static void keepTheServersQuiet() {
        Logger.getLogger("").setLevel(Level.SEVERE);
    }

    @Test
    void tomcatServesTheRoutes(@TempDir Path folder) throws Exception {
        Tomcat tomcat = TomcatRecipe.start(routes, folder);
        try {
            String url = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort()
                    + Pages.request("servlet").target();
            Pages.assertAnswer("servlet", 200, send(200, "GET", url, "").toString());
            checkRoutes(tomcat.getConnector().getLocalPort(), "");
        } finally {
            tomcat.stop();
            tomcat.destroy();
        }
    }

    @Test
    void noOtherMethodGetsRoundAConstraintOfTomcats(@TempDir Path folder) throws Exception {
        Tomcat tomcat = TomcatRecipe.start(routes, folder);
        try {
            SecurityCollection reads = new SecurityCollection();
            reads.addPattern("/api/planets");
            reads.addMethod("GET");
            SecurityConstraint constraint = new SecurityConstraint();
            constraint.addCollection(reads);
            constraint.addAuthRole("astronomer");
            ((Context) tomcat.getHost().findChild("")).addConstraint(constraint);
            String planets = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/api/planets";

            send(403, "HEAD", planets, "");
            send(200, "HEAD", planets + "/sol%2F3", "");
        } finally {
            tomcat.stop();
            tomcat.destroy();
        }
    }

    @Test
    void javalinServesTheRoutesBesideItsOwnHandler() throws Exception {
        Javalin javalin = JavalinRecipe.create(routes, planets).start("127.0.0.1", 0);
        try {
            String nearest = "http://127.0.0.1:" + javalin.port() + "/nearest";
            assertThat(send(200, "GET", nearest + "?fields[planets]=name", "").at("/data/attributes"))
                    .hasToString("{\"name\":\"Earth\"}");
            assertThat(send(400, "GET", nearest + "?include=rings", "")
                            .at("/errors/0/source/parameter")
                            .asString())
                    .isEqualTo("include");
            checkRoutes(javalin.port(), "");
        } finally {
            javalin.stop();
        }
    }

    @Test
    void jaxRsServesTheRoutesUnderItsRoot() throws Exception {
        HttpServer server = JdkHttpServerFactory.createHttpServer(
                URI.create("http://127.0.0.1:0/sky"), new ResourceConfig().register(new RoutesFilter(routes)));
        try {
            checkRoutes(server.getAddress().getPort(), "/sky");
        } finally {
            server.stop(0);
        }
    }

    private void checkRoutes(int port, String root) throws Exception {
        String origin = "http://127.0.0.1:" + port;
        JsonNode found = send(200, "GET", origin + root + "/api/planets?filter[moons][gt]=1", "");
        String mars = origin + found.at("/data/0/links/self").asString();

        assertThat(mars).isEqualTo(origin + root + "/api/planets/sol%2F4");
        assertThat(send(200, "GET", mars, "").at("/data/id").asString()).isEqualTo("sol/4");
        assertThat(send(200, "HEAD", mars, "").isMissingNode()).isTrue();
        assertThat(send(200, "PATCH", mars, "{'data':{'type':'planets','id':'sol/4','attributes':{'name':'Ārēs'}}}")
                        .at("/data/attributes/name")
                        .asString())
                .isEqualTo("Ārēs");
        send(204, "DELETE", mars, "");
        assertThat(send(404, "GET", mars, "").at("/errors/0/code").asString()).isEqualTo("not-found");
    }

    private static JsonNode send(int status, String method, String url, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", JSON_API)
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        if (status != 204) {
            assertThat(response.headers().allValues("Content-Type")).containsExactly(JSON_API);
        }
        return JsonMapper.shared().readTree(response.body());
    }
}

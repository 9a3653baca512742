package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.web.Servers.Client;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which route serves a request: by its conditions, its method and the parts of its segments. */
class RouteMatchingTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private static Handler says(String answer) {
        return call -> Map.of("by", answer);
    }

    @Test
    void theFirstRouteWhoseConditionsHoldServes() {
        RoutesBuilder builder = Hats.routes();
        // docs:start route-conditions
        builder.mount(
                        "",
                        next -> next.whenHeader("Api-Version", "2").route("GET", "status", call -> Map.of("up", true)))
                .route("GET", "status", call -> Map.of("status", "up"));
        // docs:end
        Client client = servers.serve(builder);

        assertThat(client.with("Api-Version", "2").get("/api/status").text("/up"))
                .isEqualTo("true");
        assertThat(client.with("api-version", "1, 2").get("/api/status").text("/up"))
                .isEqualTo("true");
        assertThat(client.with("Api-Version", "22").get("/api/status").text("/status"))
                .isEqualTo("up");
        assertThat(client.get("/api/status").response().headers().allValues("Vary"))
                .anyMatch(vary -> vary.contains("Api-Version"));
    }

    @Test
    void conditionsAddUpThroughScopes() {
        Client client = servers.serve(Hats.routes()
                .mount(
                        "",
                        outer -> outer.whenHost("127.0.0.1")
                                .mount(
                                        "",
                                        inner -> inner.when(request ->
                                                        request.header("Beta").isPresent())
                                                .route("GET", "a", says("both")))
                                .route("GET", "b", says("host")))
                .mount(
                        "",
                        other -> other.whenHost("example.com")
                                .whenHeader("Beta", "1")
                                .route("GET", "c", says("elsewhere"))));

        assertThat(client.with("Beta", "1").get("/api/a").text("/by")).isEqualTo("both");
        assertThat(client.get("/api/b").text("/by")).isEqualTo("host");
        client.get("/api/a").expect(404);
        client.with("Beta", "1").get("/api/c").expect(404);
    }

    @Test
    void aBatchAndTheIndexHeedConditions() {
        Client client = servers.serve(Hats.routes()
                .index(true)
                .resource("users", users -> users.writable())
                .resource("hats", hats -> hats.writable().whenHeader("Area", "shop")));
        String update = "{'op': 'update', 'data': " + Hats.hat("1", "blue") + "}";

        assertThat(client.operations(update).status()).isBetween(400, 404);
        assertThat(client.get("/api").at("/meta/collections").propertyNames()).containsExactly("users");

        Client shop = client.with("Area", "shop");
        assertThat(shop.get("/api/hats/1").text("/data/attributes/colour")).isEqualTo("red");
        shop.operations(update).expect(200);
        assertThat(shop.get("/api").at("/meta/collections").propertyNames()).contains("hats");
    }

    @Test
    void aRouteThatNoRequestCanReachFailsTheBuild() {
        RoutesBuilder routes = Hats.routes()
                .route("GET", "a", says("all"))
                .mount("", some -> some.whenHeader("Beta", "1").route("GET", "a", says("beta")));

        assertThatThrownBy(routes::build).hasMessageContaining("No request can reach");
    }

    @Test
    void aRouteCanTakeAnyMethodThatHasNoneOfItsOwn() {
        Client client = servers.serve(Hats.routes()
                .route("*", "echo", call -> Map.of("by", call.request().method()))
                .route("PUT", "echo", says("its own")));

        assertThat(List.of("GET", "POST", "DELETE", "PURGE", "PUT"))
                .map(method -> client.send(method, "/api/echo", null).text("/by"))
                .containsExactly("GET", "POST", "DELETE", "PURGE", "its own");
    }

    @Test
    void aSegmentCanMixTextAndParameters() {
        RoutesBuilder routes = Hats.routes()
                .route("GET", "notes/{id}", call -> Map.of("by", "plain " + call.parameter("id")))
                .route("GET", "notes/{id}.json", call -> Map.of("by", "json " + call.parameter("id")))
                .route("GET", "notes/all.json", says("literal"))
                .route(
                        "file",
                        "GET",
                        "files/{name}.{format}",
                        call -> Map.of("by", call.parameter("name") + '|' + call.parameter("format")));
        Client client = servers.serve(routes);

        assertThat(List.of(
                        "notes/7", "notes/7.json", "notes/.json", "notes/all.json", "files/a.tar.gz", "files/a%20b.c"))
                .map(path -> client.get("/api/" + path).text("/by"))
                .containsExactly("plain 7", "json 7", "plain .json", "literal", "a.tar|gz", "a b|c");
        client.get("/api/files/a").expect(404);
        client.get("/api/files/a.").expect(404);
        assertThat(routes.build().url("file", "a b", "txt")).isEqualTo("/api/files/a%20b.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{a}{b}", "{a.json"})
    void aSegmentThatCannotBeSplitFailsTheBuild(String path) {
        assertThatThrownBy(() -> Hats.routes().route("GET", path, says("")).build())
                .hasMessageContaining("a brace is not closed, or two parameters have no text between them");
    }
}

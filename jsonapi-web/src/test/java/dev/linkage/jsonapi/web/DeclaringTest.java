package dev.linkage.jsonapi.web;

import static dev.linkage.jsonapi.web.Hats.data;
import static dev.linkage.jsonapi.web.Hats.hat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DeclaringTest {

    public static final class Discovered implements RouteModule {
        @Override
        public void declare(RouteGroup routes) {
            routes.route("GET", "found", call -> call.api().meta("found", true));
        }
    }

    @RegisterExtension
    final Servers servers = new Servers();

    private static RoutesBuilder untyped() {
        return Routes.builder(JsonApi.builder().build());
    }

    private static List<String> table(RoutesBuilder routes) {
        return routes.build().list().stream().map(Route::toString).toList();
    }

    @Test
    void aSingularNameAndItsRelationshipsGiveTheWholeFamily() {
        RoutesBuilder routes = untyped()
                .resource(
                        "post",
                        post -> post.relationships("author", "email-templates").on(Action.LIST, call -> List.of()));
        assertThat(table(routes))
                .containsExactly(
                        "GET /api/posts",
                        "POST /api/posts",
                        "GET /api/posts/{id}",
                        "PATCH /api/posts/{id}",
                        "DELETE /api/posts/{id}",
                        "GET /api/posts/{id}/author",
                        "GET /api/posts/{id}/relationships/author",
                        "PATCH /api/posts/{id}/relationships/author",
                        "GET /api/posts/{id}/email-templates",
                        "GET /api/posts/{id}/relationships/email-templates",
                        "PATCH /api/posts/{id}/relationships/email-templates",
                        "POST /api/posts/{id}/relationships/email-templates",
                        "DELETE /api/posts/{id}/relationships/email-templates");
        Client client = servers.serve(routes);
        assertThat(client.get("/api/posts").ids()).isEmpty();
        assertThat(client.get("/api/posts/1/author").expect(501).text("/errors/0/detail"))
                .contains("posts.author.related");
    }

    @Test
    void theNamespaceVersionAndPathShapeBothRoutesAndLinks() {
        Client client = servers.serve(
                Hats.routes().namespace("").version("v2").resource("hat", hats -> hats.path("head-wear")));
        Reply reply = client.get("/v2/head-wear/1?include=user").expect(200);
        assertThat(reply.text("/data/links/self")).isEqualTo("/v2/head-wear/1");
        assertThat(reply.at("/included/0/links").isMissingNode())
                .as("a type without routes has no links")
                .isTrue();
    }

    @Test
    void anUnknownPathIsAJsonApi404WithASuggestion() {
        Reply reply =
                servers.serve(Hats.routes().resource("hats")).get("/api/hatz/1").expect(404);
        assertThat(reply.header("Content-Type")).isEqualTo(Servers.JSON_API);
        assertThat(reply.text("/errors/0/detail")).contains("Did you mean 'hats'?");
    }

    @Test
    void actionsAreChosenForTheResourceAndForEachRelationship() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        hats -> hats.actions(Action.READ, Action.UPDATE)
                                .relationship("feathers", feathers -> feathers.actions(Action.LIST, Action.CREATE)))
                .resource("users", users -> users.actions(Action.CREATE).relationships()));
        client.get("/api/hats").expect(404);
        client.get("/api/users/1").expect(404);
        client.get("/api/users").expect(405);
        client.send("DELETE", "/api/hats/1", null).expect(403);
        client.send("PATCH", "/api/hats/1", data(hat("1", "blue"))).expect(200);
        client.send("POST", "/api/hats/1/relationships/feathers", data("[{'type': 'feathers', 'id': 'plain'}]"))
                .expect(204);
        client.send("PATCH", "/api/hats/1/relationships/feathers", data("[]")).expect(403);
    }

    @Test
    void aClosedRelationshipIsClosedInTheBodyTooButMayBeEchoed() {
        Client client = servers.serve(Hats.routes()
                .resource("hats", hats -> hats.writable().relationship("user", RelationshipRoutes::readOnly)));
        String body =
                data("{'type': 'hats', 'id': '1', 'relationships': {'user': {'data': {'type': 'users', 'id': 'ID'}}}}");
        client.send("PATCH", "/api/hats/1", body.replace("ID", "1")).expect(200);
        assertThat(client.send("PATCH", "/api/hats/1", body.replace("ID", "2"))
                        .expect(403)
                        .text("/errors/0/source/pointer"))
                .isEqualTo("/data/relationships/user");
    }

    @Test
    void putIsAnOptInReplacement() {
        Client client = servers.serve(
                Hats.routes().resource("hats", hats -> hats.writable().actions(Action.values())));
        Reply reply = client.send("PUT", "/api/hats/1", data(hat("1", "blue"))).expect(200);
        assertThat(reply.at("/data/attributes/hat-size").isNull()).isTrue();
        assertThat(reply.at("/data/relationships/user/data").isNull()).isTrue();
        assertThat(client.get("/api/hats/1/feathers").ids()).hasSize(1);
    }

    @Test
    void nestingScopesReadsAndWritesToTheParentAtAnyDepth() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "user",
                        users -> users.resource(
                                "hat",
                                hats -> hats.writable()
                                        .route(
                                                "GET",
                                                "ids",
                                                call -> call.api()
                                                        .meta(
                                                                "ids",
                                                                call.parameter("user-id") + ","
                                                                        + call.parameter("hat-id")))
                                        .resource("feather", ResourceRoutes::writable))));
        assertThat(client.get("/api/users/1/hats?sort=hat-size").ids()).containsExactly("2", "1");
        assertThat(client.get("/api/users/1/hats/2/ids").text("/meta/ids")).isEqualTo("1,2");
        assertThat(client.get("/api/users/2/hats/3/feathers").ids()).containsExactly("plain");
        for (String path : List.of(
                "users/9/hats",
                "users/1/hats/3",
                "users/1/hats/3/ids",
                "users/1/hats/3/user",
                "users/1/hats/3/feathers",
                "users/1/hats/3/feathers/plain")) {
            client.get("/api/" + path).expect(404);
        }
        client.send("PATCH", "/api/users/1/hats/3", data(hat("3", "x"))).expect(404);
        client.send("DELETE", "/api/users/1/hats/3/feathers/plain", null).expect(404);
        client.send("PATCH", "/api/users/1/hats/1/relationships/user", data("{'type': 'users', 'id': '2'}"))
                .expect(409);
        client.send(
                        "POST",
                        "/api/users/1/hats",
                        data("{'type': 'hats', 'relationships': {'user': {'data': {'type': 'users', 'id': '2'}}}}"))
                .expect(409);

        Reply created = client.send("POST", "/api/users/1/hats/2/feathers", data("{'type': 'feathers', 'id': 'new'}"))
                .expect(201);
        assertThat(created.header("Location")).isEqualTo("/api/users/1/hats/2/feathers/new");
        assertThat(client.get(created.header("Location")).text("/data/relationships/hat/data/id"))
                .isEqualTo("2");
        assertThat(client.get("/api/users/1/hats").ids()).containsExactly("1", "2");
    }

    @Test
    void extraRoutesTakeAnyMethodAndALiteralWinsOverAnId() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        hats -> hats.collectionRoute(
                                        "GET",
                                        "largest",
                                        call -> call.api()
                                                .store()
                                                .find(call.query()
                                                        .sortBy("-hat-size")
                                                        .pageSize(1)))
                                .route(
                                        "REPORT",
                                        "worn/{year}",
                                        call -> Response.of(
                                                200,
                                                "text/plain",
                                                (call.id() + " in " + call.parameter("year")).getBytes(UTF_8)))));
        assertThat(client.get("/api/hats/largest").ids()).containsExactly("3");
        assertThat(client.send("REPORT", "/api/hats/2/worn/2026", null)
                        .response()
                        .body())
                .isEqualTo("2 in 2026");
        client.send("REPORT", "/api/hats/9/worn/2026", null).expect(404);
    }

    @Test
    void guardsAddUpOuterFirstAndPassValuesOn() {
        Function<String, Guard> marking = mark -> call -> {
            call.put("trail", call.value("trail", String.class).orElse("") + mark);
            return call.request()
                    .header("Stop")
                    .filter(mark::equals)
                    .map(any -> Response.error(401, "Sign in").header("WWW-Authenticate", "Bearer"))
                    .orElse(null);
        };
        Client client = servers.serve(untyped()
                .value("tier", "outer")
                .mount(
                        "admin",
                        admin -> admin.guard(marking.apply("b"))
                                .mount(
                                        "deep",
                                        deep -> deep.route(
                                                        "GET",
                                                        "trail",
                                                        call -> call.api()
                                                                .meta(
                                                                        "trail",
                                                                        call.value("trail", String.class)
                                                                                .orElseThrow())
                                                                .meta(
                                                                        "tier",
                                                                        call.route()
                                                                                .values()
                                                                                .get("tier")))
                                                .guard(marking.apply("d"))
                                                .value("tier", "inner"))
                                .guard(marking.apply("c")))
                .route("GET", "open", call -> null)
                .guard(marking.apply("a")));
        assertThat(client.get("/api/admin/deep/trail").at("/meta").toString())
                .isEqualTo("{\"trail\":\"abcd\",\"tier\":\"inner\"}");
        assertThat(client.with("Stop", "c")
                        .get("/api/admin/deep/trail")
                        .expect(401)
                        .header("WWW-Authenticate"))
                .isEqualTo("Bearer");
        client.with("Stop", "c").get("/api/open").expect(204);
    }

    @Test
    void modulesAreDiscovered() {
        assertThat(servers.serve(untyped().discoverModules())
                        .get("/api/found")
                        .at("/meta/found")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void routesHaveNamesAndBuildTheirUrls() {
        RoutesBuilder builder = Hats.routes()
                .resource("user", users -> users.resource("hat"))
                .route("where", "GET", "where", call -> call.api().meta("url", call.url("users.read", 1)));
        Routes routes = builder.build();
        assertThat(routes.url("users.hats.read", 1, "a/b")).isEqualTo("/api/users/1/hats/a%2Fb");
        assertThatThrownBy(() -> routes.url("users.reed")).hasMessageContaining("Did you mean 'users.read'?");
        assertThatThrownBy(() -> routes.url("users.read")).hasMessageContaining("[id]");
        assertThat(servers.serve(builder, "/shop").get("/shop/api/where").text("/meta/url"))
                .isEqualTo("/shop/api/users/1");
    }

    @Test
    void conflictsAreAllReportedAtStartUp() {
        RoutesBuilder routes = Hats.routes()
                .resource("hats", hats -> hats.relationship("usr", RelationshipRoutes::writable))
                .route("GET", "hats/{other}", call -> null)
                .route("hats.list", "GET", "elsewhere", call -> null)
                .resource("users", users -> users.resource("feathers"));
        assertThatThrownBy(routes::build)
                .hasMessageContainingAll(
                        "'hats.read' and 'hats.get' both serve GET /api/hats/{other}",
                        "both named 'hats.list'",
                        "Did you mean 'user'?",
                        "via(...)");
    }
}

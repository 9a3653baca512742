package dev.linkage.jsonapi.web;

import static dev.linkage.jsonapi.web.Hats.data;
import static dev.linkage.jsonapi.web.Hats.hat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Servers.Client;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a client or an application asks for is done, or is refused with the reason. */
class NothingIgnoredTest {

    record Note(int id, String text) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private final JsonApi api = JsonApi.builder().resource(Note.class).build();

    @Test
    void aResponseToACallerIsPrivateUnlessItSaysWhoMayStoreIt() {
        Client client = servers.serve(Routes.builder(api)
                .caller(request -> "guest")
                .route(
                        "GET",
                        "echo",
                        call -> Response.of(204)
                                .header(
                                        "Cache-Control",
                                        call.request().header("Wanted").orElseThrow())));
        Map.of(
                        "max-age=60", "private, max-age=60",
                        "private=\"ETag\"", "private, private=\"ETag\"",
                        "max-age=60, Public", "max-age=60, Public",
                        "private,max-age=1", "private,max-age=1",
                        "no-store", "no-store")
                .forEach((given, sent) -> assertThat(
                                client.with("Wanted", given).get("/api/echo").header("Cache-Control"))
                        .isEqualTo(sent));
    }

    @Test
    void aStreamIsNotFilteredOrSortedSoEitherIsRefused() {
        AtomicBoolean closed = new AtomicBoolean();
        Client client = servers.serve(Routes.builder(api)
                .guard(call -> call.query().wantsTotal() ? Response.error(403, "No totals") : null)
                .resource(
                        "notes",
                        notes -> notes.on(
                                Action.LIST, call -> Stream.of(new Note(1, "a")).onClose(() -> closed.set(true)))));
        assertThat(client.get("/api/notes?filter[text]=b&sort=text").expect(400).each("/errors", "/source/parameter"))
                .containsExactly("filter[text]", "sort");
        assertThat(closed).isTrue();
        assertThat(client.get("/api/notes").ids()).containsExactly("1");
    }

    @Test
    void aListOfAStoredTypeIsSortedUnlessItsHandlerHasReadTheSort() {
        Function<Call, List<Object>> hats = call -> Stream.of("1", "2")
                .map(id -> call.api().store().load("hats", id, Object.class))
                .toList();
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        routes -> routes.on(Action.LIST, hats::apply)
                                .collectionRoute(
                                        "GET",
                                        "own",
                                        call -> call.query().sort().isEmpty() ? null : hats.apply(call))));

        assertThat(client.get("/api/hats?sort=-id").ids()).containsExactly("2", "1");
        assertThat(client.get("/api/hats/own?sort=-id").ids()).containsExactly("1", "2");
    }

    @Test
    void onlyATagOfTheApplicationsOwnIsLeftToItsHandler() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        hats -> hats.wrap(Action.READ, (call, next) -> next.run())
                                .route("POST", "dust", call -> null)));
        String ofAnother = client.get("/api/hats/2").header("ETag");

        client.with("If-Match", "\"v1\"").send("POST", "/api/hats/1/dust", null).expect(204);
        client.with("If-Match", ofAnother)
                .send("POST", "/api/hats/1/dust", null)
                .expect(412);
    }

    @Test
    void aWriteThatReturnsAnEmptyOptionalFoundNothing() {
        Handler handler = call -> call.id().equals("1") ? null : Optional.empty();
        Client client = servers.serve(Routes.builder(api)
                .resource(
                        "notes",
                        notes -> notes.on(Action.UPDATE, handler)
                                .on(Action.REPLACE, handler)
                                .on(Action.DELETE, handler)));
        for (String method : List.of("PATCH", "PUT", "DELETE")) {
            String body = method.equals("DELETE") ? null : "{}";
            client.send(method, "/api/notes/1", body).expect(204);
            client.send(method, "/api/notes/2", body).expect(404);
        }
    }

    @Test
    void aQueryStringMayStartWithItsQuestionMark() {
        assertThat(QueryParser.of(api).parse("notes", "?sort=text").sort()).containsExactly("text");
    }

    @Test
    void anOperatorInAnotherSpellingGetsTheRightSuggestion() {
        Map.of("gte", "ge", "lte", "le")
                .forEach((given, meant) -> assertThatThrownBy(
                                () -> QueryParser.of(api).parse("notes", "filter[text][" + given + "]=a"))
                        .hasMessageContaining("Did you mean '" + meant + "'?"));
    }

    @Test
    void aResourceKeepsTheGuardsOfAllStoredOnes() {
        Client client = servers.serve(Hats.routes()
                .storedResources(each -> each.guard(call -> Response.error(401, "Sign in")))
                .resource("hats", ResourceRoutes::writable));
        client.send("DELETE", "/api/hats/2", null).expect(401);
    }

    @Test
    void aResourceAddsToTheConfigurationOfAllStoredOnes() {
        for (RoutesBuilder routes : List.of(
                Hats.routes().storedResources(ResourceRoutes::readOnly).resource("hat", ResourceRoutes::writable),
                Hats.routes().resource("hats", ResourceRoutes::writable).storedResources(ResourceRoutes::readOnly))) {
            Client client = servers.serve(routes);
            client.send("PATCH", "/api/hats/1", data(hat("1", "blue"))).expect(200);
            client.send("DELETE", "/api/users/1", null).expect(403);
        }
        assertThatThrownBy(Hats.routes()
                        .resource("hats", ResourceRoutes::readOnly)
                        .resource("hat", ResourceRoutes::writable)::build)
                .hasMessageContainingAll("'hats' is declared twice", "one resource(...)");
    }

    @Test
    void aBodyThatSetsAClosedRelationshipIsToldSo() {
        Client client = servers.serve(Hats.routes().resource("hats", hats -> hats.actions(Action.UPDATE)));
        String body =
                data("{'type': 'hats', 'id': '1', 'relationships': {'user': {'data': {'type': 'users', 'id': '2'}}}}");
        assertThat(client.send("PATCH", "/api/hats/1", body).expect(403).text("/errors/0/detail"))
                .contains("'user' are not enabled");
    }
}

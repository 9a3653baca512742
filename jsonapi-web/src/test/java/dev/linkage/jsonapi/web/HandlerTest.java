package dev.linkage.jsonapi.web;

import static dev.linkage.jsonapi.web.Hats.data;
import static dev.linkage.jsonapi.web.Hats.hat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import dev.linkage.jsonapi.write.Identifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What handlers get and return, and how their errors, warnings and messages end up. */
class HandlerTest {

    record Tag(String id) {}

    record Note(int id, String text, List<Tag> tags) {}

    public static final class Notes {
        final List<Note> all = new ArrayList<>(
                List.of(new Note(1, "b", List.of(new Tag("x"), new Tag("y"))), new Note(2, "a", List.of())));

        public List<Note> list(Call call) {
            return all;
        }

        public Optional<Note> read(Call call) {
            return all.stream().filter(note -> call.id().equals("" + note.id())).findFirst();
        }

        public Note create(Call call) throws IOException {
            Note sent = call.input().create(Note.class, identifier -> new Tag(identifier.id()));
            if (sent.text().isEmpty()) {
                throw new java.io.FileNotFoundException("/secret/path");
            }
            return new Note(3, sent.text(), sent.tags());
        }

        public void delete(Call call) {
            all.remove(read(call).orElseThrow());
        }
    }

    private static final Logger LOG = Logger.getLogger(Routes.class.getName());

    @RegisterExtension
    final Servers servers = new Servers();

    private final Notes notes = new Notes();
    private final List<LogRecord> logged = new java.util.concurrent.CopyOnWriteArrayList<>();

    @BeforeEach
    void captureTheLog() {
        LOG.setLevel(Level.FINE);
        LOG.setFilter(entry -> !logged.add(entry));
    }

    @AfterEach
    void releaseTheLog() {
        LOG.setLevel(null);
        LOG.setFilter(null);
    }

    private RoutesBuilder plain(Consumer<ResourceRoutes> more) {
        return Routes.builder(JsonApi.builder()
                        .resource(Note.class)
                        .resource(Tag.class)
                        .build())
                .resource("note", routes -> more.accept(routes.controller(notes)));
    }

    @Test
    void aControllerReturnsDomainObjects() {
        Client client = servers.serve(plain(routes -> {}));
        Reply page = client.get("/api/notes?sort=text&page[size]=1&include=tags");
        assertThat(page.ids()).containsExactly("2");
        assertThat(client.get(page.text("/links/next")).each("/included", "/id"))
                .containsExactly("x", "y");
        client.get("/api/notes/7").expect(404);
        client.get("/api/notes?include=nothing").expect(400);
        assertThat(client.send("POST", "/api/notes", data("{'type': 'notes', 'attributes': {'text': 'c'}}"))
                        .expect(201)
                        .header("Location"))
                .isEqualTo("/api/notes/3");
        client.send("PATCH", "/api/notes/1", "{}").expect(501);
        client.send("DELETE", "/api/notes/1", null).expect(204);
        assertThat(client.get("/api/notes").ids()).containsExactly("2");
    }

    @Test
    void relationshipHandlersReturnMembersAndGetIdentifiers() {
        List<Identifier> added = new ArrayList<>();
        Handler tags = call -> notes.read(call).orElseThrow().tags();
        Client client = servers.serve(plain(routes -> routes.relationship(
                "tags",
                each -> each.on(Action.LIST, tags).on(Action.READ, tags).on(Action.CREATE, call -> {
                    added.addAll(call.linkage());
                    return null;
                }))));
        assertThat(client.get("/api/notes/1/tags?sort=-id").ids()).containsExactly("y", "x");
        Reply linkage = client.get("/api/notes/1/relationships/tags?include=tags&page[size]=1");
        assertThat(linkage.at("/data").toString()).isEqualTo("[{\"type\":\"tags\",\"id\":\"x\"}]");
        assertThat(linkage.each("/included", "/id")).containsExactly("x");
        client.send("POST", "/api/notes/1/relationships/tags", data("[{'type': 'tags', 'id': 'z'}]"))
                .expect(204);
        assertThat(added).containsExactly(new Identifier("tags", "z"));
    }

    @Test
    void anExtraRouteAppliesTheQueryToWhateverItReturns() {
        Client client = servers.serve(plain(routes -> routes.route(
                        "GET", "first-tag", call -> notes.all.get(0).tags().get(0))
                .collectionRoute(
                        "GET",
                        "export",
                        call -> IntStream.range(0, 5000).mapToObj(id -> new Note(id, "x", List.of())))));
        assertThat(client.get("/api/notes/1/first-tag?fields[tags]=")
                        .expect(200)
                        .text("/data/type"))
                .isEqualTo("tags");
        Reply export = client.get("/api/notes/export?fields[notes]=text");
        assertThat(export.ids()).hasSize(5000);
        assertThat(export.header("Content-Length")).isNull();
    }

    @Test
    void aStreamThatFailsIsAnErrorEarlyAndAnAbortLate() {
        Client client = servers.serve(plain(routes -> routes.collectionRoute(
                "GET",
                "failing/{at}",
                call -> IntStream.range(0, 9000).mapToObj(id -> {
                    if (id == Integer.parseInt(call.parameter("at"))) {
                        throw new IllegalStateException();
                    }
                    return new Note(id, "x", List.of());
                }))));
        client.get("/api/notes/failing/5").expect(500);
        assertThatThrownBy(() -> client.get("/api/notes/failing/8000")).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aHandlerReplacesOrWrapsAGeneratedAction() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        hats -> hats.writable()
                                .on(
                                        Action.LIST,
                                        call -> call.api()
                                                .store()
                                                .find(call.query().where("colour", "red")))
                                .wrap(
                                        Action.READ,
                                        (call, next) ->
                                                next.run().meta("outer", true).header("X-Order", "outer"))
                                .wrap(Action.READ, (call, next) -> next.run().header("X-Order", "inner"))));
        assertThat(client.get("/api/hats").ids()).containsExactly("1");
        Reply reply = client.get("/api/hats/2");
        assertThat(reply.at("/meta/outer").asBoolean()).isTrue();
        assertThat(reply.response().headers().allValues("X-Order")).containsExactly("inner", "outer");
    }

    @Test
    void errorsFromAnywhereEndInOneDocumentAndRollBack() {
        JsonApi api = Hats.builder()
                .resource(
                        "hats",
                        hats -> hats.afterWrite(change -> Notices.add(
                                Severity.ERROR,
                                "too-bright",
                                notice -> notice.meta("limit", 3).pointer("/data"))))
                .build();
        Client client = servers.serve(Routes.builder(api)
                .catalogue(ApiError.of(422, "Too bright"))
                .catalogueFallback(ApiError.of(409, "Something else"))
                .resource(
                        "hats",
                        hats -> hats.writable().wrap(Action.UPDATE, (call, next) -> {
                            Notices.add(Severity.WARNING, "dye");
                            call.request().header("Also").ifPresent(code -> Notices.add(Severity.ERROR, code));
                            return next.run();
                        })));
        Reply one = client.send("PATCH", "/api/hats/1", data(hat("1", "neon"))).expect(422);
        assertThat(one.text("/errors/0/meta/limit")).isEqualTo("3");
        assertThat(one.text("/meta/warnings/0/code")).isEqualTo("dye");
        Reply two = client.with("Also", "unlisted")
                .send("PATCH", "/api/hats/1", data(hat("1", "neon")))
                .expect(400);
        assertThat(two.each("/errors", "/code")).containsExactly("unlisted", "too-bright");
        assertThat(two.each("/errors", "/status")).containsExactly("409", "422");
        assertThat(client.get("/api/hats/1").text("/data/attributes/colour")).isEqualTo("red");
    }

    @Test
    void warningsAndMessagesGoInMetaEvenOfA204() {
        JsonApi api = Hats.builder()
                .resource(
                        "hats",
                        hats -> hats.attribute("price", hat -> {
                                    Notices.add(Severity.INFO, "estimate");
                                    return 1;
                                })
                                .beforeWrite(change ->
                                        Notices.add(Severity.WARNING, "last-one", notice -> notice.detail("No more."))))
                .build();
        Client client = servers.serve(
                Routes.builder(api).catalogue(ApiError.of(400, "Last one")).resource("hats", ResourceRoutes::writable));
        assertThat(client.get("/api/hats").each("/meta/messages", "/code")).containsExactly("estimate");
        assertThat(client.send("DELETE", "/api/hats/2", null).expect(200).at("").toString())
                .isEqualTo(
                        "{'meta':{'warnings':[{'severity':'warning','code':'last-one','title':'Last one','detail':'No more.'}]}}"
                                .replace('\'', '"'));
        assertThatThrownBy(() -> Notices.add(Severity.INFO, "late")).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aReturnedErrorRollsBackToo() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        hats -> hats.route("POST", "burn", call -> {
                            call.api().store().delete("hats", call.id());
                            return Response.error(402, "Pay first").meta("price", 5);
                        })));
        Reply reply = client.send("POST", "/api/hats/2/burn", null).expect(402);
        assertThat(reply.text("/errors/0/code")).isEqualTo("pay-first");
        assertThat(reply.text("/meta/price")).isEqualTo("5");
        client.get("/api/hats/2").expect(200);
    }

    @Test
    void anExceptionIsMappedOrElseLoggedUnderTheIdThatTheClientGets() {
        String body = data("{'type': 'notes', 'attributes': {'text': ''}}");
        Client mapping = servers.serve(
                plain(routes -> {}).onException(IOException.class, e -> ApiError.of(507, "Disk trouble")));
        assertThat(mapping.send("POST", "/api/notes", body).expect(507).text("/errors/0/title"))
                .isEqualTo("Disk trouble");

        Reply reply = servers.serve(plain(routes -> {}))
                .send("POST", "/api/notes", body)
                .expect(500);
        assertThat(reply.response().body()).doesNotContain("secret", "Exception");
        assertThat(logged)
                .anyMatch(entry -> entry.getMessage().contains(reply.text("/errors/0/id"))
                        && entry.getThrown() instanceof IOException);
    }

    @Test
    void routesAreLoggedAtDebugLevel() {
        assertThat(plain(routes -> {}).build().list()).hasSameSizeAs(logged);
        assertThat(logged).allMatch(entry -> entry.getLevel().equals(Level.FINE));
    }

    @Test
    void aHeaderCannotBeSplit() {
        assertThatThrownBy(() -> Response.of(200).header("X-Name", "a\r\nSet-Cookie: b"))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

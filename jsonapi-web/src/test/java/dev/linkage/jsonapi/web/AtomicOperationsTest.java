package dev.linkage.jsonapi.web;

import static dev.linkage.jsonapi.web.Hats.hat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtomicOperationsTest {

    private static final String ADD_USER =
            "{'op': 'add', 'data': {'type': 'users', 'lid': 'u', 'attributes': {'name': 'C'}}}";

    @RegisterExtension
    final Servers servers = new Servers();

    private Client writable(JsonApiBuilder api) {
        return servers.serve(
                Routes.builder(api.build()).operationsAsOnePost().storedResources(ResourceRoutes::writable));
    }

    @Test
    void everyKindOfOperationWorksByRefHrefAndLid() {
        Client client = writable(Hats.builder().baseUrl("https://example.com/api"));
        Reply reply = client.operations(
                        ADD_USER,
                        "{'op': 'add', 'href': '/hats', 'data': {'type': 'hats', 'lid': 'h', 'relationships': {'user': {'data': {'type': 'users', 'lid': 'u'}}}}}",
                        "{'op': 'update', 'data': {'type': 'hats', 'lid': 'h', 'attributes': {'colour': 'new'}}}",
                        "{'op': 'update', 'href': 'https://example.com/api/hats/1', 'data': " + hat("1", "old") + "}",
                        "{'op': 'add', 'ref': {'type': 'users', 'lid': 'u', 'relationship': 'hats'}, 'data': [{'type': 'hats', 'id': '1'}, {'type': 'hats', 'id': '3'}]}",
                        "{'op': 'remove', 'href': '/api/users/3/relationships/hats', 'data': [{'type': 'hats', 'lid': 'h'}]}",
                        "{'op': 'update', 'ref': {'type': 'hats', 'id': '3', 'relationship': 'user'}, 'data': null}",
                        "{'op': 'remove', 'ref': {'type': 'hats', 'id': '2'}}")
                .expect(200);
        assertThat(reply.header("Content-Type")).isEqualTo(Servers.ATOMIC);
        assertThat(reply.each("/atomic:results", "/data/id")).containsExactly("3", "4", "4", "1", "", "", "", "");
        assertThat(client.get("/api/hats").each("/data", "/attributes/colour")).containsExactly("old", "&", "new");
        assertThat(client.get("/api/users/3/hats").ids()).containsExactly("1");
        client.operations("{'op': 'remove', 'href': 'hats/4'}").expect(204);
    }

    @Test
    void aMissingMemberIsBlamedOnItsOwnOperationAmongCreates() {
        String add =
                "{'op': 'add', 'data': {'type': 'hats', 'relationships': {'user': {'data': {'type': 'users', 'id': '%s'}}}}}";
        Client client = writable(Hats.builder());

        Reply reply = client.operations(add.formatted(1), add.formatted(2), add.formatted(9), add.formatted("x"))
                .expect(404);

        assertThat(reply.each("/errors", "/source/pointer"))
                .containsExactly("/atomic:operations/2/data/relationships/user/data");
        assertThat(client.operations(add.formatted(1), add.formatted(2), add.formatted(1))
                        .each("/atomic:results", "/data/relationships/user/data/id"))
                .containsExactly("1", "2", "1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            7                                                                              | 400 | ``
            {'op': 'move'}                                                                 | 400 | /op
            {'op': 'remove'}                                                               | 400 | ``
            {'op': 'remove', 'ref': {'type': 'hats', 'id': '1'}, 'href': '/hats/1'}        | 400 | ``
            {'op': 'remove', 'ref': {'type': 'hats'}}                                      | 400 | /ref
            {'op': 'remove', 'ref': {'type': 'hats', 'lid': 'u'}}                          | 400 | /ref/lid
            {'op': 'remove', 'ref': {'type': 'caps', 'id': '1'}}                           | 404 | ``
            {'op': 'remove', 'ref': {'type': 'hats', 'id': '1'}}                           | 409 | ``
            {'op': 'remove', 'href': 'https://other.example/api/hats/2'}                   | 404 | ``
            {'op': 'add', 'href': '/operations'}                                           | 400 | /href
            {'op': 'add', 'data': {'type': 'users', 'lid': 'u'}}                           | 400 | /data/lid
            {'op': 'add', 'data': {'type': 'users'}}                                       | 422 | /data
            {'op': 'add', 'ref': {'type': 'hats', 'id': '1'}, 'data': {'type': 'hats'}}    | 400 | /ref/id
            {'op': 'remove', 'ref': {'type': 'hats', 'id': '2'}, 'data': []}               | 400 | /data
            {'op': 'remove', 'href': '/hats/2', 'data': [{'type': 'users', 'id': '1'}]}    | 400 | /data
            {'op': 'remove', 'href': '/hats/2?filter%5Bcolour%5D=red'}                     | 400 | /href
            {'op': 'remove', 'href': '/feathers/a b'}                                      | 400 | /href
            {'op': 'add', 'ref': {'type': 'hats', 'id': '1', 'relationship': 'user'}}      | 403 | ``
            {'op': 'update', 'ref': {'type': 'hats', 'id': '1', 'relationship': 'user'}}   | 400 | ``
            {'op': 'update', 'ref': {'type': 'hats', 'id': '1'}, 'data': {'type': 'hats', 'id': '2'}} | 409 | /data/id
            """)
    void aFailureIsPointedAtAndUndoesAll(String operation, int status, String pointer) {
        Client client = writable(Hats.builder());
        assertThat(client.operations(ADD_USER, operation).expect(status).text("/errors/0/source/pointer"))
                .isEqualTo("/atomic:operations/1" + pointer);
        assertThat(client.get("/api/users").ids()).containsExactly("1", "2");
    }

    @Test
    void anHrefIsResolvedAsAUriReference() {
        Client paths = writable(Hats.builder());
        Client absolute = writable(Hats.builder().baseUrl("https://example.com/shop/api"));
        Function<String, String> update =
                href -> "{'op': 'update', 'href': '" + href + "', 'data': " + hat("1", href.length() + "") + "}";
        for (String href : List.of("./hats/1", "../api/hats/1", paths.origin() + "/api/hats/1")) {
            assertThat(paths.operations(update.apply(href)).expect(200).text("/atomic:results/0/data/id"))
                    .isEqualTo("1");
        }
        absolute.operations(update.apply("/shop/api/hats/1")).expect(200);
    }

    @Test
    void harmlessMembersOfAnOperationAreAccepted() {
        Reply reply = writable(Hats.builder())
                .operations(
                        "{'op': 'add', 'ref': {'type': 'hats', 'lid': 'h'}, 'data': {'type': 'hats', 'lid': 'h', 'relationships': {'@x': {'data': {'lid': 'y'}}}}}",
                        "{'op': 'update', 'meta': {}, 'data': {'type': 'hats', 'id': null, 'lid': 'h'}}");
        assertThat(reply.expect(200).each("/atomic:results", "/data/id")).containsExactly("4", "4");
    }

    @Test
    void eachOperationMeetsTheGuardsWrappersAndHooksOfItsRoute() {
        List<String> met = new ArrayList<>();
        JsonApi api = Hats.builder()
                .resource("users", users -> users.beforeWrite(change -> met.add("hook")))
                .build();
        Client client = servers.serve(Routes.builder(api)
                .operationsAsOnePost()
                .resource("feathers")
                .resource(
                        "users",
                        users -> users.writable().wrap(Action.CREATE, (call, next) -> {
                            met.add("wrapper");
                            return next.run();
                        }))
                .mount(
                        "admin",
                        admin -> admin.guard(
                                        call -> call.request().header("Key").isPresent()
                                                ? null
                                                : Response.error(401, "Sign in").header("WWW-Authenticate", "Key"))
                                .resource("hats", ResourceRoutes::writable)));
        String removeHat = "{'op': 'remove', 'ref': {'type': 'hats', 'id': '2'}}";
        assertThat(client.operations(ADD_USER, removeHat).expect(401).header("WWW-Authenticate"))
                .isEqualTo("Key");
        assertThat(met).containsExactly("wrapper", "hook");
        client.with("Key", "k").operations(removeHat).expect(204);
        client.operations("{'op': 'remove', 'ref': {'type': 'feathers', 'id': 'plain'}}")
                .expect(403);
    }

    @Test
    void aBatchThatCannotShareATransactionIsRefused() {
        record Note(int id) {}
        JsonApi api = Hats.builder()
                .resource(Note.class)
                .adapter(JooqAdapter.of(Hats.database("CREATE TABLE shoe (id INT PRIMARY KEY)"))
                        .exposeAll())
                .build();
        Client client = servers.serve(Routes.builder(api)
                .operationsAsOnePost()
                .storedResources(ResourceRoutes::writable)
                .resource("notes", notes -> notes.on(Action.CREATE, call -> new Note(1))));
        for (String type : List.of("shoes", "notes")) {
            String other = "{'op': 'add', 'data': {'type': '" + type + "', 'id': '1'}}";
            assertThat(client.operations(ADD_USER, other).expect(400).text("/errors/0/code"))
                    .isEqualTo("separate-transactions");
            client.operations(other).expect(200);
        }
        assertThat(client.get("/api/users").ids()).hasSize(2);
    }

    @Test
    void theRouteMakesWayForATypeOfItsName() {
        JsonApi api =
                Hats.builder().resource("hats", hats -> hats.type("operations")).build();
        Client client = servers.serve(Routes.builder(api)
                .operationsAsOnePost()
                .storedResources(ResourceRoutes::writable)
                .operationsPath("batch"));
        client.with("Content-Type", Servers.ATOMIC)
                .send("POST", "/api/batch", "{'atomic:operations': [" + ADD_USER + "]}")
                .expect(200);
        client.send("POST", "/api/operations", "{'data': {'type': 'operations'}}")
                .expect(201);
    }

    @Test
    void theRequestItselfIsChecked() {
        Client client = writable(Hats.builder().limits(Limits.defaults().with(Limit.OPERATIONS, 1)));
        client.send("POST", "/api/operations", "{'atomic:operations': [" + ADD_USER + "]}")
                .expect(415);
        client.operations().expect(400);
        client.with("If-Match", "*").operations(ADD_USER).expect(400);
        assertThat(client.operations(ADD_USER, ADD_USER).expect(400).text("/errors/0/detail"))
                .contains("at most 1");
    }
}

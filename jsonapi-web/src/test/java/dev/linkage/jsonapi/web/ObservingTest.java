package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What listeners, wrappers and hooks learn of requests. */
class ObservingTest {
    record Note(int id) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private final BlockingQueue<Activity> requests = new LinkedBlockingQueue<>();
    private final List<Activity> calls = new CopyOnWriteArrayList<>();

    private RoutesBuilder observed() {
        return Routes.builder(Hats.builder()
                .resource(Note.class)
                .listener(activity -> (activity.kind() == Activity.Kind.REQUEST ? requests : calls).add(activity))
                .build());
    }

    private String next() throws InterruptedException {
        return requests.poll(10, TimeUnit.SECONDS).toString().replaceFirst(" ms=\\S+", "");
    }

    @Test
    void aRequestHasItsRouteAndTheSumOfItsCalls() throws InterruptedException {
        Client client = servers.serve(observed().resource("users"));

        Reply reply = client.get("/api/users/1?include=hats");
        assertThat(next())
                .isEqualTo("REQUEST route=users.read type=users status=200 statements=2 rows=3 bytes="
                        + reply.header("Content-Length"));
        assertThat(calls)
                .map(call -> call.route().orElseThrow() + " " + call.type().orElseThrow())
                .containsExactly("users.read users", "users.read hats");

        client.get("/api/secret/7");
        assertThat(next()).startsWith("REQUEST route=- type=- status=404 statements=0 rows=0");
    }

    @Test
    void aStreamEndsOnceItIsWritten() throws InterruptedException {
        Client client = servers.serve(observed()
                .resource(
                        "notes",
                        notes -> notes.on(Action.LIST, call -> Stream.of(new Note(1)))
                                .collectionRoute(
                                        "GET", "broken", call -> Stream.of(0).map(zero -> new Note(1 / zero)))));

        String body = client.get("/api/notes").response().body();
        assertThat(next()).contains("status=200").endsWith("bytes=" + body.length());
        client.get("/api/notes/broken").expect(500);
        assertThat(next()).contains("route=notes.broken.get", "status=500");
    }

    @Test
    void wrappersOfScopesGoRoundEveryRouteInThem() {
        Function<String, Wrapper> marking = name -> (call, next) -> next.run().header("Passed", name);
        Client client = servers.serve(Hats.routes()
                .resource("users")
                .wrap(marking.apply("root"))
                .mount(
                        "shop",
                        shop -> shop.route("GET", "ping", call -> null)
                                .wrap(marking.apply("shop"))
                                .resource(
                                        "hats",
                                        hats -> hats.wrap(Action.READ, marking.apply("read"))
                                                .wrap(marking.apply("hats")))));

        assertThat(List.of("/api/users/1/hats", "/api/shop/ping", "/api/shop/hats/1"))
                .map(path ->
                        String.join(" ", client.get(path).response().headers().allValues("Passed")))
                .containsExactly("root", "shop root", "read hats shop root");
    }

    @Test
    void aBatchIsToldAfterItsCommitAndAHooksFailureIsNoError() {
        List<String> told = new CopyOnWriteArrayList<>();
        Client client = servers.serve(Routes.builder(Hats.builder()
                        .resource(
                                "hats",
                                hats -> hats.softDelete(
                                                Filter.where("colour", Operator.NE, "gone"),
                                                change -> change.set("colour", "gone"))
                                        .afterCommit(change -> {
                                            throw new IllegalStateException("The mail server is down");
                                        })
                                        .afterCommit(change -> told.add(change.verb() + " " + change.value("colour"))))
                        .build())
                .operationsAsOnePost()
                .resource("hats", ResourceRoutes::writable));
        String add = "{'op': 'add', 'data': " + Hats.hat(null, "new") + "}";

        client.operations(add, "{'op': 'remove', 'ref': {'type': 'hats', 'id': '99'}}")
                .expect(404);
        client.operations(add, "{'op': 'remove', 'ref': {'type': 'hats', 'id': '1'}}")
                .expect(200);

        assertThat(told).containsExactly("CREATE new", "DELETE gone");
    }
}

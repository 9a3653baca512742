package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.write.Identifier;
import java.util.List;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What protects the routes of a type holds wherever a request enters that type. */
class OtherWaysInTest {
    private static final Guard STAFF =
            call -> call.request().header("Staff").isPresent() ? null : Response.error(403, "Staff only");
    private static final String HAT = Hats.data("[{'type': 'hats', 'id': '3'}]");
    private static final String OWNER =
            "{'data': {'type': 'hats', 'id': '1', 'relationships': {'user': {'data': {'type': 'users', 'id': '2'}}}}}";

    @RegisterExtension
    final Servers servers = new Servers();

    private static RoutesBuilder guardedHats(JsonApiBuilder api) {
        return Routes.builder(api.build())
                .resource("users", ResourceRoutes::writable)
                .resource("hats", hats -> hats.writable().guard(STAFF));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "users?include=hats",
                "users/1/hats",
                "users/1/relationships/hats",
                "users?filter[hats.colour]=red",
                "users?filter[hats]=1",
                "users?filter=hats=any=(colour==red)",
                "users?sort=hats:count",
                "users?filter[hats:count][gt]=1",
                "users?page[hats][total]=true"
            })
    void aGuardHoldsOnEachWayOfReading(String target) {
        Client client = servers.serve(guardedHats(Hats.builder()));

        assertThat(client.get("/api/" + target).expect(403).text("/errors/0/detail"))
                .contains("Access.all()");
        client.with("Staff", "1").get("/api/" + target).expect(200);
    }

    @Test
    void whatIsServedUnaskedIsLeftOut() {
        Client client = servers.serve(guardedHats(
                Hats.builder().linkage(LinkagePolicy.ALWAYS).resource("users", users -> users.defaultInclude("hats"))));

        assertThat(client.get("/api/users/1").expect(200).response().body()).doesNotContain("\"type\":\"hats\"");
        assertThat(client.with("Staff", "1").get("/api/users/1").at("/included"))
                .hasSize(2);
    }

    @Test
    void aGuardHoldsForAWriteThroughARelationship() {
        Client client = servers.serve(guardedHats(Hats.builder()));

        client.send("POST", "/api/users/1/relationships/hats", HAT).expect(403);
        client.send("POST", "/api/users/1/relationships/hats", HAT.replace("3", "99"))
                .expect(403);
        client.with("Staff", "1")
                .send("POST", "/api/users/1/relationships/hats", HAT)
                .expect(204);
    }

    @Test
    void anAccessRuleDecidesInTheGuardsPlace() {
        JsonApiBuilder api =
                Hats.builder().everyResource((name, type) -> type.access(Object.class, caller -> Access.all()));

        servers.serve(guardedHats(api).caller(request -> "anyone"))
                .get("/api/users?include=hats")
                .expect(200);
    }

    @Test
    void aRuleThatIsTakenFromTheOwnerLeavesTheGuardInPlace() {
        JsonApiBuilder api = Hats.builder()
                .resource(
                        "users",
                        users -> users.access(Object.class, caller -> Access.where(Filter.not(Filter.eq("id", 99)))))
                .resource("hats", hats -> hats.accessVia("user"))
                .resource("feathers", feathers -> feathers.accessVia("hat"));
        Client client = servers.serve(guardedHats(api).caller(request -> "anyone"));

        client.get("/api/users?include=hats").expect(403);
        client.with("Staff", "1").get("/api/users?include=hats").expect(200);
    }

    @Test
    void theApplicationsOwnFilterAndWritesAreNotBound() {
        Client client = servers.serve(guardedHats(Hats.builder())
                .route(
                        "GET",
                        "red",
                        call -> call.api()
                                .store()
                                .find(call.api().query("users").where("hats.colour", "red")))
                .route("POST", "gift", call -> {
                    call.api().store().add(new Identifier("users", "1"), "hats", List.of(new Identifier("hats", "3")));
                    return null;
                }));

        assertThat(client.get("/api/red").ids()).containsExactly("1");
        client.send("POST", "/api/gift", null).expect(204);
    }

    @Test
    void whatProtectsARelationshipsRouteHoldsForABodyAndForItsOtherEnd() {
        Client guarded = servers.serve(Hats.routes()
                .guard(call -> call.route().name().equals("hats.user.set") ? STAFF.check(call) : null)
                .storedResources(ResourceRoutes::writable));
        Client wrapped = servers.serve(Hats.routes()
                .storedResources(ResourceRoutes::writable)
                .resource(
                        "hats",
                        hats -> hats.relationship(
                                "user", user -> user.wrap(Action.UPDATE, (call, next) -> next.run()))));

        for (Client client : List.of(guarded, wrapped)) {
            client.send("PATCH", "/api/hats/1", OWNER).expect(403);
            client.send("POST", "/api/users/1/relationships/hats", HAT).expect(403);
            client.send("PATCH", "/api/hats/1", OWNER.replace("'2'", "'1'")).expect(200);
        }
        guarded.with("Staff", "1").send("PATCH", "/api/hats/1", OWNER).expect(200);
        wrapped.send("PATCH", "/api/hats/1/relationships/user", Hats.data("{'type': 'users', 'id': '2'}"))
                .expect(204);
    }

    @Test
    void routesReachOnlyTheTypesThatHaveRoutesOrAreNamed() {
        Client client = servers.serve(
                Routes.builder(Hats.unnamed().resource("feathers", type -> {}).build())
                        .resource("hats", ResourceRoutes::writable));

        assertThat(client.get("/api/hats?include=user").expect(403).text("/errors/0/detail"))
                .contains("resource(\"users\")");
        client.get("/api/hats?sort=user.name").expect(403);
        client.get("/api/hats/1/user").expect(403);
        client.get("/api/hats?include=feathers&filter[user]=1").expect(200);
        client.send("PATCH", "/api/hats/1", OWNER).expect(200);
    }

    @Test
    void aReadOnlyTypeIsNeitherChangedNorDeletedThroughItsParent() {
        DSLContext tables = Hats.database("""
                CREATE TABLE customer (id INT PRIMARY KEY);
                CREATE TABLE payment (id INT PRIMARY KEY, customer_id INT REFERENCES customer ON DELETE CASCADE);
                CREATE TABLE visit (id INT PRIMARY KEY, customer_id INT REFERENCES customer ON DELETE SET NULL);
                CREATE TABLE tag (id INT PRIMARY KEY);
                CREATE TABLE customer_tag (customer_id INT REFERENCES customer, tag_id INT REFERENCES tag, PRIMARY KEY (customer_id, tag_id));
                INSERT INTO customer VALUES (1), (2), (3);
                INSERT INTO payment VALUES (1, 1);
                INSERT INTO visit VALUES (1, 3);
                INSERT INTO tag VALUES (1);
                """);
        Function<JsonApiBuilder, Client> serve = api -> servers.serve(
                Routes.builder(api.adapter(JooqAdapter.of(tables).exposeAll()).build())
                        .storedResources(ResourceRoutes::readOnly)
                        .resource("customers", ResourceRoutes::writable));
        Client client = serve.apply(JsonApi.builder());
        String tag = Hats.data("[{'type': 'tags', 'id': '1'}]");

        client.send("POST", "/api/customers/2/relationships/payments", Hats.data("[{'type': 'payments', 'id': '1'}]"))
                .expect(403);
        assertThat(client.send("DELETE", "/api/customers/1", null).expect(403).text("/errors/0/detail"))
                .contains("Action.DELETE");
        client.send("POST", "/api/customers/2/relationships/tags", tag).expect(403);
        serve.apply(JsonApi.builder().resource("customers", type -> type.openLinks("tags")))
                .send("POST", "/api/customers/2/relationships/tags", tag)
                .expect(204);
        client.send("DELETE", "/api/customers/2", null).expect(204);
        assertThat(client.send("DELETE", "/api/customers/3", null).expect(409).text("/errors/0/detail"))
                .contains("'visits'", "Action.UPDATE");
        assertThat(client.get("/api/customers/1/payments").ids()).containsExactly("1");
    }

    @Test
    void aHintNamesNoRouteThatTheClientCouldNotCall() {
        Client client = servers.serve(Hats.routes()
                .resource("users")
                .mount("", group -> group.whenHost("admin.example.com").resource("feathers"))
                .mount("staff", group -> group.guard(STAFF).resource("hats")));

        assertThat(client.get("/api/x").expect(404).text("/errors/0/detail"))
                .contains("users")
                .doesNotContain("feathers", "staff");
        assertThat(client.get("/api/staff/hat").text("/errors/0/detail")).doesNotContain("hats");
        assertThat(client.with("Staff", "1").get("/api/staff/hat").text("/errors/0/detail"))
                .contains("hats");
    }

    @Test
    void batchesAreClosedUntilTheyAreOpened() {
        Client client = servers.serve(Routes.builder(Hats.builder().build()).storedResources(ResourceRoutes::writable));

        assertThat(client.operations("{'op': 'remove', 'ref': {'type': 'hats', 'id': '2'}}")
                        .expect(403)
                        .text("/errors/0/detail"))
                .contains("operationsAsOnePost()");
    }
}

package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A client that takes some members of a to-many for all of them loses none. User 1 has the hats 1 and 2. */
class PartialMembersTest {
    private static final Limits SMALL_PAGES = Limits.defaults().with(Limit.DEFAULT_PAGE_SIZE, 1);

    @RegisterExtension
    final Servers servers = new Servers();

    private Client serve(UnaryOperator<JsonApiBuilder> settings) {
        return servers.serve(Routes.builder(
                        settings.apply(Hats.builder().limits(SMALL_PAGES)).build())
                .storedResources(type -> type.writable())
                .operationsAsOnePost());
    }

    private static Reply rename(Client client, String hats) {
        return client.send(
                "PATCH",
                "/api/users/1",
                "{'data': {'type': 'users', 'id': '1', 'attributes': {'name': 'Z'}, 'relationships': {'hats': {'data': ["
                        + hats + "]}}}}");
    }

    private static String hat(int id, String method) {
        return "{'type': 'hats', 'id': '" + id + "'" + (method == null ? "" : ", 'method': '" + method + "'") + "}";
    }

    private static List<String> hatsOfTheUser(Client client) {
        return Stream.of("1", "2", "3")
                .filter(id -> client.get("/api/hats/" + id)
                        .at("/data/relationships/user/data/id")
                        .asString("")
                        .equals("1"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRelationshipIsServedWholeUnlessAPageIsAskedFor(boolean byLenience) {
        Client client = serve(api -> byLenience ? api.lenient(true) : api.wholeRelationships(true));

        for (String path : List.of("/api/users/1/hats", "/api/users/1/relationships/hats")) {
            Reply whole = client.get(path);
            assertThat(whole.ids()).containsExactly("1", "2");
            assertThat(whole.at("/links/next").isNull()).isTrue();
            assertThat(client.get(whole.text("/links/first")).ids()).containsExactly("1", "2");
            assertThat(client.get(client.get(path + "?page[size]=1").text("/links/next"))
                            .ids())
                    .containsExactly("2");
            assertThat(client.get(path + "?page[number]=2").ids()).containsExactly("2");
        }
        assertThat(client.get("/api/users/1/hats?sort=-id&filter[hat-size][gt]=1")
                        .ids())
                .containsExactly("2", "1");
        assertThat(client.get("/api/hats").ids()).containsExactly("1");
    }

    @Test
    void soIsANestedCollectionThatStandsAtTheRelatedLink() {
        Client client = servers.serve(
                Routes.builder(Hats.builder().limits(SMALL_PAGES).lenient(true).build())
                        .resource("users", users -> users.resource("hats")));

        assertThat(client.get("/api/users/1/hats").ids()).containsExactly("1", "2");
    }

    @Test
    void pastTheLimitItIsRefusedOrElsePagedAndNotReplaced() {
        Limits tight = SMALL_PAGES.with(Limit.RESOURCES, 1);
        Client lenient = serve(api -> api.limits(tight).lenient(true));

        assertThat(serve(api -> api.limits(tight).wholeRelationships(true))
                        .get("/api/users/1/hats")
                        .expect(400)
                        .text("/errors/0/detail"))
                .contains("over 1 members");
        assertThat(lenient.get(lenient.get("/api/users/1/hats").text("/links/next"))
                        .ids())
                .containsExactly("2");
        rename(lenient, hat(1, null)).expect(400);
        assertThat(hatsOfTheUser(lenient)).containsExactly("1", "2");
    }

    @Test
    void noPageStandsForMembersThatCouldBeReplaced() {
        Client client =
                serve(api -> api.limits(SMALL_PAGES.with(Limit.RESOURCES, 2)).lenient(true));

        client.get("/api/users/1/hats?include=user").expect(400);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBodyReplacesAToManyOnlyWhereThatIsAllowed(boolean forAll) {
        Client client = serve(
                api -> forAll ? api.replaceToManys(true) : api.resource("users", users -> users.replaceable("hats")));

        rename(client, hat(2, null)).expect(200);
        assertThat(hatsOfTheUser(client)).containsExactly("2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itRemovesNothingFromWhatTheServerCutsShort(boolean inIncludes) {
        Client client = serve(api -> inIncludes
                ? api.lenient(true).includeSize(1)
                : api.lenient(true).wholeRelationships(false));

        assertThat(rename(client, hat(1, null)).expect(403).text("/errors/0/source/pointer"))
                .isEqualTo("/data/relationships/hats");
        rename(client, hat(1, null) + ',' + hat(2, null) + ',' + hat(3, null)).expect(200);
        client.send("PATCH", "/api/users/1/relationships/hats", Hats.data("[" + hat(3, null) + "]"))
                .expect(204);
        assertThat(hatsOfTheUser(client)).containsExactly("3");
    }

    @Test
    void byDefaultNoBodyRemovesAMember() {
        Client client = serve(api -> api);
        String user = "{'type': 'users', 'id': '1', 'relationships': {'hats': {'data': []}}}";

        assertThat(rename(client, hat(1, null)).expect(403).text("/errors/0/source/pointer"))
                .isEqualTo("/data/relationships/hats");
        client.operations("{'op': 'update', 'data': " + user + "}").expect(403);
        assertThat(client.get("/api/users/1").text("/data/attributes/name")).isEqualTo("A");
        assertThat(hatsOfTheUser(client)).containsExactly("1", "2");

        client.send(
                        "POST",
                        "/api/users",
                        "{'data': {'type': 'users', 'attributes': {'name': 'C'}, 'relationships': {'hats': {'data': ["
                                + hat(3, null) + "]}}}}")
                .expect(201);
        client.send("PATCH", "/api/users/1/relationships/hats", Hats.data("[]")).expect(204);
    }

    @Test
    void membersWithAMethodAreOnlyThoseThatChange() {
        Client client = serve(api -> api.lenient(true));

        rename(client, hat(3, "update") + ',' + hat(1, "disassociate")).expect(200);
        assertThat(hatsOfTheUser(client)).containsExactly("2", "3");

        rename(client, hat(2, "destroy")).expect(400);
        rename(client, hat(1, null) + ',' + hat(2, "update")).expect(400);
        client.send(
                        "PATCH",
                        "/api/hats/2",
                        "{'data': {'type': 'hats', 'id': '2', 'relationships': {'user': {'data': {'type': 'users', 'id': '1', 'method': 'disassociate'}}}}}")
                .expect(200);
        assertThat(hatsOfTheUser(client)).containsExactly("3");
    }

    @Test
    void aHandlerIsNeverGivenThoseForAll() {
        Client client = servers.serve(Routes.builder(
                        Hats.builder().lenient(true).build())
                .resource(
                        "users",
                        users -> users.writable()
                                .on(
                                        Action.UPDATE,
                                        call -> call.api()
                                                .meta("sent", call.input().relationships()))));

        rename(client, hat(3, "update")).expect(403);
        rename(client, hat(3, null)).expect(200);
    }
}

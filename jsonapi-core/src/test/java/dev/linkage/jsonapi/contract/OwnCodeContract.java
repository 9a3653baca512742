package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Change;
import dev.linkage.jsonapi.write.Identifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the application's own code gets from the store, and what the store does with its results. */
abstract class OwnCodeContract extends ContractPart {
    OwnCodeContract(List<League> leagues) {
        super(leagues);
    }

    private static List<Object> players(JsonApi api, int... ids) {
        return IntStream.of(ids)
                .mapToObj(id -> api.store().load("players", "" + id, Object.class))
                .toList();
    }

    private static Response listed(Client client, List<?> rows, String url) {
        return client.respond(() -> client.api()
                .collection(rows)
                .query(Target.of(url).query(client.api()))
                .toJson());
    }

    @OnEachDatabase
    void aListIsFilteredSortedAndPagedAsTheStoreWouldDoIt(League league) {
        Client client = league.client();
        List<Object> all = players(client.api(), 8, 7, 6, 5, 4, 3, 2, 1);

        for (String url :
                List.of("players?sort=-rating,name", "players?sort=team.name,-id&page[size]=3&page[number]=2")) {
            assertThat(listed(client, all, url).ids()).isEqualTo(client.get(url).ids());
        }
        assertThat(listed(client, all, "players?page[size]=2").at("/links/next").asString())
                .contains("number");
        assertThat(client.respond(() -> client.api()
                                .collection(all)
                                .query(client.api().query("players").where("name", "Ada"))
                                .toJson())
                        .ids())
                .containsExactly("8", "1");
    }

    @OnEachDatabase
    void aListOfMoreThanOneBatchIsSorted(League league) {
        league.addVoles(1100);
        Client client = league.client();
        List<Object> all = client.api()
                .store()
                .transaction(
                        "players",
                        within -> players(within, IntStream.range(1000, 2100).toArray()));

        assertThat(listed(client, all, "players?sort=-id&page[size]=2").ids()).containsExactly("2099", "2098");
    }

    @OnEachDatabase
    void aPageHasCursorsOnlyInTheOrderOfItsQuery(League league) {
        JsonApi api = league.client().api();
        Function<List<Object>, String> next = rows -> {
            Query query = api.query("players").pageSize(2);
            assertThat(List.of(query.selection(), query.order(), query.limit())).hasSize(3);
            return api.page(query, rows).toTree().at("/links/next").asString();
        };

        assertThat(next.apply(players(api, 1, 2, 3))).contains("after");
        assertThat(next.apply(players(api, 8, 2, 3))).contains("number").doesNotContain("after");
    }

    @OnEachDatabase
    void aLockIsForWhoeverMayUpdateTheRow(League league) {
        JsonApi api = league.restricted(
                        Map.of("players", Access.where(Filter.eq("team", 1)).writeWhere(Filter.eq("name", "Ada"))))
                .api();
        BiFunction<String, String, Integer> status = (id, tag) -> league.client()
                .respond(() -> api.store()
                        .transaction(
                                "players",
                                within -> within.document(
                                                within.store().ifMatch(tag).lock("players", id, Object.class))
                                        .toJson()))
                .status();

        assertThat(List.of(
                        status.apply("1", null),
                        status.apply("2", null),
                        status.apply("3", null),
                        status.apply("1", "\"old\"")))
                .containsExactly(200, 403, 404, 412);
        assertThatThrownBy(() -> api.store().lock("players", "1", Object.class)).hasMessageContaining("transaction");
    }

    @OnEachDatabase
    void aConstraintPointsToItsFields(League league) {
        Client client = league.client();

        assertThat(client.patch("teams/2", resource("teams", 2, "'name': 'Otters'"))
                        .pointers())
                .containsExactly("/data/attributes/name");
        assertThat(client.patch("players/2", resource("players", 2, "'rating': -1"))
                        .pointers())
                .containsExactly("/data/attributes/rating");
        assertThat(client.patch("lockers/2", resource("lockers", 2, "", toOne("player", "players", 1)))
                        .pointers())
                .containsExactly("/data/relationships/player");
    }

    @OnEachDatabase
    void aConstraintNamesNoHiddenField(League league) {
        Client client = league.client(builder -> builder.resource(
                "teams", teams -> teams.hide("name").beforeWrite(change -> change.set("name", "Otters"))));

        Response refusal = client.patch("teams/2", resource("teams", 2, "'founded': '2001-01-01'"));

        assertThat(refusal.status()).isEqualTo(409);
        assertThat(refusal.body()).doesNotContain("name");
    }

    @OnEachDatabase
    void hooksAreToldWhatReallyChanges(League league) {
        List<String> trail = new ArrayList<>();
        Consumer<Change> audit = change -> trail.add(change.fields().stream()
                .sorted()
                .map(field -> field + ": " + change.before(field) + " > " + change.after(field))
                .collect(Collectors.joining(", ")));
        Client client = league.client(builder -> builder.resource(
                "lockers",
                lockers -> lockers.beforeWrite(audit).afterWrite(audit).afterCommit(audit)));
        String player = new Identifier("players", "3").toString();

        client.patch("lockers/2", resource("lockers", 2, "'code': 'A2'"));
        client.patch("lockers/3", resource("lockers", 3, "'code': 'B2'", toOne("player", "players", 3)));
        client.delete("lockers/3");
        client.patch("players/3/relationships/locker", one("lockers", 2));

        assertThat(trail)
                .isEqualTo(Stream.of(
                                "",
                                "code: B1 > B2",
                                "code: B2 > null, player: " + player + " > null",
                                "player: null > " + player)
                        .flatMap(entry -> Collections.nCopies(3, entry).stream())
                        .toList());
    }
}

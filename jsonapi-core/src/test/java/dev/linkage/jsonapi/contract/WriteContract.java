package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toMany;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.error.ApiError;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Creating, changing and deleting, from either side of a relationship. */
abstract class WriteContract extends ContractPart {

    WriteContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void aNewResourceShowsWhatTheDatabaseGaveIt(League league) {
        Response created = league.client()
                .post(
                        "players?include=skills,locker,team",
                        resource(
                                "players",
                                null,
                                "'name': 'Hal', 'salary': 1.5",
                                toOne("team", "teams", 3),
                                toOne("locker", "lockers", 2),
                                toMany("skills", "skills", "pass", "dive")));

        assertThat(created.status()).as(created.body()).isEqualTo(201);
        assertThat(created.body()).contains("\"status\":\"new\"", "\"salary\":1.5000");
        assertThat(created.included()).containsExactlyInAnyOrder("teams/3", "lockers/2", "skills/dive", "skills/pass");
        assertThat(league.database().query("select id from player where team_id = 3"))
                .containsExactly(created.id());
    }

    @OnEachDatabase
    void aClientChoosesOnlyAnIdThatIsNotGenerated(League league) {
        assertThat(league.client().post("skills", resource("skills", "run", "")).id())
                .isEqualTo("run");
        assertThat(league.client().post("skills", resource("skills", "run", "")).status())
                .isEqualTo(409);
        assertThat(league.client()
                        .post("teams", resource("teams", 7, "'name': 'Newts'"))
                        .status())
                .isEqualTo(403);
    }

    @OnEachDatabase
    void anIdThatIsNotTheKeyIsRequiredAndThenNamesTheResource(League league) {
        Client client = league.client(builder -> builder.resource("folders", folders -> folders.id("slug")));

        assertThat(client.post("folders", resource("folders", null, "")).pointers())
                .containsExactly("/data");
        assertThat(client.post("folders", resource("folders", "new", "")).id()).isEqualTo("new");
        assertDone(client.patch("folders/new/relationships/parent", one("folders", "f1")));
        assertDone(client.patch("folders/f1/relationships/folders-by-parent", many("folders", "new", "f3")));
        assertDone(client.delete("folders/f4"));
        assertThat(league.database().query("select slug, parent_id from folder order by id"))
                .containsExactly("f1|null", "f2|null", "f3|1", "new|1");
    }

    @OnEachDatabase
    void aRelationshipThatAFunctionSuppliesTakesOnlyWritesThatChangeNothing(League league) {
        Client client = league.client(builder ->
                builder.resource("teams", teams -> teams.toMany("drills", "skills", team -> List.of("pass", "dive"))));
        String url = "teams/1/relationships/drills";

        assertDone(client.patch(url, many("skills", "dive", "pass")));
        assertRefused(403, client.delete(url, many("skills", "dive", "pass")));
        assertRefused(403, client.post(url, many("skills", League.ODD_ID)));
        assertDone(client.post(url, many("skills", "pass")));
        assertDone(client.delete(url, many("skills", League.ODD_ID)));
    }

    @OnEachDatabase
    void anUpdateChangesOnlyWhatItNames(League league) {
        Response updated = league.client()
                .patch(
                        "players/1",
                        resource("players", 1, "'nickname': null, 'rating': 91", toOne("mentor", "players", 5)));

        assertThat(updated.at("/data/attributes/rating").asInt()).isEqualTo(91);
        assertThat(league.database()
                        .query("select name, nickname, rating, team_id, mentor_id from player where id = 1"))
                .containsExactly("Ada|null|91|1|5");
    }

    @OnEachDatabase
    void allInvalidValuesAreReportedAtOnce(League league) {
        Response refused = league.client()
                .patch(
                        "players/1",
                        resource(
                                "players",
                                1,
                                "'name': null, 'nickname': '" + "x".repeat(31) + "', 'rating': "
                                        + (league.database().vendor() == Database.Vendor.SQLITE
                                                ? "10000000000000000000"
                                                : "3000000000")
                                        + ", 'salary': 0.00001, 'joined': '2020-01-01T00:00:00.0000001'"));

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.pointers())
                .containsExactlyInAnyOrderElementsOf(Stream.of("name", "nickname", "rating", "salary", "joined")
                        .map(name -> "/data/attributes/" + name)
                        .toList());
        assertThat(league.client().post("awards", resource("awards", null, "")).pointers())
                .hasSize(2);
    }

    @OnEachDatabase
    void eachConstraintHasItsStatusAndShowsNoSql(League league) {
        Client client = league.client();

        assertRefused(409, client.patch("teams/2", resource("teams", 2, "'name': 'Otters'")));
        assertRefused(409, client.delete("teams/1"));
        assertRefused(422, client.patch("players/1", resource("players", 1, "'rating': -1")));
        assertRefused(404, client.patch("players/1/relationships/team", one("teams", 9)));
        assertRefused(404, client.post("players/1/relationships/skills", many("skills", "none")));
        assertRefused(404, client.delete("players/99"));
    }

    @OnEachDatabase
    void aFailedRequestChangesNothing(League league) {
        assertRefused(409, league.client().delete("players/1"));

        assertThat(league.client().get("players/1/skills").ids()).containsExactly("dive", "pass");
    }

    @OnEachDatabase
    void deletingAResourceRemovesItsJoinRowsFromEitherSide(League league) {
        league.database().execute("insert into player_skill values (8, 'dive')");

        assertThat(league.client().delete("players/8").status()).isEqualTo(204);
        assertThat(league.client().delete("skills/pass").status()).isEqualTo(204);
        assertThat(league.database().query("select player_id from player_skill order by 1"))
                .containsExactly("1", "3");
        assertThat(league.client().get("players").ids()).hasSize(7);
    }

    @OnEachDatabase
    void aOneToManyIsChangedThroughItsMembers(League league) {
        Client client = league.client();

        assertDone(client.post("teams/1/relationships/players", many("players", 2, 3, 5)));
        assertDone(client.delete("teams/1/relationships/players", many("players", 1, 4)));
        assertThat(client.get("teams/1/players").ids()).containsExactly("2", "3", "5", "7");
        assertThat(client.get("teams/2/players").ids()).containsExactly("4", "8");

        assertDone(client.patch("teams/1/relationships/players", many("players", 7, 8)));
        assertThat(client.get("players?filter[team][null]=true").ids()).containsExactly("1", "2", "3", "5", "6");
    }

    @OnEachDatabase
    void aRequiredReferenceCanMoveButNotBeCleared(League league) {
        assertDone(league.client().post("players/2/relationships/awards", many("awards", 1)));

        assertThat(league.client()
                        .delete("players/1/relationships/awards", many("awards", 2))
                        .status())
                .isIn(403, 409, 422);
        assertRefused(422, league.client().patch("awards/2/relationships/player", one("players", null)));
        assertThat(league.database().query("select player_id from award order by id"))
                .containsExactly("2", "1", "4");
    }

    @OnEachDatabase
    void aOneToOneIsChangedFromEitherEnd(League league) {
        assertDone(league.client().patch("players/1/relationships/locker", one("lockers", 3)));
        assertDone(league.client().patch("lockers/2/relationships/player", one("players", 4)));

        assertThat(league.database().query("select player_id from locker order by id"))
                .containsExactly("null", "4", "1");
    }

    @OnEachDatabase
    void theEndThatHoldsAOneToOneCannotTakeWhatAnotherRowHolds(League league) {
        assertRefused(409, league.client().patch("lockers/2/relationships/player", one("players", 1)));

        assertThat(league.database().query("select player_id from locker order by id"))
                .containsExactly("1", "null", "3");
    }

    @OnEachDatabase
    void oneMemberOfALargeToManyCostsAFewStatements(League league) {
        league.addVoles(1500);
        league.database().execute("insert into player_skill select id, 'pass' from player where team_id = 3");
        Client client = league.client();

        for (Response response : List.of(
                client.post("skills/pass/relationships/players", many("players", 5)),
                client.delete("skills/pass/relationships/players", many("players", 1)),
                client.post("players/6/relationships/skills", many("skills", "pass")),
                client.delete("players/2/relationships/skills", many("skills", "pass")),
                client.post("teams/3/relationships/players", many("players", 5)),
                client.delete("teams/3/relationships/players", many("players", 1000)))) {
            assertDone(response);
            assertThat(response.statements()).hasSizeLessThanOrEqualTo(6);
        }
        assertThat(client.get("skills/pass/players?page[size]=4").ids()).containsExactly("4", "5", "6", "1000");
    }

    @OnEachDatabase
    void thousandsOfMembersAreReplacedInBatches(League league) {
        league.addVoles(2100);

        Response response = league.client()
                .patch(
                        "skills/dive/relationships/players",
                        many("players", IntStream.range(1000, 3100).boxed().toArray()));

        assertDone(response);
        assertThat(response.statements()).hasSizeLessThan(25);
        assertThat(league.database().query("select count(*), min(player_id) from player_skill where skill_id = 'dive'"))
                .containsExactly("2100|1000");
    }

    @OnEachDatabase
    void aHookThatRefusesUndoesTheWrite(League league) {
        Client client = league.client(builder -> builder.resource(
                "teams",
                teams -> teams.afterWrite(change -> {
                    throw ApiError.of(403, "Season closed").toException();
                })));

        assertRefused(
                403, client.post("teams", resource("teams", null, "'name': 'Newts'", toMany("players", "players", 1))));
        assertThat(league.database().query("select count(*) from team")).containsExactly("3");
        assertThat(client.get("players/1").linkage("team")).containsExactly("1");
    }

    @OnEachDatabase
    void randomWritesAgreeWithAPlainModelAfterEveryStep(League league) {
        long seed = Long.getLong("linkage.seed", 1);
        RandomWrites writes = new RandomWrites(league, new Random(seed));
        Set<Integer> statuses = new TreeSet<>();

        for (int step = 0; step < 250; step++) {
            statuses.add(writes.step("step " + step + " of seed " + seed));
        }
        assertThat(statuses).containsExactly(200, 201, 204, 404, 409, 422);
    }

    private static void assertDone(Response response) {
        assertThat(response.status()).as(response.body()).isEqualTo(204);
    }

    private static void assertRefused(int status, Response response) {
        assertThat(response.status()).as(response.body()).isEqualTo(status);
        assertThat(response.body()).doesNotContainIgnoringCase("sql", "exception", "team_id", "player_id");
    }
}

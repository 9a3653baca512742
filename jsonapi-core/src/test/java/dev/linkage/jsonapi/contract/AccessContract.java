package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** To a caller, what they may not see does not exist. */
abstract class AccessContract extends ContractPart {

    /** The Otters, their players 1, 2 and 7 without salaries, their awards, all lockers, and all skills but diving. */
    static final Map<String, Access> OTTERS = Map.of(
            "teams", Access.where(Filter.eq("id", 1)),
            "players", Access.where(Filter.eq("team.name", "Otters")).hide("salary"),
            "awards", Access.where(Filter.eq("player.team", 1)),
            "skills", Access.where(Filter.where("label", Operator.NE, "Diving")));

    AccessContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void pagesStayFullAndTotalsTrue(League league) {
        Response page = league.restricted(OTTERS).get("players?sort=-id&page[size]=2&page[total]=true");

        assertThat(page.ids()).containsExactly("7", "2");
        assertThat(page.at("/meta/total").asInt()).isEqualTo(3);
        assertThat(page.statements()).hasSize(league.database().statementsForATotal());
    }

    @OnEachDatabase
    void hiddenRowsAreOnNoPath(League league) {
        Client client = league.restricted(OTTERS);

        assertThat(client.get("players/3").status()).isEqualTo(404);
        assertThat(client.get("players/3/skills").status()).isEqualTo(404);
        assertThat(client.get("players/7/mentor").ids()).isEmpty();
        assertThat(client.get("lockers/3?include=player").linkage("player")).isEmpty();
        assertThat(client.get("players/1?include=skills,players-by-mentor").included())
                .containsExactlyInAnyOrder("skills/pass", "players/2");
        assertThat(client.get("lockers?filter[player.name]=Cy").ids()).isEmpty();
        assertThat(client.get("lockers?filter[player][null]=true").ids()).containsExactly("2", "3");
        assertThat(client.get("lockers?sort=-player.name").ids()).containsExactly("2", "3", "1");
    }

    @OnEachDatabase
    void aHiddenFieldIsUnknownAndNeverSelected(League league) {
        Client client = league.restricted(OTTERS);

        assertThat(client.get("players?sort=salary").status()).isEqualTo(400);
        assertThat(client.get("players").toString()).doesNotContainIgnoringCase("salary");
    }

    @OnEachDatabase
    void aWriteNeitherReachesNorMakesAHiddenRow(League league) {
        Client client = league.restricted(OTTERS);

        assertThat(client.patch("players/3", resource("players", 3, "'rating': 1"))
                        .status())
                .isEqualTo(404);
        assertThat(client.patch("awards/1/relationships/player", one("players", 3))
                        .status())
                .isEqualTo(404);
        assertThat(client.patch("players/2", resource("players", 2, "", toOne("team", "teams", null)))
                        .status())
                .isEqualTo(403);
        assertThat(client.post("players", resource("players", null, "'name': 'Stray'"))
                        .status())
                .isEqualTo(403);
        assertThat(league.database().query("select count(*), count(team_id) from player"))
                .containsExactly("8|6");
    }

    @OnEachDatabase
    void replacingAToManyLeavesItsHiddenMembers(League league) {
        assertThat(league.restricted(OTTERS)
                        .patch("players/1/relationships/skills", many("skills"))
                        .status())
                .isEqualTo(204);

        assertThat(league.client().get("players/1/skills").ids()).containsExactly("dive");
    }

    @OnEachDatabase
    void changingOnlyHiddenDataChangesNoResponse(League league) {
        long seed = Long.getLong("linkage.seed", 1);
        Random random = new Random(seed);
        Client client = league.restricted(OTTERS);
        RandomReads reads = new RandomReads(random);
        List<String> requests = Stream.concat(
                        Stream.generate(reads::next).limit(120),
                        Stream.generate(reads::nextQuestion).limit(40))
                .toList();
        List<String> before = answers(client, requests);
        assertThat(before).anyMatch(answer -> answer.startsWith("400")).anyMatch(answer -> answer.startsWith("404"));
        assertThat(before)
                .filteredOn(answer -> answer.startsWith("200"))
                .hasSizeGreaterThan(60)
                .anyMatch(answer -> answer.contains("\"partial\":true"));

        for (int round = 0; round < 3; round++) {
            String unrestricted = league.client().get("players").body();
            changeHiddenData(league.database(), random, 50 + round);

            assertThat(league.client().get("players").body()).isNotEqualTo(unrestricted);
            assertThat(answers(client, requests))
                    .as("round %d of seed %d", round, seed)
                    .containsExactlyElementsOf(before);
        }
    }

    private static List<String> answers(Client client, List<String> requests) {
        return requests.stream()
                .flatMap(request -> client.follow(request, "next").stream()
                        .map(page -> page.status() + " " + request + " " + page.etag() + " " + page.body()))
                .toList();
    }

    private static void changeHiddenData(Database database, Random random, int newId) {
        Supplier<Integer> hiddenPlayer = () -> List.of(3, 4, 5, 6, 8, newId).get(random.nextInt(6));
        Supplier<Integer> visiblePlayer = () -> List.of(1, 2, 7).get(random.nextInt(3));
        Supplier<String> name = () -> List.of("Ada", "Bo", "Aaa", "Zed").get(random.nextInt(4));
        database.execute(
                "insert into player (id, name, mentor_id) values (?, ?, ?)", newId, name.get(), visiblePlayer.get());
        database.execute("insert into team (id, name) values (?, ?)", newId, "Team " + newId);
        database.execute("insert into skill values (?, 'Diving')", "hidden" + newId);
        database.execute("insert into player_skill values (?, ?)", visiblePlayer.get(), "hidden" + newId);
        database.execute("insert into player_skill values (?, 'pass')", newId);
        database.execute("delete from player_skill where player_id = ?", hiddenPlayer.get());
        database.execute("delete from award where player_id = ?", hiddenPlayer.get());
        database.execute("insert into award values (?, 'Cup', ?)", newId, hiddenPlayer.get());
        database.execute("update player set salary = ? - id", 100 + random.nextInt(900));
        for (int i = 0; i < 4; i++) {
            database.execute(
                    "update player set name = ?, rating = ?, team_id = ?, mentor_id = ? where id = ?",
                    name.get(),
                    random.nextInt(100),
                    random.nextBoolean() ? 2 : newId,
                    visiblePlayer.get(),
                    hiddenPlayer.get());
        }
        // A reference to a hidden row looks like none.
        database.execute("update player set mentor_id = ? where id = 1", hiddenPlayer.get());
        database.execute("update player set mentor_id = null where id = 7");
        database.execute("update locker set player_id = null where id in (2, 3)");
        database.execute("update locker set player_id = ? where id = ?", hiddenPlayer.get(), 2 + random.nextInt(2));
    }
}

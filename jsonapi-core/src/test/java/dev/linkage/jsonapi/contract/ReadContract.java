package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Resources, relationships and includes, and what they cost. */
abstract class ReadContract extends ContractPart {

    ReadContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void aResourceAndItsToOneLinkageTakeOneStatement(League league) {
        Response response = league.client().get("players/2");

        assertThat(response.at("/data/attributes").propertyNames())
                .containsExactlyInAnyOrder("name", "nickname", "rating", "salary", "joined", "status");
        assertThat(response.at("/data/relationships").propertyNames())
                .containsExactlyInAnyOrder("team", "mentor", "locker", "players-by-mentor", "skills", "awards");
        assertThat(response.linkage("team")).containsExactly("1");
        assertThat(response.at("/data/relationships/locker").has("data")).isFalse();
        assertThat(response.statements()).hasSize(1);
    }

    @OnEachDatabase
    void valuesAreExact(League league) {
        assertThat(league.client().get("players/1").body())
                .contains("\"salary\":0.0060", "\"joined\":\"2020-01-01T00:00:00\"");
        assertThat(league.client().get("players/2").body()).contains("\"nickname\":null", "T12:30:00.123456\"");
        assertThat(league.client().get("teams/1").body()).contains("\"founded\":\"1990-05-01\"");
    }

    @OnEachDatabase
    void anIdThatNoRowHasOrCanHaveIsNotFound(League league) {
        for (String path :
                List.of("players/99", "players/x", "players/99999999999", "players/99/team", "teams/9/players")) {
            assertThat(league.client().get(path).status()).as(path).isEqualTo(404);
        }
    }

    @OnEachDatabase
    void aTextIdSurvivesLinksRoutesFiltersAndLinkage(League league) {
        Client client = league.client();
        Response skills = client.get("players/3/skills");
        String link = skills.at("/data/0/links/self").asString();

        assertThat(skills.ids()).containsExactly(League.ODD_ID);
        assertThat(client.get(link).id()).isEqualTo(League.ODD_ID);
        assertThat(client.get(link + "/players").ids()).containsExactly("3");
        assertThat(client.get(link + "?include=players").linkage("players")).containsExactly("3");
        assertThat(client.get("players?filter[skills]=" + Client.encode(League.ODD_ID))
                        .ids())
                .containsExactly("3");
    }

    @OnEachDatabase
    void eachHopOfAnIncludeTakesOneStatement(League league) {
        Response response = league.client().get("teams?include=players.skills,players.awards,players.locker");

        assertThat(response.ids("/data/0/relationships/players/data")).containsExactly("1", "2", "7");
        assertThat(response.ids("/data/2/relationships/players/data")).isEmpty();
        assertThat(response.included()).hasSize(6 + 3 + 3 + 2).doesNotHaveDuplicates();
        assertThat(response.statements()).hasSize(5);
    }

    @OnEachDatabase
    void aCycleIncludesEachResourceOnce(League league) {
        Response response = league.client().get("players/1?include=players-by-mentor.mentor.team.players");

        assertThat(response.linkage("players-by-mentor")).containsExactly("2", "3");
        assertThat(response.included()).containsExactlyInAnyOrder("players/2", "players/3", "players/7", "teams/1");
        assertThat(response.statements()).hasSizeLessThanOrEqualTo(5);
    }

    @OnEachDatabase
    void emptyRelationshipsHaveEmptyLinkage(League league) {
        Response response = league.client().get("players/5?include=team,locker,skills");

        assertThat(response.at("/data/relationships/team/data").isNull()).isTrue();
        assertThat(response.at("/data/relationships/locker/data").isNull()).isTrue();
        assertThat(response.at("/data/relationships/skills/data").isArray()).isTrue();
        assertThat(response.included()).isEmpty();
    }

    @OnEachDatabase
    void everyKindOfRelationshipHasItsRoutes(League league) {
        Map<String, List<String>> expected = Map.of(
                "players/2/%steam", List.of("1"),
                "players/5/%steam", List.of(),
                "players/3/%slocker", List.of("3"),
                "lockers/3/%splayer", List.of("3"),
                "teams/2/%splayers", List.of("3", "4", "8"),
                "players/1/%sskills", List.of("dive", "pass"),
                "skills/pass/%splayers", List.of("1", "2", "4"));

        expected.forEach((path, ids) -> {
            for (String route : List.of("", "relationships/")) {
                Response response = league.client().get(path.replace("%s", route));
                assertThat(response.ids()).as(path).isEqualTo(ids);
                assertThat(response.statements()).as(path).hasSizeLessThanOrEqualTo(2);
            }
        });
    }

    @OnEachDatabase
    void aSparseFieldsetNarrowsTheSelect(League league) {
        Response response = league.client().get("players?fields[players]=rating");

        assertThat(response.at("/data/0/attributes").propertyNames()).containsExactly("rating");
        assertThat(response.statements()).singleElement().asString().doesNotContainIgnoringCase("salary");
    }

    @OnEachDatabase
    void tenThousandParentsTakeOneStatementForEachThousand(League league) {
        league.addVoles(10_000);
        league.database().execute("insert into award values (9, 'Last', 10999)");

        Response response = league.client().get("teams/3?include=players.awards&fields[players]=awards");

        assertThat(response.included()).hasSize(10_001).contains("awards/9");
        assertThat(response.statements()).hasSize(12);
    }

    @OnEachDatabase
    void tooManyResourcesAreRefused(League league) {
        Client client =
                league.client(builder -> builder.limits(Limits.defaults().with(Limit.RESOURCES, 5)));

        assertThat(client.get("teams/1?include=players").status()).isEqualTo(200);
        assertThat(client.get("teams?include=players").status()).isEqualTo(400);
    }

    @OnEachDatabase
    void allStatementsOfAReadSeeOneState(League league) {
        AtomicInteger statements = new AtomicInteger();
        league.database().dataSource().beforeEachStatement(sql -> {
            if (statements.incrementAndGet() == 2) {
                league.database().execute("update player set team_id = 3 where id = 2");
            }
        });

        assertThat(league.client().get("teams/1?include=players").linkage("players"))
                .containsExactly("1", "2", "7");
        assertThat(league.client().get("teams/1?include=players").linkage("players"))
                .containsExactly("1", "7");
    }
}

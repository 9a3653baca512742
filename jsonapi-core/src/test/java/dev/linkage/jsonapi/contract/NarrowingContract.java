package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** The members of an included to-many are filtered, sorted, limited and counted for each owner, in SQL. */
abstract class NarrowingContract extends ContractPart {
    NarrowingContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void aFilterLeavesThePrimaryDataAndSaysThatMembersAreMissing(League league) {
        Response response = league.client().get("teams?include=players&filter[players][only]=rating>80,name==Gil");

        assertThat(response.members("players"))
                .containsExactly("1: 1 7 partial=true", "2: 8 partial=true", "3: partial=true");
        assertThat(response.included()).containsExactlyInAnyOrder("players/1", "players/7", "players/8");
        assertThat(response.statements()).hasSize(2);
    }

    @OnEachDatabase
    void aSortFollowsTheRulesOfThePrimaryOne(League league) {
        Client client = league.client();

        assertThat(client.get("teams?include=players&sort[players]=-rating").members("players"))
                .containsExactly("1: 1 2 7", "2: 3 8 4", "3:");
        assertThat(client.get("teams?include=players&sort[players]=mentor.name,-id&page[players][size]=2")
                        .members("players"))
                .containsExactly("1: 2 7 partial=true", "2: 3 4 partial=true", "3:");
        assertThat(client.get("skills/pass?include=players&sort[players]=awards:count&page[players][size]=2")
                        .members("players"))
                .containsExactly("pass: 2 4 partial=true");
    }

    @OnEachDatabase
    void aSizeTakesOneStatementAndLoadsNoOtherMembers(League league) {
        league.addVoles(300);
        Client client = league.client(api -> api.limits(Limits.defaults().with(Limit.RESOURCES, 20)));
        Response response = client.get("teams?include=players&sort[players]=-id&page[players][size]=3");

        assertThat(response.members("players"))
                .containsExactly("1: 7 2 1", "2: 8 4 3", "3: 1299 1298 1297 partial=true");
        assertThat(response.statements()).hasSize(2);
        assertThat(client.get("teams?include=players").status()).isEqualTo(400);
    }

    @OnEachDatabase
    void aTotalComesAfterTheFilterAndBeforeTheSize(League league) {
        Response response = league.client()
                .get(
                        "teams?include=players&filter[players][only]=rating>60&page[players][size]=1&page[players][total]=true");

        assertThat(response.members("players"))
                .containsExactly("1: 1 total=2 partial=true", "2: 4 total=2 partial=true", "3: total=0 partial=true");
        assertThat(response.statements()).hasSize(3);
    }

    @OnEachDatabase
    void oneDocumentCanHaveTheAttributesOfMembersInItsLinkage(League league) {
        Client client = league.client();
        JsonApi api = client.api();
        Response asked = client.respond(() -> api.store()
                .find(api.query("players"))
                .attributesInLinkage("team", "skills")
                .toJson());
        Response configured = league.client(builder ->
                        builder.resource("players", players -> players.attributesInLinkage("team", "skills")))
                .get("players");

        assertThat(asked.at("/data/0/relationships/team/data/meta").has("name")).isTrue();
        assertThat(asked.at("/data")).isEqualTo(configured.at("/data"));
        assertThat(client.get("players").at("/data/0/relationships/team/data").has("meta"))
                .isFalse();
    }

    @OnEachDatabase
    void aTotalNeedsNoInclude(League league) {
        Response response = league.client().get("players?page[size]=3&page[skills][total]=true");

        assertThat(response.members("skills")).containsExactly("1: total=2", "2: total=1", "3: total=1");
        assertThat(response.included()).isEmpty();
        assertThat(response.statements()).hasSize(2);
    }

    @OnEachDatabase
    void deeperHopsStartFromTheMembersThatAreLeft(League league) {
        Response response = league.client()
                .get(
                        "teams?include=players.awards,players.locker&page[players][size]=1&sort[players.awards]=-title&page[players.awards][size]=1");

        assertThat(response.included())
                .containsExactlyInAnyOrder("players/1", "players/3", "awards/2", "lockers/1", "lockers/3");
    }

    @OnEachDatabase
    void hiddenMembersAreNeitherRankedNorCounted(League league) {
        Response response = league.restricted(AccessContract.OTTERS)
                .get(
                        "players/1?include=skills&sort[skills]=label&page[skills][size]=1&page[skills][total]=true&page[players-by-mentor][total]=true");

        assertThat(response.members("skills")).containsExactly("1: pass total=1");
        assertThat(response.members("players-by-mentor")).containsExactly("1: total=1");
    }

    @OnEachDatabase
    void pagingLinksKeepTheNarrowing(League league) {
        assertThat(league.client()
                        .follow(
                                "teams?page[size]=1&filter=players:count>0&include=players&sort[players]=-id&page[players][size]=1&page[players][total]=true",
                                "next"))
                .flatMap(page -> page.members("players"))
                .containsExactly("1: 7 total=3 partial=true", "2: 8 total=3 partial=true");
    }

    @OnEachDatabase
    void aServerCapsWhatARequestDoesNotLimit(League league) {
        league.addVoles(300);
        Client client = league.client(api -> api.limits(Limits.defaults().with(Limit.RESOURCES, 20))
                .includeSize(3)
                .resource("players", players -> players.includeSize("skills", 1)));

        assertThat(client.get("teams?include=players").members("players"))
                .containsExactly("1: 1 2 7", "2: 3 4 8", "3: 1000 1001 1002 partial=true");
        assertThat(client.get("teams/3?include=players&page[players][size]=4").members("players"))
                .containsExactly("3: 1000 1001 1002 1003 partial=true");
        assertThat(client.get("players/1?include=skills").members("skills")).containsExactly("1: dive partial=true");
        assertThat(client.get("teams/3/players?page[size]=10").ids()).hasSize(10);
    }

    @OnEachDatabase
    void partialLinkageThatIsSentBackUnlinksNothing(League league) {
        Client client = league.client();
        String shown = client.get("players/1?include=skills&page[skills][size]=1")
                .at("/data/relationships")
                .path("skills")
                .toString();

        assertThat(client.patch(
                                "players/1",
                                "{'data': {'type': 'players', 'id': '1', 'relationships': {'skills': " + shown + "}}}")
                        .status())
                .isEqualTo(403);
        assertThat(client.get("players/1/skills").ids()).containsExactly("dive", "pass");
    }

    @OnEachDatabase
    void aWriteAnswersWithNarrowedMembers(League league) {
        Response response = league.client()
                .patch(
                        "teams/1?include=players&sort[players]=-name&page[players][size]=2&page[players][total]=true",
                        Bodies.resource("teams", 1, "'name': 'Seals'"));

        assertThat(response.members("players")).containsExactly("1: 7 2 total=3 partial=true");
    }

    @OnEachDatabase
    void whatHasNoOneAnswerIsRefused(League league) {
        assertThat(List.of(
                        "teams?include=players.team.players&page[players][size]=1",
                        "teams?sort[players]=name",
                        "teams?page[players.awards][total]=true",
                        "players?include=team&page[team][size]=1",
                        "teams?include=players&page[players][size]=0",
                        "teams?include=players&page[players][size]=100000"))
                .allSatisfy(request -> assertThat(league.client().get(request).status())
                        .as(request)
                        .isEqualTo(400));
    }

    @OnEachDatabase
    void anAdapterThatNeitherRanksNorCountsGivesTheSameBytes(League league) {
        long seed = Long.getLong("linkage.seed", 1);
        List<String> requests = Stream.generate(new RandomReads(new Random(seed))::nextQuestion)
                .filter(request -> !request.contains(":count"))
                .limit(20)
                .toList();
        for (Map<String, Access> rules : List.of(Map.<String, Access>of(), AccessContract.OTTERS)) {
            Client inSql = league.restricted(rules);
            Client inCore = league.uncombined(rules);
            assertThat(requests)
                    .allSatisfy(request -> assertThat(inSql.get(request).body())
                            .as("%s, of seed %d", request, seed)
                            .isEqualTo(inCore.get(request).body()))
                    .anyMatch(request -> inSql.get(request).body().contains("partial"));
        }
    }
}

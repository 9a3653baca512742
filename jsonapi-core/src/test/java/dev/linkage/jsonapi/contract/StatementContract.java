package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Identifier;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/** Requests take few statements, and what saves one changes no answer. */
abstract class StatementContract extends ContractPart {

    private static final List<String> JOINED = List.of(
            "players?include=team,mentor.mentor.team&page[size]=3&page[total]=true",
            "players?include=mentor&sort=-mentor.name,rating&page[size]=2",
            "players?include=mentor.team&sort=joined&page[size]=2&fields[players]=mentor",
            "players?include=team&page[number]=9&page[total]=true",
            "players?filter[name]=Nobody&include=team&page[total]=true",
            "players/8?include=mentor.mentor.mentor.mentor.team,team",
            "players/2?include=mentor.players-by-mentor.mentor.team",
            "players/5?include=mentor.team",
            "players/5/team",
            "players/7/mentor?include=team",
            "players/7/relationships/mentor?include=mentor.team",
            "teams/1/players?include=mentor.team&page[size]=1&page[total]=true",
            "teams/1/players?page[number]=9&page[total]=true",
            "teams/1/relationships/players?include=players.mentor",
            "teams/3/players?page[total]=true",
            "teams/9/players",
            "teams/9/players?page[number]=2",
            "teams/x/players",
            "players/1/skills?page[total]=true&page[size]=1",
            "skills?include=players.team,players.mentor",
            "skills/pass/players?include=team&page[total]=true",
            "skills/PASS/players",
            "skills/pass%20/players",
            "awards?include=player.locker.player.team",
            "covers?include=folder.parent.parent");

    StatementContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void combinedStatementsGiveTheBytesOfSeparateOnes(League league) {
        long seed = Long.getLong("linkage.seed", 1);
        List<String> requests = Stream.concat(
                        JOINED.stream(),
                        Stream.generate(new RandomReads(new Random(seed))::next).limit(40))
                .toList();
        for (Map<String, Access> rules : List.of(Map.<String, Access>of(), AccessContract.OTTERS)) {
            Client combined = league.restricted(rules);
            Client separate = league.uncombined(rules);
            for (String request : requests) {
                List<Response> pages = combined.follow(request, "next");
                assertThat(answers(pages))
                        .as("%s, of seed %d", request, seed)
                        .isEqualTo(answers(separate.follow(request, "next")));
                if (pages.size() > 1) {
                    String previous =
                            pages.get(pages.size() - 1).at("/links/prev").asString();
                    assertThat(combined.get(previous).body())
                            .isEqualTo(separate.get(previous).body());
                }
            }
        }
    }

    private static boolean joinsOnHops(League league) {
        return league.database().vendor() != Database.Vendor.H2;
    }

    private static List<String> answers(List<Response> pages) {
        return pages.stream()
                .map(page -> page.status() + " " + page.etag() + " " + page.body())
                .toList();
    }

    @OnEachDatabase
    void toOnesAndOwnersCostNoStatement(League league) {
        for (Client client : List.of(league.client(), league.restricted(AccessContract.OTTERS))) {
            for (String url : List.of(
                    "players/2?include=team,mentor.team",
                    "awards?include=player.team",
                    "teams/1/players",
                    "players/2/team")) {
                assertThat(client.get(url).statements()).as(url).hasSize(1);
            }
            assertThat(client.get("teams?include=players.team").statements()).hasSize(2);
            assertThat(client.get("skills?include=players.team").statements()).hasSize(joinsOnHops(league) ? 2 : 3);
            assertThat(client.get("players/2/awards").statements()).hasSize(2);
        }
    }

    @OnEachDatabase
    void aMemberThatManyRowsShareTakesMemoryOnce(League league) {
        league.addVoles(900);
        String url = "teams/3?include=players.mentor&fields[teams]=players";
        league.database().execute("update player set mentor_id = 2 where id >= 1000");
        Client client =
                league.client(builder -> builder.limits(Limits.defaults().with(Limit.LOADED_BYTES, 300_000)));

        Response response = client.get(url);

        assertThat(response.included()).hasSize(901);
        assertThat(response.statements()).hasSize(joinsOnHops(league) ? 2 : 3);
        assertThat(response.body())
                .isEqualTo(league.uncombined(Map.of()).get(url).body());
    }

    @OnEachDatabase
    void anOwnerThatComesWithItsMembersIsNeverShownWithout(League league) {
        beforeStatement(2, league, () -> {
            league.database().execute("insert into team values (9, 'Newts', null)");
            league.database().execute("update player set team_id = 9 where id = 5");
        });

        assertThat(league.client().get("teams/9/players").ids()).containsExactly("5");
    }

    @OnEachDatabase
    void severalStatementsSeeOneState(League league) {
        beforeStatement(
                2, league, () -> league.database().execute("update player set team_id = null where team_id = 1"));

        assertThat(league.client().get("teams/1?include=players").linkage("players"))
                .containsExactly("1", "2", "7");
        assertThat(league.client().get("teams/1?include=players").linkage("players"))
                .isEmpty();
    }

    private static void beforeStatement(int number, League league, Runnable change) {
        AtomicInteger statements = new AtomicInteger();
        league.database().dataSource().beforeEachStatement(sql -> {
            if (statements.incrementAndGet() == number) {
                change.run();
            }
        });
    }

    @OnEachDatabase
    void aFilterWhosePathsMeetAgainTestsEachLevelOnce(League league) {
        String path = "team.players.".repeat(3) + "name";
        Response found = league.client().get("players?filter[" + path + "]=Di");

        assertThat(found.ids()).containsExactly("3", "4", "8");
        assertThat(found.statements()).singleElement().asString().contains("select distinct");
        assertThat(league.client()
                        .find("players", Filter.not(Filter.eq(path, "Di")))
                        .ids())
                .containsExactly("1", "2", "5", "6", "7");
        assertThat(league.client()
                        .get("skills?filter[players.skills.players.name]=Bo")
                        .ids())
                .containsExactly("dive", "pass");
    }

    @OnEachDatabase
    void theMembersOfASharedRowAreCountedOnce(League league) {
        Map<String, List<String>> answers = Map.of(
                "players=any=(skills:count==2)", List.of("dive", "pass"),
                "players=any=(skills:count!=2)", List.of(League.ODD_ID, "pass"),
                "players=any=(awards:count=in=(1,5))", List.of("pass"),
                "players=any=(skills=none=(players=any=(awards:count==1)))", List.of(League.ODD_ID));

        answers.forEach((expression, ids) -> {
            Response found = league.client().get("skills?filter=" + expression);
            assertThat(found.ids()).as(expression).isEqualTo(ids);
            assertThat(found.statements()).singleElement().asString().contains("select distinct");
        });
    }

    @OnEachDatabase
    void aSharedRowWithoutSuchMembersIsFoundByNoAntiJoinOnPostgreSql(League league) {
        Response found = league.client().get("skills?filter=players=any=(awards=none=(title==Plate))");

        assertThat(found.ids()).containsExactly(League.ODD_ID, "pass");
        assertThat(found.statements().get(0).contains("is not true"))
                .isEqualTo(league.database().vendor() == Database.Vendor.POSTGRESQL);
    }

    @OnEachDatabase
    void aMemberThatIsNumberedForManyOwnersIsTestedOnce(League league) {
        for (String narrowing : List.of("page[skills][size]=1", "sort[skills]=players:count")) {
            Response found =
                    league.client().get("players?include=skills&filter[skills][only]=players.name==Bo&" + narrowing);

            assertThat(found.at("/included").findValuesAsString("id")).containsExactly("pass");
            assertThat(found.statements()).last().asString().contains("select distinct");
        }
    }

    @OnEachDatabase
    void aLateralJoinNeverWalksASharedRowForEachOwner(League league) {
        Function<String, Response> narrowed = only ->
                league.client().get("skills?include=players&page[players][size]=1&filter[players][only]=" + only);
        Map<String, List<String>> answers = Map.of(
                "awards=none=(title==Plate)", List.of("players/2", "players/3"),
                "id==4,team.players:count>3", List.of("players/4"));

        answers.forEach((only, members) -> {
            Response found = narrowed.apply(only);
            assertThat(found.included()).as(only).containsExactlyInAnyOrderElementsOf(members);
            assertThat(found.statements()).as(only).noneMatch(sql -> sql.contains("lateral"));
        });
        assertThat(narrowed.apply("team.name==Otters").statements().stream().anyMatch(sql -> sql.contains("lateral")))
                .isEqualTo(league.database().vendor() == Database.Vendor.POSTGRESQL);
    }

    @OnEachDatabase
    void aCountThatManyRowsAreSortedByIsMadeOnce(League league) {
        Client client = league.client();
        Response members = client.get("players?page[size]=2&include=skills&sort[skills]=-players:count");
        Response first = client.get(
                "skills?include=players&sort[players]=skills:count,-team.players:count&page[players][size]=2");
        Response page =
                client.get("players?sort=-mentor.awards:count,team.players:count&include=team&page[total]=true");

        assertThat(members.members("skills")).containsExactly("1: pass dive", "2: pass");
        assertThat(first.members("players"))
                .containsExactly(League.ODD_ID + ": 3", "dive: 1", "pass: 2 4 partial=true");
        assertThat(page.ids()).containsExactly("1", "5", "2", "3", "7", "4", "8", "6");
        assertThat(page.at("/meta/total").asInt()).isEqualTo(8);
        assertThat(List.of(members, first, page))
                .allSatisfy(found -> assertThat(found.statements())
                        .hasSizeLessThanOrEqualTo(2)
                        .anyMatch(sql -> sql.contains("max(case")));
    }

    @OnEachDatabase
    void aCountThatNoRowsShareNeedsNoWindow(League league) {
        assertThat(List.of(
                        "players?sort=skills:count",
                        "teams?include=players&sort[players]=skills:count",
                        "players/1?include=skills&sort[skills]=players:count"))
                .allSatisfy(request -> assertThat(league.client().get(request).statements())
                        .anyMatch(sql -> sql.contains("count("))
                        .noneMatch(sql -> sql.contains("partition")));
    }

    @OnEachDatabase
    void anUpdateLocksWritesAndReadsBack(League league) {
        Response response = league.client().patch("teams/1", resource("teams", 1, "'name':'Stoats'"));

        assertThat(response.at("/data/attributes/name").asString()).isEqualTo("Stoats");
        assertThat(response.statements())
                .hasSizeLessThanOrEqualTo(league.database().vendor() == Database.Vendor.MYSQL ? 4 : 3);
    }

    @OnEachDatabase
    void membersThatWereFoundAheadAreForgottenOnceOneCouldHaveGone(League league) {
        List<Identifier> members =
                List.of(new Identifier("teams", "3"), new Identifier("teams", "9"), new Identifier("nothing", "1"));
        String player = resource("players", null, "'name':'New'", toOne("team", "teams", 3));

        Response last = league.client()
                .inOneTransaction(client -> client.api().store().linkingTo(members, () -> {
                    Response created = client.post("players", player);
                    assertThat(created.statements()).noneMatch(sql -> sql.matches("(?is)select.*\\bteam\\b.*"));
                    assertThat(client.delete("players/" + created.id()).status())
                            .isEqualTo(204);
                    assertThat(client.delete("teams/3").status()).isEqualTo(204);
                    return client.post("players", player);
                }));

        assertThat(last.status()).isEqualTo(404);
    }
}

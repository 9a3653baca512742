package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Expressions and counts select and order the primary data, in one statement. */
abstract class ExpressionContract extends ContractPart {
    ExpressionContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void andBindsTighterThanOr(League league) {
        Client client = league.client();

        assertMatches(client, "players", "name==Cy,name==Ada;team.name==Herons", "3", "8");
        assertMatches(client, "players", "(name==Cy or name==Ada) and team.name==Otters", "1");
        assertMatches(client, "players", "nickname==ac*,nickname=='a_b',nickname==*xb*", "1", "4", "6", "7");
    }

    @OnEachDatabase
    void aNegationSelectsExactlyTheOthers(League league) {
        Client client = league.client();

        assertMatches(client, "players", "!(rating>60,team.name==Otters)", "3", "5");
        assertMatches(client, "players", "rating=out=(70,90)", "3", "5", "7");
        assertMatches(client, "players", "!(team.players:count>=3)", "5", "6");
    }

    @OnEachDatabase
    void oneMemberMustMeetTheWholeOfAny(League league) {
        Client client = league.client();

        assertMatches(client, "teams", "players.name==Ada;players.rating==50", "1");
        assertMatches(client, "teams", "players=any=(name==Ada;rating==50)");
        assertMatches(client, "teams", "players=any=(name==Ada;skills=any=(label==Diving))", "1");
        assertMatches(client, "teams", "players=none=(rating=null=true)", "1", "3");
        assertMatches(client, "teams", "players=none=(skills=none=(label=null=false))", "3");
    }

    @OnEachDatabase
    void aCountEndsAnyPathThroughToOnes(League league) {
        Client client = league.client();

        assertMatches(client, "teams", "players:count==0", "3");
        assertMatches(client, "players", "skills:count>1,awards:count=in=(1,5)", "1", "4");
        assertMatches(client, "players", "mentor.skills:count==0", "8");
        assertMatches(client, "players", "mentor.skills:count=null=true", "1", "5");
        assertMatches(client, "teams", "players=any=(awards:count==2)", "1");
        assertThat(client.get("players?filter[players-by-mentor:count][gt]=1").ids())
                .containsExactly("1");
    }

    @OnEachDatabase
    void cursorsFollowASortByACount(League league) {
        assertPages(league.client(), "players?sort=-skills:count", "1", "2", "3", "4", "5", "6", "7", "8");
        assertPages(league.client(), "players?sort=mentor.awards:count,-id", "8", "6", "4", "7", "3", "2", "5", "1");
        assertPages(league.client(), "skills/pass/players?sort=awards:count&filter=id>0", "2", "4", "1");
    }

    @OnEachDatabase
    void hiddenMembersAreNeitherCountedNorMatched(League league) {
        Client client = league.restricted(AccessContract.OTTERS);

        assertMatches(client, "players", "skills:count==1", "1", "2");
        assertMatches(client, "players", "players-by-mentor=any=(name==Cy)");
        assertMatches(client, "players", "players-by-mentor=none=(id>0)", "2", "7");
        assertMatches(client, "lockers", "player.skills:count=null=true", "2", "3");
        assertThat(client.get("teams?filter=players=any=(salary>1)").status()).isEqualTo(400);
    }

    @OnEachDatabase
    void sharedCountsSortAsTheRelatedRoutesCount(League league) {
        assertThat(new CountedSorts(league.client()).check()).isPositive();
    }

    @OnEachDatabase
    void aSharedCountTellsNothingOfHiddenRows(League league) {
        Client client = league.restricted(AccessContract.OTTERS);

        // The mentor of 7 is hidden, and so is the second pupil of 1.
        assertPages(client, "players?sort=-mentor.players-by-mentor:count", "1", "7", "2");
        assertPages(client, "lockers?sort=player.skills:count,-id", "1", "3", "2");
    }

    @OnEachDatabase
    void aRowRuleMayCount(League league) {
        Client client =
                league.restricted(Map.of("players", Access.where(Filter.where("awards:count", Operator.GT, 0))));

        assertThat(client.get("players").ids()).containsExactly("1", "4");
        assertThat(client.get("teams?include=players").members("players")).containsExactly("1: 1", "2: 4", "3:");
        assertThat(client.get("lockers?sort=-player.name").ids()).containsExactly("2", "3", "1");
    }

    @OnEachDatabase
    void aTypeThatListsItsFieldsOffersOnlyTheCountsThatItLists(League league) {
        Client client = league.client(api -> api.resource(
                "players",
                players -> players.filterable("skills", "awards:count").sortable("skills:count")));

        assertMatches(client, "players", "awards:count==2", "1");
        assertThat(client.get("players?sort=-skills:count").ids()).startsWith("1");
        assertThat(List.of(
                        "players?filter=skills:count==2",
                        "players?sort=awards:count",
                        "lockers?sort=player.awards:count",
                        "teams?filter=players=any=(name==Ada)"))
                .allSatisfy(request -> assertThat(client.get(request).status()).isEqualTo(400));
    }

    @OnEachDatabase
    void anAdapterThatCannotCountIsNotAskedTo(League league) {
        Client client = league.uncombined(Map.of());

        assertThat(client.get("teams?sort=players:count").status()).isEqualTo(400);
        assertThat(client.get("teams?filter=players:count>1").status()).isEqualTo(400);
        assertMatches(client, "teams", "players=any=(name==Cy),name==Voles", "2", "3");
    }

    private static void assertMatches(Client client, String type, String expression, String... ids) {
        Response response = client.get(type + "?filter=" + Client.encode(expression));
        assertThat(response.ids()).as(expression).containsExactly(ids);
        assertThat(response.statements()).as(expression).hasSize(1);
    }

    private static void assertPages(Client client, String request, String... ids) {
        List<Response> pages = client.follow(request + "&page[size]=1", "next");
        assertThat(pages).as(request).flatMap(Response::ids).containsExactly(ids);
        List<Response> back =
                client.follow(pages.get(pages.size() - 1).at("/links/self").asString(), "prev");
        assertThat(back)
                .as(request)
                .map(page -> page.ids().get(0))
                .containsExactlyElementsOf(IntStream.range(0, ids.length)
                        .mapToObj(i -> ids[ids.length - 1 - i])
                        .toList());
    }
}

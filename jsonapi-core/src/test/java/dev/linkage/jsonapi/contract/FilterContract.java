package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Filters, which all run in the one statement that selects the rows. */
abstract class FilterContract extends ContractPart {

    FilterContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void comparisonsSkipNullsButForNotEqual(League league) {
        assertMatches(league, "players?filter[rating]=70", 2, 4, 6);
        assertMatches(league, "players?filter[rating][ne]=70", 1, 3, 5, 7, 8);
        assertMatches(league, "players?filter[rating][lt]=70", 7);
        assertMatches(league, "players?filter[rating][le]=70&filter[rating][gt]=50", 2, 4, 6);
        assertMatches(league, "players?filter[rating][ge]=90", 1, 8);
        assertMatches(league, "players?filter[rating][in]=50,90", 1, 7, 8);
        assertMatches(league, "players?filter[rating][null]=true", 3, 5);
        assertMatches(league, "players?filter[nickname][null]=false", 1, 3, 4, 6, 7);
    }

    @OnEachDatabase
    void valuesAreComparedWithoutRoundingOrCutting(League league) {
        assertMatches(league, "players?filter[salary]=10.5", 2, 3);
        assertMatches(league, "players?filter[salary]=10.50001");
        assertMatches(league, "players?filter[salary][lt]=0.00601", 1);
        assertMatches(league, "players?filter[salary][gt]=123456789");
        assertMatches(league, "players?filter[status]=signed----and-more");
        assertMatches(league, "players?filter[joined]=2020-01-01", 1, 7);
        assertMatches(league, "players?filter[joined]=2020-01-01T12:30:00.123456", 2);
        assertMatches(league, "teams?filter[founded][lt]=2000-01-01", 1);
    }

    @OnEachDatabase
    void textIsSearchedInAnyCase(League league) {
        assertMatches(league, "players?filter[nickname][contains]=cE", 1, 7);
        assertMatches(league, "players?filter[nickname][starts-with]=a", 1, 4, 6, 7);
        assertMatches(league, "players?filter[name][starts-with]=é", 5);
        assertMatches(league, "players?filter[name][starts-with]=e");
        assertMatches(league, "players?filter[nickname]=ACE", 7);
    }

    @OnEachDatabase
    void noCharacterOfASearchIsSpecial(League league) {
        assertMatches(league, "players?filter[nickname][contains]=%25", 3);
        assertMatches(league, "players?filter[nickname][contains]=a_b", 4);
        assertMatches(league, "players?filter[nickname][contains]=!", 6);
        assertMatches(league, "players?filter[nickname][contains]=\\'", 6);
        assertMatches(league, "players?filter[name]=' or ''='");
    }

    @OnEachDatabase
    void aPathThroughAnEmptyToOneIsNull(League league) {
        assertMatches(league, "players?filter[team]=1,3", 1, 2, 7);
        assertMatches(league, "players?filter[team][null]=true", 5, 6);
        assertMatches(league, "players?filter[team.name][ne]=Otters", 3, 4, 5, 6, 8);
        assertMatches(league, "players?filter[team.founded][null]=true", 3, 4, 5, 6, 8);
        assertMatches(league, "players?filter[mentor.mentor.name]=Ada", 4, 6);
        assertMatches(league, "players?filter[locker.code][starts-with]=b", 3);
        assertMatches(league, "players?filter[locker][null]=false", 1, 3);
    }

    @OnEachDatabase
    void aPathThroughAToManyMatchesEachRowOnce(League league) {
        assertMatches(league, "teams?filter[players.rating][ge]=50&page[size]=2", 1, 2);
        assertMatches(league, "players?filter[skills.label][contains]=ing&page[size]=3", 1, 2, 4);
        assertMatches(league, "teams?filter[players.skills.players.awards.title]=Plate", 1, 2);
        assertMatches(league, "teams?filter[players.skills]=dive", 1);
        assertMatches(league, "teams?filter[players][null]=true", 3);
    }

    @OnEachDatabase
    void aFilterSelectsPrimaryDataOnly(League league) {
        Response response = league.client().get("teams?filter[players.name]=Bo&include=players");

        assertThat(response.included()).containsExactly("players/1", "players/2", "players/7");
        assertThat(league.client().get("teams/1/players?filter[rating][lt]=90").ids())
                .containsExactly("2", "7");
    }

    @OnEachDatabase
    void aNegatedFilterSelectsExactlyTheOtherRows(League league) {
        List<Filter> filters = List.of(
                Filter.where("rating", Operator.GT, 60),
                Filter.where("nickname", Operator.CONTAINS, "a"),
                Filter.eq("team.name", "Otters").or(Filter.where("rating", Operator.NULL, true)),
                Filter.eq("skills.label", "Passing").and(Filter.not(Filter.eq("mentor.team.players.name", "Bo"))),
                Filter.where("rating", Operator.IN, List.of(50, 70)),
                Filter.all(),
                Filter.none());

        for (Filter filter : filters) {
            List<String> both =
                    new ArrayList<>(league.client().find("players", filter).ids());
            both.addAll(league.client().find("players", Filter.not(filter)).ids());
            assertThat(both).as("%s", filter).containsExactlyInAnyOrder("1", "2", "3", "4", "5", "6", "7", "8");
        }
    }

    private static void assertMatches(League league, String request, int... ids) {
        Response response = league.client().get(request);

        assertThat(response.ids())
                .as(request)
                .isEqualTo(IntStream.of(ids).mapToObj(String::valueOf).toList());
        assertThat(response.statements()).as(request).hasSize(1);
    }
}

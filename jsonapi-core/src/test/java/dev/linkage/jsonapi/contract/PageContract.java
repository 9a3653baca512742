package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Sorting, and every way to page. */
abstract class PageContract extends ContractPart {

    /** The ids of the players in each order. */
    private static final Map<String, String> ORDERS = Map.ofEntries(
            Map.entry("id", "12345678"),
            Map.entry("-id", "87654321"),
            Map.entry("name", "18234675"),
            Map.entry("rating", "72461835"),
            Map.entry("-rating", "35182467"),
            Map.entry("rating,-name", "76421853"),
            Map.entry("-rating,nickname,-id", "35184627"),
            Map.entry("salary,-joined", "16832547"),
            Map.entry("-joined", "36482175"),
            Map.entry("team.name", "34812756"),
            Map.entry("-team.founded,-rating", "35846127"),
            Map.entry("mentor.team.name,-mentor.name", "74862315"),
            Map.entry("-locker.code", "24567831"));

    PageContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void nullIsGreatestAndTheIdBreaksTies(League league) {
        ORDERS.forEach((sort, ids) -> {
            Response response = league.client().get("players?sort=" + sort);

            assertThat(String.join("", response.ids())).as(sort).isEqualTo(ids);
            assertThat(response.statements()).hasSize(1);
        });
    }

    @OnEachDatabase
    void aPageWithinTheNullsIsOrderedByTheIdAlone(League league) {
        Response last = league.client()
                .follow("players?sort=rating&page[size]=7", "next")
                .get(1);

        assertThat(last.ids()).containsExactly("5");
        assertThat(last.statements()).singleElement().asString().containsPattern("order by [^,]*$");
    }

    @OnEachDatabase
    void cursorsVisitEveryRowOnceInEitherDirection(League league) {
        ORDERS.forEach((sort, ids) -> {
            for (int size : new int[] {1, 3}) {
                List<Response> forward = league.client().follow("players?sort=" + sort + "&page[size]=" + size, "next");
                Response last = forward.get(forward.size() - 1);
                List<Response> backward = new ArrayList<>(
                        league.client().follow(last.at("/links/prev").asString(), "prev"));
                Collections.reverse(backward);
                backward.add(last);

                assertThat(joined(forward)).as("forward by %s", sort).isEqualTo(ids);
                assertThat(joined(backward)).as("backward by %s", sort).isEqualTo(ids);
                assertThat(forward)
                        .hasSize((8 + size - 1) / size)
                        .allMatch(page -> page.statements().size() == 1);
            }
        });
    }

    @OnEachDatabase
    void aCursorOutlivesItsRow(League league) {
        String next = league.client()
                .get("players?sort=rating&page[size]=4")
                .at("/links/next")
                .asString();
        league.database().execute("delete from player where id = 6");

        assertThat(league.client().get(next).ids()).containsExactly("1", "8", "3", "5");
    }

    @OnEachDatabase
    void aCursorIsRefusedUnderAnotherSort(League league) {
        String next = league.client()
                .get("players?sort=rating&page[size]=4")
                .at("/links/next")
                .asString();

        assertThat(league.client().get(next.replace("sort=rating", "sort=name")).status())
                .isEqualTo(400);
    }

    @OnEachDatabase
    void theMembersOfARelationshipArePagedToo(League league) {
        assertThat(joined(league.client().follow("teams/2/players?sort=rating&page[size]=1", "next")))
                .isEqualTo("483");
        assertThat(joined(league.client().follow("skills/pass/players?sort=-team.name,-id&page[size]=2", "next")))
                .isEqualTo("214");
        assertThat(joined(league.client().follow("teams/1/relationships/players?page[size]=2", "next")))
                .isEqualTo("127");
    }

    @OnEachDatabase
    void pagesCanBeCountedOrSkippedTo(League league) {
        assertThat(league.client()
                        .get("players?sort=-rating&page[number]=2&page[size]=3")
                        .ids())
                .containsExactly("8", "2", "4");
        assertThat(league.client().get("players?page[offset]=6&page[limit]=5").ids())
                .containsExactly("7", "8");
        assertThat(league.client().get("players?page[number]=9").ids()).isEmpty();
    }

    @OnEachDatabase
    void aTotalCountsAllMatchesWithOneMoreStatement(League league) {
        List<Response> pages =
                league.client().follow("players?filter[skills]=pass,dive&page[size]=2&page[total]=true", "next");

        assertThat(pages).hasSize(2).allSatisfy(page -> {
            assertThat(page.at("/meta/total").asInt()).isEqualTo(3);
            assertThat(page.statements()).hasSizeLessThanOrEqualTo(2);
        });
        assertThat(league.client()
                        .get("skills/pass/players?page[size]=1&page[total]=true")
                        .at("/meta/total")
                        .asInt())
                .isEqualTo(3);
    }

    private static String joined(List<Response> pages) {
        return pages.stream().flatMap(page -> page.ids().stream()).collect(Collectors.joining());
    }
}

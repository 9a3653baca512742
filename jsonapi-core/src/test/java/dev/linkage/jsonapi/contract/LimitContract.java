package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The limits that take an adapter's help. */
abstract class LimitContract extends ContractPart {

    LimitContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void theStatementForAnIncludeLimitsItsRows(League league) {
        Response refusal = limited(league, Limit.RESOURCES, 2).get("teams/1?include=players");

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.body()).contains("more than 2 resources");
        assertThat(refusal.statements()).hasSize(2).last().asString().containsPattern(" (limit|fetch (first|next)) ");
    }

    @OnEachDatabase
    void aRelationshipPastTheResourceLimitCanBeChangedButNotReplaced(League league) {
        Client client = limited(league, Limit.RESOURCES, 2);
        String players = "teams/1/relationships/players";

        assertThat(client.patch(players, many("players", 1)).status()).isEqualTo(400);
        assertThat(client.delete(players, many("players", 2)).status()).isEqualTo(204);
        assertThat(league.client().get(players).ids()).containsExactly("1", "7");
    }

    @OnEachDatabase
    void aWriteThatWaitsTooLongIsStoppedAndItsTransactionUndone(League league) throws SQLException {
        assumeTrue(league.database().vendor() != Database.Vendor.H2, "Only H2's own lock timeout ends its wait");
        List<Integer> statuses = new ArrayList<>();
        try (Connection other = league.database().dataSource().getConnection();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("update player set rating = 0 where id = 2");
            Response last = limited(league, Limit.STATEMENT_SECONDS, 1).inOneTransaction(client -> {
                Response first = client.patch("players/1", resource("players", 1, "'rating': 1"));
                Response second = client.patch("players/2", resource("players", 2, "'rating': 1"));
                statuses.addAll(List.of(first.status(), second.status()));
                return second;
            });
            assertThat(last.status()).isEqualTo(503);
            other.rollback();
            other.setAutoCommit(true);
        }

        // A single writer waits before its first change.
        assertThat(statuses)
                .isEqualTo(league.database().vendor() == Database.Vendor.SQLITE ? List.of() : List.of(200, 503));
        assertThat(league.database().query("select rating from player where id in (1, 2) order by id"))
                .containsExactly("90", "70");
    }

    private static Client limited(League league, Limit limit, int value) {
        return league.client(builder -> builder.limits(Limits.defaults().with(limit, value)));
    }

    @OnEachDatabase
    void rowsThatWouldTakeTooMuchMemoryAreRefused(League league) {
        league.addVoles(900);
        Client client =
                league.client(builder -> builder.limits(Limits.defaults().with(Limit.LOADED_BYTES, 100_000)));

        assertThat(client.get("teams/3/players?page[size]=20").ids()).hasSize(20);
        for (String url : List.of("players?page[size]=1000", "teams/3?include=players")) {
            Response response = client.get(url);
            assertThat(response.status()).as(url).isEqualTo(400);
            assertThat(response.body()).contains("Too much data");
        }
    }
}

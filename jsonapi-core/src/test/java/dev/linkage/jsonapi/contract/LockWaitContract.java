package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A write that has waited for a lock is judged on the data as it is afterwards. */
abstract class LockWaitContract extends ContractPart {
    private static final Map<String, Access> OF_THE_OTTERS = Map.of(
            "players", Access.where(Filter.eq("team.name", "Otters")),
            "awards", Access.where(Filter.eq("player.team.name", "Otters")));
    private static final Map<String, Access> RATED =
            Map.of("players", Access.where(Filter.where("rating", Operator.GE, 50)));
    private static final Map<String, Access> NOT_KEPT =
            Map.of("folders", Access.all().writeWhere(Filter.where("slug", Operator.NE, "kept")));

    LockWaitContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void anUpdateOfARowThatLeftTheRuleIsNotFound(League league) {
        assertThat(after(
                        league,
                        OF_THE_OTTERS,
                        client -> client.patch("players/2", resource("players", 2, "'rating': 1")),
                        "update player set nickname = 'x' where id = 2",
                        "update team set name = 'Seals' where id = 1"))
                .isEqualTo(404);
        assertThat(league.database().query("select rating from player where id = 2"))
                .containsExactly("70");
    }

    @OnEachDatabase
    void anUpdateOfARowThatMovedWithinTheRuleGoesThrough(League league) {
        assertThat(after(
                        league,
                        OF_THE_OTTERS,
                        client -> client.patch("awards/1", resource("awards", 1, "'title': 'Vase'")),
                        "update award set player_id = 2 where id = 1"))
                .isEqualTo(200);
        assertThat(league.database().query("select title, player_id from award where id = 1"))
                .containsExactly("Vase|2");
    }

    @OnEachDatabase
    void aDeleteOfARowThatLeftTheRuleIsNotFound(League league) {
        assertThat(after(
                        league,
                        OF_THE_OTTERS,
                        client -> client.delete("awards/1"),
                        "update award set title = 'x' where id = 1",
                        "update player set team_id = 2 where id = 1"))
                .isEqualTo(404);
        assertThat(league.database().query("select id from award where id = 1")).hasSize(1);
    }

    @OnEachDatabase
    void aDeleteOfARowThatMovedWithinTheRuleGoesThrough(League league) {
        assertThat(after(
                        league,
                        OF_THE_OTTERS,
                        client -> client.delete("awards/1"),
                        "update award set player_id = 2 where id = 1"))
                .isEqualTo(204);
        assertThat(league.database().query("select id from award where id = 1")).isEmpty();
    }

    @OnEachDatabase
    void aMemberThatLeftTheRuleIsNotLinked(League league) {
        assertThat(after(
                        league,
                        OF_THE_OTTERS,
                        client -> client.post("players/2/relationships/awards", many("awards", 1)),
                        "update award set title = 'x' where id = 1",
                        "update player set team_id = 2 where id = 1"))
                .isEqualTo(404);
        assertThat(league.database().query("select player_id from award where id = 1"))
                .containsExactly("1");
    }

    @OnEachDatabase
    void aMemberThatMovedWithinTheRuleIsLinked(League league) {
        assertThat(after(
                        league,
                        OF_THE_OTTERS,
                        client -> client.post("players/2/relationships/awards", many("awards", 1)),
                        "update award set player_id = 7 where id = 1"))
                .isEqualTo(204);
        assertThat(league.database().query("select player_id from award where id = 1"))
                .containsExactly("2");
    }

    @OnEachDatabase
    void aTargetThatLeftTheRuleWhileTheForeignKeyWaitedIsNotLinked(League league) {
        assumeForeignKeysLock(league);

        assertThat(after(
                        league,
                        RATED,
                        client -> client.patch("awards/1/relationships/player", one("players", 2)),
                        "select id from player where id = 2"
                                + (league.database().vendor() == Database.Vendor.SQLITE ? "" : " for update"),
                        "update player set rating = 1 where id = 2"))
                .isEqualTo(404);
        assertThat(league.database().query("select player_id from award where id = 1"))
                .containsExactly("1");
    }

    @OnEachDatabase
    void aCascadeSparesARowThatBecameProtected(League league) {
        assertThat(after(
                        league,
                        NOT_KEPT,
                        client -> client.delete("folders/2"),
                        "update folder set slug = 'kept' where id = 5"))
                .isEqualTo(409);
        assertThat(league.database().query("select id from folder")).hasSize(6);
    }

    @OnEachDatabase
    void aCascadeSparesAProtectedRowThatWasJustAdded(League league) {
        assumeForeignKeysLock(league);

        assertThat(after(
                        league,
                        NOT_KEPT,
                        client -> client.delete("folders/2"),
                        "insert into folder values (7, 'kept', 4)"))
                .isEqualTo(409);
        assertThat(league.database().query("select id from folder")).hasSize(7);
    }

    @OnEachDatabase
    void aCascadeTakesARowThatIsNoLongerProtected(League league) {
        league.database().execute("update folder set slug = 'kept' where id = 5");

        assertThat(after(
                        league,
                        NOT_KEPT,
                        client -> client.delete("folders/2"),
                        "update folder set slug = 'free' where id = 5"))
                .isEqualTo(204);
        assertThat(league.database().query("select id from folder")).containsExactly("1");
    }

    private static void assumeForeignKeysLock(League league) {
        assumeTrue(league.database().vendor() != Database.Vendor.H2, "A foreign key of H2 locks nothing");
    }

    /** Returns the status of a request that had to wait for another transaction, which ran these statements. */
    private static int after(
            League league, Map<String, Access> rules, Function<Client, Response> request, String... statements) {
        Client client = league.restricted(rules);
        return league.database()
                .whileAnotherHolds(List.of(statements), () -> request.apply(client))
                .status();
    }
}

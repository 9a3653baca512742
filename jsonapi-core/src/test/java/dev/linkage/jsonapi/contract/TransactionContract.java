package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchRuntimeException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.write.Change;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Whatever the settings of a transaction, what is reported is what is stored. */
abstract class TransactionContract extends ContractPart {
    private static final List<Integer> LEVELS = List.of(
            Connection.TRANSACTION_READ_UNCOMMITTED,
            Connection.TRANSACTION_READ_COMMITTED,
            Connection.TRANSACTION_REPEATABLE_READ,
            Connection.TRANSACTION_SERIALIZABLE);

    private final CallersCode caller;

    /** What goes wrong after a write. */
    private enum Mishap {
        NONE,
        HOOK_THROWS,
        HOOK_CATCHES_A_FAILED_STATEMENT,
        REFUSED_WRITE_IS_CAUGHT
    }

    TransactionContract(List<League> leagues, CallersCode caller) {
        super(leagues);
        this.caller = caller;
    }

    @OnEachDatabase
    void theReportedOutcomeIsTheStoredOne(League league) {
        AtomicReference<Mishap> mishap = new AtomicReference<>();
        for (boolean autoCommit : new boolean[] {true, false}) {
            for (int level : LEVELS) {
                league.database()
                        .dataSource()
                        .with(
                                connection -> {
                                    connection.setTransactionIsolation(level);
                                    connection.setAutoCommit(autoCommit);
                                },
                                () -> {
                                    Client client = league.client(builder -> builder.resource(
                                            "teams",
                                            teams -> teams.afterWrite(change -> befall(change, mishap.get()))));
                                    for (Mishap each : Mishap.values()) {
                                        mishap.set(each);
                                        for (boolean joined : new boolean[] {false, true}) {
                                            checkOutcome(
                                                    league,
                                                    client,
                                                    joined,
                                                    each,
                                                    "auto-commit %s, level %d".formatted(autoCommit, level));
                                        }
                                    }
                                });
            }
        }
    }

    private void befall(Change change, Mishap mishap) {
        if (mishap == Mishap.HOOK_THROWS) {
            throw new IllegalStateException("hook");
        } else if (mishap == Mishap.HOOK_CATCHES_A_FAILED_STATEMENT) {
            assertThat(catchThrowable(() ->
                            caller.execute(change.session(Object.class), "insert into skill values ('pass', null)")))
                    .isNotNull();
        }
    }

    private void checkOutcome(League league, Client client, boolean joined, Mishap mishap, String settings) {
        league.database().execute("update team set name = 'Otters' where id = 1");
        Function<Client, Response> work = within -> {
            Response renamed = within.patch("teams/1", resource("teams", 1, "'name': 'Renamed'"));
            if (mishap == Mishap.REFUSED_WRITE_IS_CAUGHT) {
                assertThat(within.delete("teams/2").status()).isEqualTo(409);
            }
            return renamed;
        };
        AtomicReference<Response> response = new AtomicReference<>();
        RuntimeException failure = catchRuntimeException(() -> {
            if (joined) {
                caller.inTransaction(league.database(), session -> response.set(work.apply(client.using(session))));
            } else {
                response.set(client.inOneTransaction(work));
            }
        });
        boolean reported = failure == null && response.get().status() == 200;
        assertThat(league.database().query("select name from team where id = 1"))
                .as("%s, joined %s, %s: %s", settings, joined, mishap, failure)
                .containsExactly(reported ? "Renamed" : "Otters");
        assertThat(reported || mishap != Mishap.NONE)
                .as("%s, joined %s: %s", settings, joined, failure)
                .isTrue();
    }

    @OnEachDatabase
    void aLevelThatTheApplicationChoseIsNotLowered(League league) {
        Database database = league.database();
        assumeTrue(database.vendor() == Database.Vendor.POSTGRESQL, "It can show the level of a transaction");
        String note = "update locker set code = left(current_setting('transaction_isolation'), 3) where id = 1";
        database.dataSource()
                .with(
                        connection -> connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ),
                        () -> league.client(api -> api.resource(
                                        "teams",
                                        teams -> teams.afterWrite(
                                                change -> caller.execute(change.session(Object.class), note))))
                                .patch("teams/1", resource("teams", 1, "'name': 'Late'")));

        assertThat(database.query("select code from locker where id = 1")).containsExactly("rep");
    }

    @OnEachDatabase
    void aPoolsTestQueryDoesNoHarm(League league) {
        Client client = league.client();
        league.database()
                .dataSource()
                .with(
                        connection -> {
                            connection.setAutoCommit(false);
                            try (Statement test = connection.createStatement()) {
                                test.execute("select 1");
                            }
                        },
                        () -> {
                            assertThat(client.get("teams?include=players").status())
                                    .isEqualTo(200);
                            assertThat(client.patch("teams/1", resource("teams", 1, "'name': 'Tested'"))
                                            .status())
                                    .isEqualTo(200);
                        });

        assertThat(league.database().query("select name from team where id = 1"))
                .containsExactly("Tested");
    }

    @OnEachDatabase
    void aMemberThatLeftSinceTheSnapshotIsAddedAgainOrIsAConflict(League league) {
        inOldSnapshot(
                league,
                "update player set team_id = null where id = 1",
                "select id from player where id = 1 and team_id = 1",
                client -> client.post("teams/1/relationships/players", many("players", 1)),
                1);
        inOldSnapshot(
                league,
                "delete from player_skill where player_id = 2",
                "select player_id from player_skill where player_id = 2",
                client -> client.post("players/2/relationships/skills", many("skills", "pass")),
                1);
        inOldSnapshot(
                league,
                "delete from player_skill where player_id = 4",
                "select player_id from player_skill where player_id = 4",
                client -> client.post("skills/pass/relationships/players", many("players", 4)),
                1);
    }

    @OnEachDatabase
    void aMemberThatJoinedSinceTheSnapshotIsRemovedOrIsAConflict(League league) {
        inOldSnapshot(
                league,
                "update player set team_id = 3 where id = 5",
                "select id from player where team_id = 3",
                client -> client.delete("teams/3/relationships/players", many("players", 5)),
                0);
        if (league.database().vendor().isMySqlLike()) {
            inOldSnapshot(
                    league,
                    "insert into player_skill values (5, 'dive')",
                    "select player_id from player_skill where player_id = 5",
                    client -> client.patch("players/5/relationships/skills", many("skills")),
                    0);
        }
    }

    private void inOldSnapshot(
            League league, String meanwhile, String links, Function<Client, Response> request, int expected) {
        Database database = league.database();
        AtomicReference<Response> response = new AtomicReference<>();
        database.dataSource()
                .with(connection -> connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ), () -> {
                    RuntimeException failure = catchRuntimeException(() -> caller.inTransaction(database, session -> {
                        Client client = league.client().using(session);
                        client.get("teams?include=players.skills").ids();
                        database.execute(meanwhile);
                        response.set(request.apply(client));
                    }));
                    assertThat(failure == null || response.get().status() == 409)
                            .as("%s", failure)
                            .isTrue();
                });
        if (response.get().status() == 204 || database.vendor().isMySqlLike()) {
            assertThat(database.query(links))
                    .as("after %s: %s", meanwhile, response.get())
                    .hasSize(expected);
        } else {
            assertThat(response.get().status()).isEqualTo(409);
            assertThat(response.get().body()).doesNotContain("retryable");
        }
    }

    @OnEachDatabase
    void aDeadlockThatEndsTheCallersTransactionInvitesNoRetry(League league) {
        Database database = league.database();
        assumeTrue(database.vendor().isMySqlLike(), "Only InnoDB chooses its victim by size");
        league.addVoles(50);
        AtomicReference<Response> response = new AtomicReference<>();

        var unused = catchRuntimeException(() -> caller.inTransaction(database, session -> {
            caller.execute(session, "update team set name = 'Own' where id = 1");
            response.set(database.whileAnotherHolds(
                    List.of(
                            "update player set rating = 1 where id >= 1000",
                            "update team set name = 'Other' where id = 2"),
                    "select 1 from team where id = 1 for update",
                    () -> league.client().using(session).patch("teams/2", resource("teams", 2, "'name': 'Mine'"))));
        }));

        assertThat(response.get().status()).isEqualTo(409);
        assertThat(response.get().body()).contains("transaction-rolled-back").doesNotContain("retryable");
    }

    @OnEachDatabase
    void theTimeLimitIsForEachStatement(League league) {
        Database.Vendor vendor = league.database().vendor();
        assumeTrue(vendor != Database.Vendor.H2 && vendor != Database.Vendor.SQLITE, "It can't sleep in a statement");
        AtomicReference<List<Double>> pauses = new AtomicReference<>(List.of(0.6, 0.6, 0.6, 0.6));
        String sleep = vendor.isMySqlLike()
                ? "update locker set code = sleep(%s) where id = 1"
                : "update locker set code = pg_sleep(%s)::text where id = 1";
        Client client =
                league.client(builder -> builder.limits(Limits.defaults().with(Limit.STATEMENT_SECONDS, 1))
                        .resource(
                                "teams",
                                teams -> teams.beforeWrite(change -> pauses.get()
                                        .forEach(seconds -> caller.execute(
                                                change.session(Object.class), sleep.formatted(seconds))))));

        assertThat(client.delete("teams/3").status()).isEqualTo(204);

        pauses.set(List.of(20.0));
        assertThat(client.patch("teams/1", resource("teams", 1, "'name': 'Late'"))
                        .status())
                .isEqualTo(503);
    }

    @OnEachDatabase
    void aCheckedExceptionThatWasNotDeclaredCommitsNothing(League league) {
        assertThatThrownBy(() -> league.client().inOneTransaction(client -> {
                    client.post("teams", resource("teams", null, "'name':'Newts'"));
                    return TransactionContract.<RuntimeException>undeclared(new IOException("Disk full"));
                }))
                .hasStackTraceContaining("Disk full");

        assertThat(league.client().get("teams").ids()).hasSize(3);
    }

    @SuppressWarnings("unchecked") // As Kotlin does.
    private static <E extends Throwable> Response undeclared(Throwable failure) throws E {
        throw (E) failure;
    }
}

package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.linkage.jsonapi.error.ApiError;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A hook runs once for each change that was committed, and for no other. */
abstract class CommitContract extends ContractPart {
    private final CallersCode caller;
    private final List<String> told = new ArrayList<>();

    CommitContract(List<League> leagues, CallersCode caller) {
        super(leagues);
        this.caller = caller;
    }

    /** The hook notes what another connection sees of the row. */
    private Client client(League league) {
        told.clear();
        return league.client(api -> api.resource(
                "players",
                players -> players.afterCommit(change -> told.add(change.verb() + " "
                        + league.database()
                                .query("select name from player where id = "
                                        + change.id().orElseThrow())))));
    }

    private static Response rename(Client client, int id, String name) {
        return client.patch("players/" + id, resource("players", id, "'name': '" + name + "'"));
    }

    @OnEachDatabase
    void eachWayToChangeARowIsToldOnceItCanBeSeen(League league) {
        Client client = client(league);

        client.post("players", resource("players", null, "'name': 'New'"));
        rename(client, 2, "Bob");
        client.post("teams/3/relationships/players", many("players", 5));
        client.delete("players/8");
        assertThat(client.delete("players/1").status()).isEqualTo(409);

        assertThat(told).containsExactly("CREATE [New]", "UPDATE [Bob]", "UPDATE [Éva]", "DELETE []");
    }

    @OnEachDatabase
    void aBatchIsToldWholeOrNotAtAll(League league) {
        Client client = client(league);

        client.inOneTransaction(within -> {
            rename(within, 1, "Undone");
            return within.delete("teams/1");
        });
        client.inOneTransaction(within -> {
            rename(within, 1, "First");
            Response last = rename(within, 2, "Second");
            assertThat(told).isEmpty();
            return last;
        });

        assertThat(told).containsExactly("UPDATE [First]", "UPDATE [Second]");
    }

    @OnEachDatabase
    void aJoinedWriteWaitsForTheCallersCommit(League league) {
        Client client = client(league);

        assertThatThrownBy(() -> caller.inTransaction(league.database(), session -> {
                    rename(client.using(session), 1, "Undone");
                    throw new IllegalStateException("changed its mind");
                }))
                .hasMessage("changed its mind");
        caller.inTransaction(league.database(), session -> {
            rename(client.using(session), 1, "First");
            rename(client.using(session), 2, "Second");
            assertThat(told).isEmpty();
        });

        assertThat(told).containsExactly("UPDATE [First]", "UPDATE [Second]");
    }

    @OnEachDatabase
    void aFailureThatAHookCaughtIsNotBlamedOnTheClient(League league) {
        Client client = league.client(api -> api.resource(
                "players",
                players -> players.beforeWrite(change -> {
                    var unused = catchThrowable(() ->
                            caller.execute(change.session(Object.class), "insert into skill values ('pass', null)"));
                })));
        AtomicInteger status = new AtomicInteger(500);

        var unused =
                catchThrowable(() -> status.set(rename(client, 1, "Renamed").status()));

        boolean stored = !league.database()
                .query("select id from player where name = 'Renamed'")
                .isEmpty();
        assertThat(status.get() / 100).isEqualTo(stored ? 2 : 5);
    }

    @OnEachDatabase
    void aCommitAfterACaughtFailureTellsOnlyOfWhatIsStored(League league) {
        Client client = client(league);
        List<Consumer<Object>> failures = List.of(
                session -> caller.execute(session, "insert into skill values ('pass', null)"),
                session -> client.using(session).inOneTransaction(within -> {
                    rename(within, 2, "Undone");
                    return within.delete("teams/1");
                }));

        for (Consumer<Object> failure : failures) {
            told.clear();
            league.reset();
            Throwable outcome = catchThrowable(() -> caller.inTransaction(league.database(), session -> {
                rename(client.using(session), 1, "Renamed");
                var unused = catchThrowable(() -> failure.accept(session));
            }));

            assertThat(told)
                    .as("after %s", outcome)
                    .isEqualTo(
                            league
                                    .database()
                                    .query("select name from player where name in ('Renamed', 'Undone')")
                                    .stream()
                                    .map(name -> "UPDATE [" + name + "]")
                                    .toList());
        }
    }

    @OnEachDatabase
    void aFailingHookIsLoggedAndTheNextCanReadTheRow(League league) {
        List<Boolean> found = new ArrayList<>();
        Client client = league.client(api -> api.resource(
                "players",
                players -> players.afterCommit(change -> change.session(Object.class))
                        .afterCommit(
                                change -> found.add(change.stored(Object.class).isPresent()))));

        assertThat(Warnings.during(() -> {
                    assertThat(rename(client, 1, "Own").status()).isEqualTo(200);
                    caller.inTransaction(league.database(), session -> rename(client.using(session), 1, "Joined"));
                }))
                .hasSize(2)
                .allMatch(warning -> warning.contains("afterCommit"));
        assertThat(found).containsExactly(true, true);
    }

    @OnEachDatabase
    void aWriteThatAHookMakesThroughAnotherViewSharesTheOutcome(League league) {
        AtomicReference<Client> outer = new AtomicReference<>();
        told.clear();
        outer.set(league.client(api -> api.resource(
                        "players",
                        players -> players.afterCommit(
                                change -> told.add(change.id().orElseThrow())))
                .resource(
                        "teams",
                        teams -> teams.afterWrite(change -> {
                            rename(
                                    outer.get().using(change.session(Object.class)),
                                    Integer.parseInt(change.id().orElseThrow()),
                                    "Captain");
                            if (change.touches("founded")) {
                                throw ApiError.of(409, "Too late").toException();
                            }
                        }))));

        assertThat(outer.get()
                        .patch("teams/1", resource("teams", 1, "'founded': '2000-01-01'"))
                        .status())
                .isEqualTo(409);
        assertThat(outer.get()
                        .patch("teams/2", resource("teams", 2, "'name': 'Cranes'"))
                        .status())
                .isEqualTo(200);
        assertThat(told).containsExactly("2");
    }
}

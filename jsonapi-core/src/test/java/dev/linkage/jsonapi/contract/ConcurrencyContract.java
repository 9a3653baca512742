package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Identifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writers that meet. */
abstract class ConcurrencyContract extends ContractPart {

    ConcurrencyContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void aStaleTagIsRefused(League league) {
        Client stale = league.client().ifMatch(league.client().get("players/8").etag());

        assertThat(stale.patch("players/8", resource("players", 8, "'rating': 1"))
                        .status())
                .isEqualTo(200);
        assertThat(stale.patch("players/8", resource("players", 8, "'rating': 2"))
                        .status())
                .isEqualTo(412);
        assertThat(stale.delete("players/8").status()).isEqualTo(412);
        assertThat(league.database().query("select rating from player where id = 8"))
                .containsExactly("1");
    }

    @OnEachDatabase
    void ofWritersWithOneTagExactlyOneWins(League league) throws Exception {
        Client client = league.client().ifMatch(league.client().get("players/1").etag());

        assertThat(together(6, i -> client.patch("players/1", resource("players", 1, "'rating': " + i))))
                .containsExactlyInAnyOrder(200, 412, 412, 412, 412, 412);
    }

    @OnEachDatabase
    void concurrentUpdatesOfDifferentFieldsAllLast(League league) throws Exception {
        List<String> changes = List.of("'name': 'N'", "'nickname': 'K'", "'rating': 1", "'status': 'S'");

        assertThat(together(4, i -> league.client().patch("players/1", resource("players", 1, changes.get(i)))))
                .containsOnly(200);
        assertThat(league.database().query("select name, nickname, rating, status from player where id = 1"))
                .containsExactly("N|K|1|S");
    }

    @OnEachDatabase
    void addingOneMemberConcurrentlyAddsItOnce(League league) throws Exception {
        assertThat(together(4, i -> league.client().post("players/5/relationships/skills", many("skills", "dive"))))
                .containsOnly(204);
        assertThat(league.client().get("players/5/skills").ids()).containsExactly("dive");
    }

    @OnEachDatabase
    void aReplacementLeavesAMemberThatHasJustMovedAway(League league) {
        assumeRowLocks(league);
        AtomicInteger statementsOnPlayers = new AtomicInteger();
        league.database().dataSource().beforeEachStatement(sql -> {
            // After the members are read, and before anything is done to them.
            if (sql.toLowerCase(Locale.ROOT).contains("player") && statementsOnPlayers.incrementAndGet() == 2) {
                league.database().execute("update player set team_id = 3 where id = 2");
            }
        });

        assertThat(league.client()
                        .patch("teams/1/relationships/players", many("players"))
                        .status())
                .isEqualTo(204);
        assertThat(league.database().query("select team_id from player where id in (1, 2, 7) order by id"))
                .containsExactly("null", "3", "null");
    }

    @OnEachDatabase
    void aDeadlockIsAConflictForOneSideAndUndoesItsWork(League league) throws Exception {
        assumeRowLocks(league);
        CyclicBarrier bothHoldALock = new CyclicBarrier(2);
        List<Integer> seenWithin = new CopyOnWriteArrayList<>();

        List<Integer> statuses = together(
                2,
                i -> league.client().inOneTransaction(client -> {
                    client.patch("players/" + (1 + i), resource("players", 1 + i, "'rating': " + i));
                    await(bothHoldALock);
                    Response second = client.patch("players/" + (2 - i), resource("players", 2 - i, "'rating': " + i));
                    seenWithin.add(second.status());
                    return second;
                }));

        assertThat(statuses).containsExactlyInAnyOrder(200, 409);
        assertThat(seenWithin).containsExactlyInAnyOrder(200, 409);
        assertThat(league.database().query("select rating from player where id in (1, 2)"))
                .containsOnly(String.valueOf(statuses.indexOf(200)));
    }

    private static List<Integer> together(int count, Function<Integer, Response> request) throws Exception {
        CyclicBarrier start = new CyclicBarrier(count);
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<Callable<Integer>> calls = IntStream.range(0, count)
                    .<Callable<Integer>>mapToObj(i -> () -> {
                        await(start);
                        return request.apply(i).status();
                    })
                    .toList();
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> status : threads.invokeAll(calls)) {
                statuses.add(status.get());
            }
            return statuses;
        } finally {
            threads.shutdown();
        }
    }

    private static void assumeRowLocks(League league) {
        assumeTrue(league.database().vendor() != Database.Vendor.SQLITE, "No other writer gets in between");
    }

    private static void await(CyclicBarrier barrier) {
        try {
            barrier.await(20, TimeUnit.SECONDS);
        } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
            throw new IllegalStateException("Another writer never arrived", e);
        }
    }

    @OnEachDatabase
    void anEtagCoversAToOneWhoseTargetHasARule(League league) {
        Client client =
                league.restricted(Map.of("teams", Access.where(Filter.where("id", Operator.IN, List.of(1, 2)))));
        String etag = client.get("players/1").etag();
        league.database().execute("update player set team_id = 2 where id = 1");

        assertThat(client.ifMatch(etag)
                        .patch("players/1", resource("players", 1, "'rating': 1"))
                        .status())
                .isEqualTo(412);
        assertThat(client.ifMatch(client.get("players/1").etag())
                        .patch("players/1", resource("players", 1, "'rating': 1"))
                        .status())
                .isEqualTo(200);
    }

    @OnEachDatabase
    void aRequestsIfMatchHoldsForTheFirstWriteToItsOwnResource(League league) {
        String etag = league.client().get("teams/3").etag();
        Store stale = league.client().api().ifMatch("teams", "3", "\"old\"").store();
        Store fresh = league.client().api().ifMatch("teams", "3", etag).store();
        Identifier voles = new Identifier("teams", "3");

        stale.add(new Identifier("teams", "2"), "players", List.of(new Identifier("players", "5")));
        assertThatThrownBy(() -> stale.delete("teams", "3"))
                .isInstanceOfSatisfying(
                        JsonApiException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(412));

        fresh.replace(voles, "players", List.of());
        league.database().execute("update team set name = 'Changed' where id = 3");
        fresh.delete("teams", "3");
        assertThat(league.database().query("select id from team where id = 3")).isEmpty();
    }
}

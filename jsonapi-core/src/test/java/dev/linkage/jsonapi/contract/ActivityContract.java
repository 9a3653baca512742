package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.observe.Activity;
import java.util.ArrayList;
import java.util.List;

/** A listener is told of each call to the storage. */
abstract class ActivityContract extends ContractPart {
    ActivityContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void eachCallHasItsTypeRowsAndStatements(League league) {
        List<Activity> calls = new ArrayList<>();
        Client client = league.client(api -> api.listener(calls::add));

        client.get("teams?include=players&filter[name]=Otters");
        assertThat(calls)
                .map(call ->
                        call.kind() + " " + call.type().orElseThrow() + " " + call.rows() + " " + call.statements())
                .containsExactly("SELECT teams 1 1", "SELECT players 3 1");

        calls.clear();
        Response written = client.patch(
                "teams/3", resource("teams", 3, "'name': 'Secret'", "'players': " + many("players", 5, 6)));
        assertThat(calls)
                .filteredOn(call -> call.kind() != Activity.Kind.SELECT)
                .map(call -> call.kind() + " " + call.rows())
                .containsExactly("UPDATE 1", "RELINK 2");
        assertThat(calls.stream().mapToLong(Activity::statements).sum())
                .isEqualTo(written.statements().size());
        assertThat(calls.toString()).doesNotContain("Secret");
    }

    @OnEachDatabase
    void aRefusalHasItsStatusAndAFailingListenerChangesNothing(League league) {
        List<Activity> calls = new ArrayList<>();
        Client client = league.client(api -> api.listener(activity -> {
                    throw new IllegalStateException();
                })
                .listener(calls::add));

        assertThat(Warnings.during(
                        () -> assertThat(client.delete("teams/1").status()).isEqualTo(409)))
                .hasSameSizeAs(calls);
        assertThat(calls)
                .last()
                .extracting(Activity::kind, Activity::status)
                .containsExactly(Activity.Kind.DELETE, 409);
    }
}

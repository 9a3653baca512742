package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jooq.Configuration;
import org.jooq.impl.ThreadLocalTransactionProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How hooks learn of the commit of jOOQ's transactions. */
class CommitTest extends DatabaseTest {
    private final List<String> told = new ArrayList<>();

    private Client serve(Vendor vendor, String constraint, UnaryOperator<Configuration> setUp) {
        create(vendor, "create table note (id int primary key, title varchar(9) " + constraint + ")");
        dsl = setUp.apply(dsl.configuration()).dsl();
        return Client.of(
                database,
                JooqAdapter.of(dsl).exposeAll(),
                api -> api.resource(
                        "notes",
                        notes ->
                                notes.afterCommit(change -> told.add(change.id().orElseThrow()))));
    }

    private static Configuration listening(Configuration given) {
        return given.derive(JooqAdapter.transactionListener());
    }

    private static void add(Client client, int id) {
        assertStatus(201, client.post("notes", resource("notes", id, "'title': 'Same'")));
    }

    @Test
    void aTransactionThatCannotBeObservedIsRefusedWithTheRemedy() {
        Client client = serve(Vendor.H2, "", given -> given);

        dsl.transaction(transaction -> assertThatThrownBy(() -> add(client.using(transaction), 1))
                .hasMessageContaining("JooqAdapter.transactionListener()"));

        assertThat(database.query("select id from note")).isEmpty();
    }

    @Test
    void aListenerOnAnotherConnectionDoesNotCount() {
        Client client = serve(Vendor.H2, "", CommitTest::listening);

        dsl.transaction(observed -> dsl(database)
                .transaction(other ->
                        assertThatThrownBy(() -> add(client.using(other), 1)).hasMessageContaining("can't observe")));
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aNestedTransactionCountsOnlyIfAllRoundItCommit(Vendor vendor) {
        Client client = serve(vendor, "", CommitTest::listening);

        dsl.transaction(outer -> {
            outer.dsl().transaction(inner -> add(client.using(inner), 1));
            assertThatThrownBy(() -> outer.dsl().transaction(inner -> {
                        inner.dsl().transaction(innermost -> add(client.using(innermost), 2));
                        throw new IllegalStateException("undone");
                    }))
                    .hasMessage("undone");
            assertThat(told).isEmpty();
        });

        assertThat(told).containsExactly("1").isEqualTo(database.query("select id from note"));
    }

    @Test
    void aTransactionOnTheThreadIsFound() {
        Client client = serve(
                Vendor.H2,
                "",
                given -> listening(given.derive(new ThreadLocalTransactionProvider(given.connectionProvider()))));

        dsl.transaction(() -> {
            add(client, 1);
            assertThat(told).isEmpty();
        });

        assertThat(told).containsExactly("1");
    }

    @Test
    void aCommitThatFailsTellsNothing() {
        Client client = serve(Vendor.POSTGRESQL, "unique deferrable initially deferred", CommitTest::listening);
        add(client, 1);

        assertThatThrownBy(() -> dsl.transaction(transaction -> add(client.using(transaction), 2)))
                .isInstanceOf(RuntimeException.class);
        assertStatus(409, client.post("notes", resource("notes", 3, "'title': 'Same'")));

        assertThat(told).containsExactly("1").isEqualTo(database.query("select id from note"));
    }
}

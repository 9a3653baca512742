package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jooq.impl.DataSourceConnectionProvider;
import org.jooq.impl.DefaultConfiguration;
import org.jooq.impl.ThreadLocalTransactionProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TransactionsTest extends DatabaseTest {

    private static final String NOTES = "create table note (id int primary key, body varchar(9) unique);";

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aGivenTransactionIsJoinedAndLeftToItsOwner(Vendor vendor) {
        Client client = serveAll(vendor, NOTES);

        assertThatThrownBy(() -> dsl.transaction(transaction -> {
                    transaction.dsl().execute("insert into note values (1, 'own')");
                    assertStatus(201, client.using(transaction).post("notes", note(2, "joined")));
                    assertThat(client.using(transaction.dsl()).get("notes").ids())
                            .containsExactly("1", "2");
                    throw new IllegalStateException("undo");
                }))
                .hasMessage("undo");
        assertThat(database.query("select id from note")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aFailedWriteLeavesNothingInAJoinedTransaction(Vendor vendor) {
        Client client = serveAll(vendor, NOTES);

        dsl.transaction(transaction -> {
            transaction.dsl().execute("insert into note values (1, 'own')");
            assertStatus(409, client.using(transaction).inOneTransaction(batch -> {
                batch.post("notes", note(2, "first"));
                return batch.post("notes", note(3, "own"));
            }));
        });

        assertThat(database.query("select id from note")).containsExactly("1");
    }

    @Test
    void aConnectionThatIsBoundToTheThreadIsJoined() {
        create(Vendor.H2, NOTES);
        DSLContext bound = new DefaultConfiguration()
                .set(SQLDialect.H2)
                .set(new ThreadLocalTransactionProvider(new DataSourceConnectionProvider(database.dataSource())))
                .dsl();
        Client client = serve(JooqAdapter.of(bound).exposeAll());

        assertStatus(201, client.post("notes", note(1, "kept")));
        assertThatThrownBy(() -> bound.transaction(() -> {
                    assertStatus(201, client.post("notes", note(2, "undone")));
                    throw new IllegalStateException("undo");
                }))
                .hasMessage("undo");
        assertThat(database.query("select id from note")).containsExactly("1");
    }

    @Test
    void aPoolOfOneWithAutoCommitOffStillCommits() {
        create(Vendor.H2, NOTES);
        HikariConfig settings = new HikariConfig();
        settings.setDataSource(database.dataSource());
        settings.setAutoCommit(false);
        settings.setMaximumPoolSize(1);
        try (HikariDataSource pool = new HikariDataSource(settings)) {
            DSLContext plain = DSL.using(pool, SQLDialect.H2);
            DSLContext managed = plain.configuration()
                    .derive(new ThreadLocalTransactionProvider(new DataSourceConnectionProvider(pool)))
                    .dsl();

            assertStatus(201, serve(JooqAdapter.of(plain).exposeAll()).post("notes", note(1, "a")));
            assertStatus(
                    201, serve(JooqAdapter.of(plain).exposeAll()).using(plain).post("notes", note(2, "b")));
            assertStatus(201, serve(JooqAdapter.of(managed).exposeAll()).post("notes", note(3, "c")));
            assertThat(database.query("select id from note")).containsExactly("1", "2", "3");
        } finally {
            // The outer pool never turns auto-commit back on.
            database.close();
            database = null;
        }
    }

    @Test
    void aHooksOwnWorkIsPartOfTheWrite() {
        create(Vendor.H2, NOTES);
        Client client = Client.of(
                database,
                JooqAdapter.of(dsl).exposeAll(),
                builder -> builder.resource(
                        "notes",
                        notes -> notes.beforeWrite(change -> change.session(DSLContext.class)
                                .transaction(nested -> nested.dsl().execute("insert into note values (9, 'hook')")))));

        assertStatus(409, client.post("notes", note(1, "hook")));
        assertThat(database.query("select id from note")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aStatementThatRunsTooLongIsStopped(Vendor vendor) {
        create(
                vendor,
                "create view slow as "
                        + switch (vendor) {
                            case H2 ->
                                "select sum(a.x * b.x) id from system_range(1, 100000) a, system_range(1, 100000) b";
                            case POSTGRESQL -> "select 1 id from pg_sleep(20)";
                            case MARIADB, MYSQL -> "select sleep(20) id";
                            case SQLITE ->
                                "with recursive n(x) as (select 1 union all select x + 1 from n) select x id from n where x < 0";
                        });
        JooqAdapter adapter = JooqAdapter.of(dsl).exposeAll().primaryKey(DSL.table("slow"), DSL.field("id"));

        assertStatus(
                503,
                Client.of(
                                database,
                                adapter,
                                builder -> builder.limits(Limits.defaults().with(Limit.STATEMENT_SECONDS, 1)))
                        .get("slows"));
    }

    private static String note(int id, String body) {
        return resource("notes", id, "'body': '" + body + "'");
    }
}

package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.Database.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jooq.Configuration;
import org.jooq.ConnectionProvider;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.TransactionContext;
import org.jooq.TransactionListener;
import org.jooq.TransactionProvider;
import org.jooq.conf.RenderTable;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;
import org.jooq.impl.DataSourceConnectionProvider;
import org.jooq.impl.DefaultTransactionProvider;
import org.jooq.tools.jdbc.JDBCUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the application has set up in jOOQ holds for Linkage's work, and does not change its results. */
class ApplicationSetUpTest extends DatabaseTest {
    private static final String SHELVES = """
        create table shelf (id int primary key, name varchar(9));
        create table jar (id int primary key, shelf_id int, foreign key (shelf_id) references shelf (id));
        insert into shelf values (1, 'a'), (2, 'b'), (3, 'c');
        insert into jar values (1, 1), (2, 1), (3, 1);
        """;

    private final List<String> begun = new ArrayList<>();

    @Test
    void aListenerIsToldOfEachReadAndWrite() {
        create(Vendor.H2, SHELVES);
        Client client = serve(JooqAdapter.of(dsl.configuration()
                        .derive(TransactionListener.onBeginEnd(context -> begun.add("told")))
                        .dsl())
                .exposeAll());

        client.get("shelves/1").id();
        assertStatus(204, client.delete("shelves/3"));

        assertThat(begun).hasSize(2);
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    @SuppressWarnings("serial") // It never leaves the test.
    void aProviderOfTheApplicationsBeginsEachTransaction(Vendor vendor) {
        create(vendor, SHELVES);
        var provider = new DefaultTransactionProvider(new DataSourceConnectionProvider(database.dataSource())) {};
        Configuration own = dsl.configuration().derive(new TransactionProvider() {
            @Override
            public void begin(TransactionContext context) {
                begun.add("begun");
                provider.begin(context);
            }

            @Override
            public void commit(TransactionContext context) {
                provider.commit(context);
            }

            @Override
            public void rollback(TransactionContext context) {
                provider.rollback(context);
            }
        });
        Client client = Client.of(
                database,
                JooqAdapter.of(own.dsl()).exposeAll(),
                api -> api.resource("shelves", shelves -> shelves.afterCommit(change -> begun.add("committed"))));

        assertThat(client.get("shelves?include=jars").included()).hasSize(3);
        assertStatus(200, client.patch("shelves/1", resource("shelves", 1, "'name': 'new'")));

        assertThat(begun).containsExactly("begun", "begun", "committed");
        assertThat(database.query("select name from shelf where id = 1")).containsExactly("new");
    }

    @Test
    void aConnectionThatTheApplicationHandsOutIsJoined() throws SQLException {
        create(Vendor.H2, SHELVES);
        try (Connection connection = database.dataSource().getConnection()) {
            connection.setAutoCommit(false);
            DSLContext own = DSL.using(providing(() -> connection, false), SQLDialect.H2);
            Client client = serve(JooqAdapter.of(own).exposeAll());
            own.execute("delete from shelf where id = 2");

            assertStatus(404, client.delete("shelves/9"));
            assertStatus(204, client.delete("shelves/3"));

            assertThat(own.fetchValues("select id from shelf")).hasSize(1);
            connection.rollback();
            connection.setAutoCommit(true);
        }
        assertThat(database.query("select id from shelf")).hasSize(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB"})
    void aSourceThatRoutesByTenantIsFollowed(Vendor vendor) {
        create(vendor, SHELVES);
        try (Database south = new Database(vendor)) {
            south.define(SHELVES.replace("'a'", "'south'"));
            AtomicReference<Database> tenant = new AtomicReference<>(database);
            Client client = serve(JooqAdapter.of(
                            DSL.using(providing(() -> tenant.get().dataSource().getConnection(), true), dsl.dialect()))
                    .exposeAll());
            tenant.set(south);

            south.dataSource().with(connection -> connection.setAutoCommit(false), () -> {
                assertThat(client.get("shelves/1").body()).contains("south");
                assertStatus(204, client.delete("shelves/3"));
            });

            assertThat(south.query("select id from shelf")).hasSize(2);
            assertThat(database.query("select id from shelf")).hasSize(3);
        }
    }

    @Test
    void settingsThatWouldChangeAResultDoNotApply() {
        create(Vendor.H2, SHELVES);
        Settings settings = new Settings().withMaxRows(2).withRenderTable(RenderTable.WHEN_MULTIPLE_TABLES);
        Client client =
                serve(JooqAdapter.of(dsl.configuration().derive(settings).dsl()).exposeAll());

        assertThat(client.get("shelves").ids()).containsExactly("1", "2", "3");
        assertThat(client.get("shelves/1?include=jars&page[jars][size]=1&page[jars][total]=true")
                        .body())
                .contains("\"total\":3");
    }

    @Test
    void aTableWhoseKeyIsASecretIsLeftOut() {
        Client client = serveAll(
                Vendor.H2, SHELVES + "create table user_session (session_token varchar(40) primary key, seen date);");

        assertThat(client.api().types()).map(TypeDescription::name).containsExactlyInAnyOrder("shelves", "jars");
    }

    private static ConnectionProvider providing(Callable<Connection> source, boolean closes) {
        return new ConnectionProvider() {
            @Override
            public Connection acquire() {
                try {
                    return source.call();
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            }

            @Override
            public void release(Connection connection) {
                JDBCUtils.safeClose(closes ? connection : null);
            }
        };
    }
}

package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static dev.linkage.jsonapi.jooq.library.Tables.AUTHOR;
import static dev.linkage.jsonapi.jooq.library.Tables.BOOK;
import static dev.linkage.jsonapi.jooq.library.Tables.BOOK_SUMMARY;
import static dev.linkage.jsonapi.jooq.library.Tables.SHELF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.UnknownDatabase;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StartUpTest extends DatabaseTest {

    @Test
    void aListedTableWithoutAKeySaysHowToDeclareOne() {
        createLibrary();

        assertThatThrownBy(() -> serve(JooqAdapter.of(dsl).expose(BOOK_SUMMARY)))
                .hasMessageContainingAll("BOOK_SUMMARY has no primary key", "primaryKey(table, columns)");
    }

    @Test
    void exposingAllSkipsWhatHasNoKeyWithOneLineAndStaysInItsSchema() {
        createLibrary();
        database.define("create schema other;\ncreate table other.secret (id int primary key);");
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger(JooqAdapter.class.getName());
        logger.setFilter(line -> !warnings.add(line.getMessage()));
        try {
            Client client = serve(JooqAdapter.of(dsl).exposeAll());

            assertThat(warnings)
                    .singleElement()
                    .asString()
                    .contains("BOOK_SUMMARY")
                    .doesNotContain("\n");
            assertThat(read(client, "books", 1).ids()).hasSize(4);
            assertThatThrownBy(() -> client.get("secrets")).hasMessageContaining("no type 'secrets'");
        } finally {
            logger.setFilter(null);
        }
    }

    @Test
    void allMistakesInDeclaredKeysAreReportedAtOnce() {
        createLibrary();
        JooqAdapter adapter = JooqAdapter.of(dsl)
                .expose(BOOK, AUTHOR, DSL.table("plain"))
                .primaryKey(DSL.table("nowhere"), DSL.field("id"))
                .foreignKey(BOOK, AUTHOR, DSL.field("writer"))
                .foreignKey(BOOK, AUTHOR, BOOK.PAGES, BOOK.SHEETS)
                .foreignKey(BOOK, SHELF, BOOK.NAME);

        assertThatThrownBy(() -> serve(adapter))
                .hasMessageContainingAll(
                        "no columns of table plain",
                        "nowhere, which was not found",
                        "[writer]",
                        "doesn't match",
                        "SHELF, which is not exposed");
    }

    @Test
    void aMissingDialectOrDatabaseHasARemedy() {
        createLibrary();

        assertThatThrownBy(() -> serve(JooqAdapter.of(DSL.using(database.dataSource(), SQLDialect.DEFAULT))
                        .expose(BOOK)))
                .hasMessageContaining("no SQL dialect");
        assertThatThrownBy(() -> serve(JooqAdapter.of(DSL.using(SQLDialect.H2)).exposeAll()))
                .hasMessageContaining("expose(...)");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void associationsGetDistinctNames(Vendor vendor) {
        Client client = serveAll(
                vendor,
                """
                create table users (id int primary key, messages int);
                create table message (
                    id int primary key,
                    sender varchar(9),
                    sender_id int,
                    foreign key (sender_id) references users (id)
                );
                create table loan (
                    id int primary key,
                    type varchar(9),
                    lender_id int,
                    "borrowerId" int,
                    foreign key (lender_id) references users (id),
                    foreign key ("borrowerId") references users (id)
                );
                create table film (id int primary key);
                insert into users values (1, 0), (2, 0);
                insert into message (id) values (1);
                insert into loan (id) values (1);
                """
                        + joinTable("follows", "follower_id", "followee_id", "users")
                        + joinTable("likes", "user_id", "film_id", "film")
                        + joinTable("views", "user_id", "film_id", "film"));

        assertThat(read(client, "users/1", 1).at("/data/relationships").propertyNames())
                .containsExactlyInAnyOrder(
                        "messages-by-sender",
                        "loans-by-lender",
                        "loans-by-borrower",
                        "followers",
                        "followees",
                        "films-by-likes",
                        "films-by-views");
        assertThat(read(client, "messages/1", 1).at("/data/relationships").propertyNames())
                .containsExactly("sender-id");
        assertThat(read(client, "loans/1", 1).at("/data/attributes").propertyNames())
                .containsExactly("loan-type");

        assertStatus(204, client.post("users/1/relationships/followees", many("users", 2)));
        assertThat(database.query("select follower_id, followee_id from follows"))
                .containsExactly("1|2");
        assertThat(read(client, "users/2?include=followers", 2).linkage("followers"))
                .containsExactly("1");
        assertStatus(204, client.delete("users/2"));
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void reservedWordsAndQuotedNamesWork(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table "group" ("key" int identity primary key, "from" varchar(9));
                create table "Order" (
                    "OrderID" int identity primary key,
                    "Unit Price {0}?" int,
                    "GroupID" int,
                    foreign key ("GroupID") references "group" ("key")
                );
                """);
        String group = client.post("groups", resource("groups", null, "'from': 'Here'"))
                .id();
        String order = client.post("orders", resource("orders", null, "", toOne("group", "groups", group)))
                .id();

        assertStatus(200, client.patch("orders/" + order, resource("orders", order, "'unit-price-0': 5")));
        assertThat(read(client, "orders?filter[group.from][contains]=her&sort=group.from,unit-price-0&include=group", 1)
                        .ids())
                .containsExactly(order);
        assertStatus(204, client.delete("orders/" + order));
    }

    @Test
    void anUnknownDatabaseGetsOneWarningAndIsPagedByOffset() throws SQLException {
        try (var unknown = DSL.using(UnknownDatabase.create())) {
            UnknownDatabase.check(JooqAdapter.of(unknown)
                    .expose(unknown.meta().getTables("SAMPLE").get(0)));
        }
    }

    private static String joinTable(String name, String user, String other, String target) {
        return "create table " + name + " (" + user + " int, " + other + " int, primary key (" + user + ", " + other
                + "), " + "foreign key (" + user + ") references users (id), foreign key (" + other + ") references "
                + target + " (id));\n";
    }
}

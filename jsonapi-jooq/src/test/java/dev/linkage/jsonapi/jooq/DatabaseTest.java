package dev.linkage.jsonapi.jooq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.Response;
import java.util.Collection;
import java.util.List;
import org.jooq.Constants;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.AfterEach;

/** Gives each test a schema of its own. */
abstract class DatabaseTest {

    static final String EACH_DATABASE = "dev.linkage.jsonapi.contract.Database$Vendor#values";

    Database database;
    DSLContext dsl;

    static DSLContext dsl(Database database) {
        return DSL.using(
                database.dataSource(),
                switch (database.vendor()) {
                    case H2 -> SQLDialect.H2;
                    case POSTGRESQL -> SQLDialect.POSTGRES;
                    case MARIADB -> SQLDialect.MARIADB;
                    case MYSQL -> SQLDialect.MYSQL;
                    case SQLITE -> SQLDialect.SQLITE;
                });
    }

    void create(Vendor vendor, String script) {
        vendor.assumeAvailable();
        database = new Database(vendor);
        database.define(script);
        dsl = dsl(database);
    }

    /** Creates the tables that the build generated classes from. */
    void createLibrary() {
        create(Vendor.H2, "runscript from 'classpath:library.sql'");
    }

    Client serveAll(Vendor vendor, String script) {
        create(vendor, script);
        return serve(JooqAdapter.of(dsl).exposeAll());
    }

    Client serve(JooqAdapter adapter) {
        return Client.of(database, adapter, builder -> {});
    }

    /** From 3.21 on, jOOQ asks MariaDB's catalog for a column that older servers lack. */
    boolean jooqCanReadMetadata() {
        return database.vendor() != Vendor.MARIADB
                || Constants.MINOR_VERSION.compareTo("3.21") < 0
                || !database.query("show columns from information_schema.columns like 'is_system_time_period_start'")
                        .isEmpty();
    }

    /** Returns a table from jOOQ's metadata. */
    Table<?> table(String name) {
        assumeTrue(jooqCanReadMetadata(), "This jOOQ needs a newer MariaDB");
        String schema = dsl.fetchValue(DSL.currentSchema());
        return dsl.meta().getSchemas(schema).get(0).getTables().stream()
                .filter(table -> table.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the response to a read that succeeds with so many statements. */
    static Response read(Client client, String request, int statements) {
        Response response = client.get(request);
        assertThat(response.status()).as("%s: %s", request, response).isEqualTo(200);
        assertThat(response.statements()).as(request).hasSize(statements);
        return response;
    }

    /** Returns the ids on all pages, each of which has one resource and takes one statement. */
    static List<String> paged(Client client, String request) {
        List<Response> pages = client.follow(request + "&page[size]=1", "next");
        assertThat(pages).as(request).allMatch(page -> page.statements().size() == 1);
        return pages.stream().flatMap(page -> page.ids().stream()).toList();
    }

    static Collection<String> relationshipsOf(Client client, String resource) {
        return client.get(resource).at("/data/relationships").propertyNames();
    }

    static List<String> typesOf(Client client) {
        return client.api().types().stream().map(TypeDescription::name).toList();
    }

    static void assertStatus(int status, Response response) {
        assertThat(response.status()).as(response.toString()).isEqualTo(status);
    }

    @AfterEach
    void dropSchema() {
        if (database != null) {
            int unreturned = database.dataSource().unreturned();
            database.close();
            assertThat(unreturned).as("connections that were kept or changed").isZero();
        }
    }
}

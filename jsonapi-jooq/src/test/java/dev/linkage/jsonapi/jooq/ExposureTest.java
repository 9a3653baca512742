package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.Warnings;
import java.util.List;
import org.jooq.impl.DSL;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is served of a schema that was not made for it. */
class ExposureTest extends DatabaseTest {

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void whatHasNoNameOfItsOwnIsLeftOutWithAWarning(Vendor vendor) {
        create(vendor, """
                create table crate (id int primary key);
                create table crates (id int primary key);
                create table pallets (code int not null unique);
                create table pallet (id int primary key, crate_id int, unit_price int, "unitPrice" int, "%" int, weight int,
                  foreign key (crate_id) references crate (id));
                insert into pallet values (1, null, 2, 3, 4, 5);
                """);
        JooqAdapter adapter = JooqAdapter.of(dsl).exposeAll();
        assertThat(Warnings.during(() -> serve(adapter)))
                .hasSize(4)
                .anyMatch(line -> line.startsWith("Left out crate and crates"))
                .anyMatch(line -> line.startsWith("Left out pallets, since"))
                .anyMatch(line -> line.contains("pallet.unit_price and pallet.unitPrice"));

        Client client = serve(adapter);
        assertThat(typesOf(client)).containsExactly("pallets");
        assertThat(client.get("pallets/1").at("/data/attributes")).hasToString("{\"weight\":5}");

        Client renamed = Client.of(
                database,
                adapter,
                builder -> builder.resource("crate", type -> type.type("boxes"))
                        .resource("pallet", type -> type.rename("unitPrice", "old-price")));
        assertThat(typesOf(renamed)).containsExactlyInAnyOrder("boxes", "crates", "pallets");
        assertThat(renamed.get("pallets/1").at("/data/attributes"))
                .hasToString("{\"unit-price\":2,\"old-price\":3,\"weight\":5}");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void anExcludedTableLeavesNoTrace(Vendor vendor) {
        create(vendor, """
                create table secret (id int primary key);
                create table audit_2020 (id int primary key);
                create table tag (id int primary key);
                create table note (id int primary key, secret_id int, foreign key (secret_id) references secret (id));
                create table note_tag (note_id int not null, tag_id int not null, primary key (note_id, tag_id),
                  foreign key (note_id) references note (id), foreign key (tag_id) references tag (id));
                insert into note values (1, null);
                """);
        JooqAdapter all = JooqAdapter.of(dsl).exposeAll();
        Client client = serve(all.exclude("Secret", "audit_*", "note_tag", "old_*"));

        assertThat(typesOf(client)).containsExactly("notes", "tags");
        assertThat(client.get("notes/1").body()).doesNotContain("secret", "tag");
        assertThatThrownBy(() -> serve(all.exclude("secrets"))).hasMessageContaining("no table 'secrets' to exclude");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SQLITE")
    void severalSchemasAreConnected(Vendor vendor) {
        create(vendor, "create table note (id int primary key);\ninsert into note values (1)");
        String own = vendor == Vendor.H2 ? "public" : database.name();
        String other = database.name() + "_old";
        try {
            database.define("""
                    create schema %2$s;
                    create table %2$s.note (id int primary key);
                    create table %2$s.remark (id int primary key, note_id int, foreign key (note_id) references %1$s.note (id));
                    """.formatted(own, other));
            JooqAdapter adapter = JooqAdapter.of(dsl).exposeSchemas(own, other);
            Client client = serve(adapter);

            assertThat(typesOf(client))
                    .hasSize(3)
                    .contains("notes", "remarks")
                    .anyMatch(name -> name.endsWith("-old-notes"));
            assertStatus(201, client.post("remarks", resource("remarks", 1, "", toOne("note", "notes", 1))));
            assertThat(client.get("notes/1/remarks").ids()).containsExactly("1");
            assertThat(typesOf(serve(adapter.exclude(other + ".note")))).containsExactly("notes", "remarks");
            assertThatThrownBy(() -> serve(adapter.exposeSchemas("nowhere")))
                    .hasMessageContaining("no schema 'nowhere'");
        } finally {
            database.execute("drop schema " + other + (vendor.isMySqlLike() ? "" : " cascade"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MARIADB", "MYSQL"})
    void whatTheGrantsWithholdIsNamedAndTakesNothingElseAlong(Vendor vendor) {
        create(vendor, """
                create table payroll (id varchar(9) primary key);
                create table inbox (id varchar(9) primary key);
                create table team (id int primary key);
                create table badge (id int primary key, name varchar(9), pin int);
                create table clerk (id int primary key, team_id int, payroll_id varchar(9), inbox_id varchar(9),
                  foreign key (team_id) references team (id), foreign key (payroll_id) references payroll (id),
                  foreign key (inbox_id) references inbox (id));
                insert into team values (1);
                insert into clerk values (1, 1, null, null);
                insert into badge values (1, 'a', 1234);
                """);
        database.asUser(
                List.of(
                        "select on team",
                        "select on clerk",
                        "select (id, name) on badge",
                        "insert on badge",
                        "insert on inbox"),
                () -> {
                    assertThat(Warnings.during(() -> serve(JooqAdapter.of(dsl).exposeAll())))
                            .singleElement()
                            .asString()
                            .contains("payroll", "inbox", "badge")
                            .doesNotContain("clerk");
                    Client client = serve(JooqAdapter.of(dsl).exposeAll());

                    assertThat(client.get("clerks?include=team").included()).containsExactly("teams/1");
                    assertThat(client.get("badges/1").at("/data/attributes").propertyNames())
                            .containsExactly("name");
                    assertStatus(403, client.post("teams", resource("teams", 2, "")));
                });
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MARIADB", "MYSQL"})
    void aRequiredColumnThatATriggerFillsCanBeDeclared(Vendor vendor) {
        create(vendor, "create table note (id int identity primary key, slug varchar(9) not null)");
        database.script(
                vendor.isMySqlLike()
                        ? "create trigger t before insert on note for each row set new.slug = coalesce(new.slug, 'made')"
                        : """
                create function f() returns trigger language plpgsql as $$ begin new.slug = 'made'; return new; end $$;
                create trigger t before insert on note for each row execute function f()""");
        JooqAdapter adapter = JooqAdapter.of(dsl).exposeAll();
        String body = resource("notes", null, "");

        assertStatus(422, serve(adapter).post("notes", body));
        assertThat(serve(adapter.filledByDatabase(DSL.table("note"), DSL.field("slug")))
                        .post("notes", body)
                        .at("/data/attributes/slug")
                        .asString())
                .isEqualTo("made");
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial", "int generated by default as identity"})
    void aTableWhoseRulesForbidReturningIsWritten(String key) {
        create(Vendor.POSTGRESQL, "");
        database.script("""
                create table reading (id %s primary key, n int);
                create table reading_big () inherits (reading);
                create rule big as on insert to reading where new.n > 100 do instead insert into reading_big values (new.*);
                create table fixed (id int generated always as identity primary key);
                create rule never as on insert to fixed where false do instead nothing""".formatted(key));
        assertThat(Warnings.during(() -> serve(JooqAdapter.of(dsl).exposeAll())))
                .anyMatch(line -> line.contains("table fixed") && line.contains("can't be created"));
        Client client = serve(JooqAdapter.of(dsl).exposeAll());

        assertThat(client.post("readings", resource("readings", null, "'n': 1")).id())
                .isEqualTo("1");
        assertThat(client.post("readings", resource("readings", null, "'n': 101"))
                        .id())
                .isEqualTo("2");
        assertThat(database.query("select id, n from reading_big")).containsExactly("2|101");
    }
}

package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.contract.Warnings;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keys and join tables in the forms that existing schemas have. */
class JoinTablesTest extends DatabaseTest {
    private static final String ENDS = """
            create table person (id int primary key);
            create table club (id int primary key);
            insert into person values (1), (2);
            insert into club values (1), (2);
            """;
    private static final String KEYS =
            "foreign key (person_id) references person (id), foreign key (club_id) references club (id)";

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aUniqueKeyWithoutNullsServesWhereThereIsNoPrimaryKey(Vendor vendor) {
        create(vendor, """
                create table setting (a int not null, b int not null, name varchar(9) not null unique, unique (a, b));
                create table loose (code int unique);
                insert into setting values (1, 2, 'dark');
                """);
        assertThat(Warnings.during(() -> serve(JooqAdapter.of(dsl).exposeAll())))
                .singleElement()
                .asString()
                .containsIgnoringCase("loose");
        Client client = serve(JooqAdapter.of(dsl).exposeAll());

        assertStatus(200, client.patch("settings/dark", resource("settings", "dark", "'a': 3")));
        assertThat(database.query("select a, b from setting")).containsExactly("3|2");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void twoForeignKeysUnderAUniqueIndexAreAJoinTableThatChangesNoOtherName(Vendor vendor) {
        Client client = serveAll(vendor, ENDS + """
                create table joined (person_id int not null, club_id int not null, primary key (person_id, club_id), %1$s);
                create table liked (person_id int not null, club_id int not null, unique (person_id, club_id), %1$s);
                create table seen (person_id int, club_id int, unique (person_id, club_id), %1$s);
                insert into seen values (1, null), (1, 2);
                """.formatted(KEYS));

        assertThat(client.api().types()).hasSize(2);
        assertThat(relationshipsOf(client, "people/1"))
                .containsExactlyInAnyOrder("clubs", "clubs-by-liked", "clubs-by-seen");
        assertStatus(204, client.post("people/1/relationships/clubs-by-liked", many("clubs", 1, 2)));
        assertThat(client.get("people/1/clubs-by-liked").ids()).containsExactly("1", "2");
        assertThat(client.get("people/1/clubs-by-seen").ids()).containsExactly("2");
        assertStatus(204, client.delete("people/1"));
    }

    @Test
    void anIndexIsAKeyOnlyForItsOwnColumnsAndAllRows() {
        Client client = serveAll(Vendor.POSTGRESQL, ENDS + """
                create table card (id int, person_id int references person, x int, primary key (id) include (x), unique (person_id) include (x));
                create table visit (id int primary key, person_id int references person, x int);
                create unique index on visit (person_id) where x = 1;
                create unique index on visit (person_id, abs(x));
                insert into card values (7, 1, 1);
                """);

        assertThat(relationshipsOf(client, "people/1")).containsExactlyInAnyOrder("card", "visits");
        assertThat(client.get("people/1/card").id()).isEqualTo("7");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aJoinTableWithAnIdStaysATypeAndCanBeDeclared(Vendor vendor) {
        create(vendor, ENDS + """
                create table membership (id int identity primary key, person_id int not null, club_id int not null, %1$s);
                create table owned (person_id int not null, club_id int not null, primary key (person_id, club_id), %1$s);
                insert into membership values (1, 1, 1), (2, 1, 1), (3, 2, 1);
                """.formatted(KEYS));
        JooqAdapter plain = JooqAdapter.of(dsl).exposeAll();
        Client client = serve(plain.manyToMany(DSL.table("membership")));
        String link = "people/1/relationships/clubs-by-membership";

        assertThat(relationshipsOf(serve(plain), "people/1")).containsExactlyInAnyOrder("clubs", "memberships");
        assertThat(relationshipsOf(client, "people/1"))
                .containsExactlyInAnyOrder("clubs", "memberships", "clubs-by-membership");
        assertStatus(204, client.post(link, many("clubs", 1, 2)));
        Response members = client.get("people/1/clubs-by-membership?page[total]=true");
        assertThat(members.ids()).containsExactly("1", "2");
        assertThat(members.at("/meta/total").asInt()).isEqualTo(2);
        assertThat(client.get("people/1/memberships").ids()).hasSize(3);

        assertStatus(204, client.delete(link, many("clubs", 1)));
        assertStatus(204, client.delete("people/2"));
        assertThat(database.query("select person_id, club_id from membership")).containsExactly("1|2");
    }

    @Test
    void aDeclaredJoinTableGetsRoundNoRuleAndNoRequiredColumn() {
        create(
                Vendor.H2,
                ENDS
                        + "create table membership (id int primary key, person_id int, club_id int, sponsor_id int references person, "
                        + KEYS + ");");
        JooqAdapter all = JooqAdapter.of(dsl).exposeAll();
        JooqAdapter declared = all.manyToMany(DSL.table("membership"), DSL.field("person_id"), DSL.field("club_id"));

        assertThatThrownBy(() -> serve(all.manyToMany(DSL.table("membership"))))
                .hasMessageContaining("just two foreign keys");
        assertThatThrownBy(() -> Client.of(
                        database,
                        declared,
                        builder -> builder.resource(
                                "memberships", type -> type.access(String.class, caller -> Access.all()))))
                .hasMessageContaining("would get round the access rules or hooks of membership");
        assertThat(Warnings.during(() -> serve(declared)))
                .singleElement()
                .asString()
                .contains("read-only", "needs id");
        assertStatus(403, serve(declared).post("people/1/relationships/clubs", many("clubs", 1)));
        assertThat(relationshipsOf(serve(declared.exclude("membership")), "people/1"))
                .containsExactly("clubs");
    }
}

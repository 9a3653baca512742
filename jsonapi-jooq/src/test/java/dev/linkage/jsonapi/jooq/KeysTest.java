package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toMany;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.CountedSorts;
import dev.linkage.jsonapi.contract.Database.Vendor;
import java.util.List;
import java.util.UUID;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeysTest extends DatabaseTest {

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void uuidAndBinaryKeysRoundTrip(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table device (id %3$s default %1$s primary key);
                create table chip (id %2$s primary key, device_id %3$s, foreign key (device_id) references device (id));
                """.formatted(
                        switch (vendor) {
                            case H2 -> "random_uuid()";
                            case POSTGRESQL -> "gen_random_uuid()";
                            case MARIADB, MYSQL -> "(uuid())";
                            case SQLITE -> "(lower(hex(randomblob(4))) || '-0000-4000-8000-000000000000')";
                        },
                        vendor == Vendor.POSTGRESQL ? "bytea" : "binary(2)",
                        vendor == Vendor.MYSQL ? "char(36)" : "uuid"));
        String device = client.post("devices", resource("devices", null, "")).id();
        client.post("devices", resource("devices", null, ""));
        for (String chip : List.of("00ff", "0a0b")) {
            assertStatus(201, client.post("chips", resource("chips", chip, "", toOne("device", "devices", device))));
        }

        assertThat(UUID.fromString(device)).hasToString(device);
        assertThat(read(client, "chips/00ff", 1).linkage("device")).containsExactly(device);
        assertThat(read(client, "devices?include=chips", 2).included()).containsExactly("chips/00ff", "chips/0a0b");
        assertThat(paged(client, "chips?filter[device]=" + device)).containsExactly("00ff", "0a0b");
        assertThat(paged(client, "devices?sort=-id")).hasSize(2).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void anIdThatFindsAPaddedKeyAlsoLinksToIt(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table zone (code char(5) primary key);
                create table depot (id int primary key, zone_id char(5), foreign key (zone_id) references zone (code));
                insert into zone values ('ab');
                """);

        assertStatus(200, client.get("zones/ab"));
        assertStatus(201, client.post("depots", resource("depots", 1, "", toOne("zone", "zones", "ab"))));
        assertStatus(404, client.patch("depots/1/relationships/zone", one("zones", "AB")));
        assertThat(client.get("zones/ab/depots").ids()).containsExactly("1");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aReferenceInAnotherCaseCanBeSentBack(Vendor vendor) {
        assumeTrue(vendor != Vendor.POSTGRESQL, "Its keys have no case-insensitive type without an extension");
        String text = vendor == Vendor.H2
                ? "varchar_ignorecase(9)"
                : vendor == Vendor.SQLITE ? "text collate nocase" : "varchar(9) collate utf8mb4_general_ci";
        Client client = serveAll(vendor, """
                create table zone (code %1$s primary key);
                create table depot (id int primary key, zone_id %1$s, foreign key (zone_id) references zone (code));
                insert into zone values ('North');
                insert into depot values (1, 'NORTH');
                """.formatted(text));
        String sent = client.get("depots/1").linkage("zone").get(0);

        assertStatus(200, client.patch("depots/1", resource("depots", 1, "", toOne("zone", "zones", sent))));
        assertThat(client.get("depots/1/zone").ids()).containsExactly("North");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void compositeKeysRoundTrip(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table flight (carrier varchar(9), num int, primary key (carrier, num));
                create table ticket (
                    id int primary key,
                    leg_num int,
                    leg_carrier varchar(9),
                    foreign key (leg_carrier, leg_num) references flight (carrier, num)
                );
                insert into flight values ('a_/ é', 1), ('b', 1), ('b', 2);
                insert into ticket values (1, 1, 'a_/ é'), (2, 2, 'b'), (3, 2, null);
                """);
        String odd = read(client, "tickets/1", 1).linkage("leg").get(0);
        String link = read(client, "tickets/1/leg", 1).at("/data/links/self").asString();

        assertThat(read(client, link, 1).id()).isEqualTo(odd);
        assertThat(read(client, "tickets/3", 1).linkage("leg")).isEmpty();
        assertThat(read(client, "tickets?include=leg", 1).included()).containsExactly("flights/" + odd, "flights/b_2");
        assertThat(read(client, "flights?include=tickets", 2).included()).containsExactly("tickets/1", "tickets/2");
        assertThat(read(client, "tickets?filter[leg]=b_2," + Client.encode(odd), 1)
                        .ids())
                .containsExactly("1", "2");
        assertThat(paged(client, "flights?sort=-id")).containsExactly("b_2", "b_1", odd);

        assertStatus(201, client.post("flights", resource("flights", "c_7", "", toMany("tickets", "tickets", 1, 3))));
        assertStatus(204, client.patch("tickets/2/relationships/leg", one("flights", null)));
        assertStatus(204, client.delete("flights/b_2"));
        assertThat(database.query("select * from ticket order by id")).containsExactly("1|7|c", "2|null|null", "3|7|c");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void sharedCountsSortRowsWithAnyKindOfKey(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table airline (id int primary key, code varchar(9) unique);
                create table flight (
                    carrier varchar(9),
                    num int,
                    airline_code varchar(9),
                    primary key (carrier, num),
                    foreign key (airline_code) references airline (code)
                );
                create table season (id date primary key);
                create table flight_season (
                    carrier varchar(9),
                    num int,
                    season_id date,
                    primary key (carrier, num, season_id),
                    foreign key (carrier, num) references flight (carrier, num),
                    foreign key (season_id) references season (id)
                );
                create table ticket (
                    id int primary key,
                    leg_num int,
                    leg_carrier varchar(9),
                    foreign key (leg_carrier, leg_num) references flight (carrier, num)
                );
                insert into airline values (1, 'y'), (2, 'x'), (3, null);
                insert into flight values ('a', 1, 'y'), ('b', 1, 'y'), ('b', 2, 'x'), ('c', 1, null);
                insert into season values ('2020-01-01'), ('2020-07-01');
                insert into flight_season values
                    ('a', 1, '2020-01-01'), ('a', 1, '2020-07-01'), ('b', 1, '2020-07-01'), ('b', 2, '2020-07-01');
                insert into ticket values (1, 2, 'b'), (2, 2, null), (3, 2, 'b'), (4, 1, 'b'), (5, 1, 'a');
                """);

        assertThat(new CountedSorts(client).check()).isEqualTo(8);
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aForeignKeyMayReferToAUniqueKey(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table country (id int primary key, iso varchar(2) unique);
                create table city (id int primary key, country varchar(2), foreign key (country) references country (iso));
                create table river (id int primary key);
                create table river_country (
                    river_id int,
                    iso varchar(2),
                    primary key (river_id, iso),
                    foreign key (river_id) references river (id),
                    foreign key (iso) references country (iso)
                );
                insert into country values (1, 'fr'), (2, 'pt'), (3, null);
                insert into city values (10, 'pt'), (11, null);
                insert into river values (20);
                """);

        assertThat(read(client, "cities/10?include=country", 2).linkage("country"))
                .containsExactly("2");
        assertThat(read(client, "countries/2?include=cities", 2).linkage("cities"))
                .containsExactly("10");
        assertThat(read(client, "cities?filter[country]=2", 1).ids()).containsExactly("10");

        assertStatus(204, client.patch("cities/11/relationships/country", one("countries", 1)));
        assertStatus(204, client.post("countries/1/relationships/cities", many("cities", 10)));
        assertStatus(422, client.patch("cities/11/relationships/country", one("countries", 3)));
        assertThat(database.query("select country from city")).containsExactly("fr", "fr");

        assertStatus(204, client.post("rivers/20/relationships/countries", many("countries", 1, 2)));
        assertStatus(204, client.delete("countries/2"));
        assertThat(read(client, "countries/1?include=rivers.countries", 3).included())
                .containsExactly("rivers/20");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aForeignKeyMayBeThePrimaryKeyOrAPartOfIt(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table account (id int primary key);
                create table profile (id int primary key, bio varchar(9), foreign key (id) references account (id));
                create table entry (
                    account_id int,
                    line int,
                    note varchar(9),
                    primary key (account_id, line),
                    foreign key (account_id) references account (id)
                );
                insert into account values (1), (2);
                """);

        assertThat(client.post("profiles", resource("profiles", null, "", toOne("account", "accounts", 2)))
                        .id())
                .isEqualTo("2");
        assertStatus(201, client.post("entries", resource("entries", "1_5", "", toOne("account", "accounts", 1))));
        assertStatus(403, client.patch("entries/1_5/relationships/account", one("accounts", 2)));
        assertThat(read(client, "entries/1_5", 1).linkage("account")).containsExactly("1");
        assertThat(read(client, "accounts?include=profile,entries", 3).included())
                .containsExactlyInAnyOrder("profiles/2", "entries/1_5");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aLinkNeverCrossesTheTenantThatKeysShare(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table folder (tenant int, id int, primary key (tenant, id));
                create table note (
                    tenant int,
                    id int,
                    home_id int,
                    primary key (tenant, id),
                    foreign key (tenant, home_id) references folder (tenant, id)
                );
                insert into folder values (1, 1), (1, 2), (2, 2);
                insert into note values (1, 1, 1);
                """);

        assertStatus(422, client.patch("notes/1_1/relationships/home", one("folders", "2_2")));
        assertStatus(422, client.post("folders/2_2/relationships/notes", many("notes", "1_1")));
        assertStatus(204, client.patch("notes/1_1/relationships/home", one("folders", "1_2")));
        assertThat(read(client, "notes/1_1", 1).linkage("home")).containsExactly("1_2");
        assertStatus(204, client.delete("folders/1_2/relationships/notes", many("notes", "1_1")));
        assertThat(database.query("select * from note")).containsExactly("1|1|null");
    }

    @Test
    void aForeignKeyMayDifferFromItsTargetInCaseWhereTheCollationAllows() {
        Client client = serveAll(Vendor.MARIADB, """
                create table unit (id varchar(5) collate utf8mb4_general_ci primary key);
                create table part (
                    id int primary key,
                    unit_id varchar(5) collate utf8mb4_general_ci,
                    foreign key (unit_id) references unit (id)
                );
                insert into unit values ('kg');
                insert into part values (1, 'KG');
                """);

        assertThat(read(client, "units/kg?include=parts", 2).linkage("parts")).containsExactly("1");
        assertThat(read(client, "parts/1?include=unit", 1).linkage("unit")).containsExactly("kg");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void keysCanBeDeclaredForAView(Vendor vendor) {
        create(vendor, """
                create table shop (id bigint primary key);
                create table sale (id int primary key, shop_id int);
                create view big_sale as select id as receipt, shop_id from sale where id > 1;
                insert into shop values (1), (2);
                insert into sale values (1, 1), (2, 1), (3, 2);
                """);
        Table<?> view = DSL.table("big_sale");
        Client client = serve(JooqAdapter.of(dsl)
                .exposeAll()
                .primaryKey(view, DSL.field("receipt"))
                .foreignKey(view, DSL.table("shop"), DSL.field("shop_id")));

        assertThat(read(client, "shops?include=big-sales.shop", 2).included())
                .containsExactly("big-sales/2", "big-sales/3");
        assertThat(read(client, "big-sales/3", 1).linkage("shop")).containsExactly("2");
        assertThat(paged(client, "big-sales?sort=-shop.id")).containsExactly("3", "2");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aJoinTableIsFoundBetweenTablesFromMetadata(Vendor vendor) {
        create(vendor, """
                create table owner (id int primary key);
                create table post (id int primary key, owner_id int, foreign key (owner_id) references owner (id));
                create table tag (id int primary key, label varchar(9));
                create table post_tag (
                    post_id int,
                    tag_id int,
                    primary key (post_id, tag_id),
                    foreign key (post_id) references post (id),
                    foreign key (tag_id) references tag (id)
                );
                insert into post values (1, null), (2, null);
                insert into tag values (7, 'new');
                insert into post_tag values (1, 7), (2, 7);
                """);
        Client both = serve(JooqAdapter.of(dsl).expose(table("post"), table("tag")));

        assertThat(read(both, "posts/1?include=tags", 2).included()).containsExactly("tags/7");
        assertThat(read(both, "posts/1", 1).body()).doesNotContain("owner");
        assertThat(both.api().collection(dsl.fetch(table("tag"))).toJson()).contains("\"label\":\"new\"");

        assertStatus(204, serve(JooqAdapter.of(dsl).expose(table("post"))).delete("posts/1"));
        assertThat(database.query("select * from post_tag")).containsExactly("2|7");
    }
}

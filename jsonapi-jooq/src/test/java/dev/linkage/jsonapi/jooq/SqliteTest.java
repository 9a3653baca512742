package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.Warnings;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;

/** What SQLite does as no other database does. */
class SqliteTest extends DatabaseTest {
    private static final String NOVELS = """
            create table writer (id integer primary key, name text);
            create table novel (id integer primary key, writer_id references Writer, editor_id int references writer on delete cascade);
            insert into writer values (1, 'Émile'), (2, 'Ann'), (3, '[*]');
            insert into novel values (1, '1', 2), (2, 99, null);
            """;

    @Test
    void momentsAreComparedInWhateverSpellingTheyHave() {
        Client client = serveAll(Vendor.SQLITE, """
                create table visit (id integer primary key, seen timestamp);
                insert into visit values (1, '2020-01-01T09:00'), (2, '2020-01-01 10:00:00'), (3, '2020-01-01T10:00:00.000'),
                  (4, '2020-01-01 11:30:00.000001+02:00'), (5, '2020-01-01'), (6, '2020-01-01 10:00:00.000001');
                create table day (at datetime primary key, n int);
                insert into day values ('2020-01-01T10:00', 1);
                """);

        assertThat(paged(client, "visits?sort=seen")).containsExactly("5", "1", "4", "2", "3", "6");
        assertThat(client.get("visits?filter[seen]=2020-01-01T10:00:00").ids()).containsExactly("2", "3");
        assertThat(client.get("visits?filter[seen][le]=2020-01-01").ids()).containsExactly("5");
        client.patch("visits/1", resource("visits", 1, "'seen': '2021-02-03T04:05:06.5'"));
        assertThat(database.query("select seen from visit where id = 1")).containsExactly("2021-02-03 04:05:06.5");
        assertStatus(200, client.patch("days/2020-01-01T10:00:00", resource("days", "2020-01-01T10:00:00", "'n': 2")));
    }

    @Test
    void bytesAndBrokenTextInAColumnOfTextArePagedWhole() {
        Client client = serveAll(Vendor.SQLITE, """
                create table note (id integer primary key, body text);
                insert into note values (1, x'01'), (2, cast(x'61ff' as text)), (3, 'a' || char(0) || 'b'), (4, x'00'), (5, cast(x'61fe' as text));
                """);

        assertThat(paged(client, "notes?sort=body")).containsExactly("3", "5", "2", "4", "1");
    }

    @Test
    void textIsSearchedInAnyCase() {
        Client client = serveAll(
                Vendor.SQLITE,
                NOVELS + "create table memo (id primary key, body);\ninsert into memo values (1, 'Ärger'), ('a', 12);");

        assertThat(client.find("writers", Filter.where("name", Operator.STARTS_WITH, "éMI"))
                        .ids())
                .containsExactly("1");
        assertThat(client.find("writers", Filter.where("name", Operator.CONTAINS, "[*]"))
                        .ids())
                .containsExactly("3");
        assertThat(client.find("memos", Filter.where("body", Operator.CONTAINS, "är"))
                        .ids())
                .containsExactly("1");
        assertThat(paged(client, "memos?sort=-id")).containsExactly("a", "1");
        assertStatus(200, client.patch("memos/1", resource("memos", 1, "'body': 1.5")));
        assertThat(database.query("select typeof(body) from memo where id = 1")).containsExactly("real");
    }

    @Test
    void foreignKeysHoldThoughTheConnectionHasThemOff() {
        Client client = serveAll(Vendor.SQLITE, NOVELS);

        assertThat(client.get("novels?include=writer").included()).containsExactly("writers/1");
        assertThat(client.get("writers/1?include=novels-by-writer").linkage("novels-by-writer"))
                .containsExactly("1");
        assertStatus(409, client.delete("writers/1"));
        assertStatus(204, client.delete("writers/2"));
        assertThat(database.query("select id from novel")).containsExactly("2");
        assertThat(dsl.fetchValue("pragma foreign_keys")).isEqualTo(0);
    }

    @Test
    void aJoinedWriteThatNeedsForeignKeysIsRefusedWhileTheyAreOff() {
        Client client = serveAll(Vendor.SQLITE, NOVELS);

        dsl.transaction(transaction -> {
            Client joined = client.using(transaction);
            assertStatus(201, joined.post("writers", resource("writers", null, "")));
            assertThatThrownBy(() -> joined.delete("writers/1")).hasMessageContaining("foreign_keys=on");
        });

        assertThat(database.query("select id from writer")).containsExactly("1", "2", "3", "4");
    }

    @Test
    void aConstraintThatWouldReplaceOrIgnoreIsAConflict() {
        Client client = serveAll(Vendor.SQLITE, """
                create table tag (id text primary key on conflict ignore, label text unique on conflict replace);
                insert into tag values ('a', 'A'), ('b', 'B');
                """);

        assertStatus(409, client.post("tags", resource("tags", "a", "'label': 'C'")));
        assertStatus(409, client.post("tags", resource("tags", "c", "'label': 'A'")));
        assertStatus(409, client.patch("tags/b", resource("tags", "b", "'label': 'A'")));
        assertThat(database.query("select * from tag order by id")).containsExactly("a|A", "b|B");
    }

    @Test
    void aRowidIsAKeyWhereItIsStableOrDeclared() {
        create(Vendor.SQLITE, """
                create table line (body text);
                create table code (id integer primary key) without rowid;
                create table twin (id primary key, n int);
                insert into twin values (1, 0), ('1', 0);
                """);
        Client client = serve(JooqAdapter.of(dsl).exposeAll().primaryKey(DSL.table("line"), DSL.field("rowid")));

        assertThat(typesOf(serve(JooqAdapter.of(dsl).exposeAll()))).containsExactly("codes", "twins");
        assertThat(client.post("lines", resource("lines", null, "'body': 'a'")).id())
                .isEqualTo("1");
        assertStatus(201, client.post("codes", resource("codes", 7, "")));
        assertStatus(409, client.delete("twins/1"));
        assertThat(database.query("select n from twin")).hasSize(2);
    }

    @Test
    void whatIsBrokenIsReportedAndTheRestServed() {
        create(Vendor.SQLITE, """
                create table tag (id text primary key, "returning" int, label text, gone_id int references gone);
                create view stale as select * from gone;
                create virtual table search using fts5(body);
                insert into tag values (null, 1, 'x', null), ('a', 2, 'y', 5);
                """);
        assertThat(Warnings.during(() -> serve(JooqAdapter.of(dsl).exposeAll())))
                .hasSize(4)
                .anyMatch(line -> line.contains("null in their key"))
                .anyMatch(line -> line.contains("leads to no primary or unique key"))
                .anyMatch(line -> line.contains("stale"));
        Client client = serve(JooqAdapter.of(dsl).exposeAll());

        assertThat(client.get("tags?sort=returning").ids()).containsExactly("a");
        assertStatus(200, client.patch("tags/a", resource("tags", "a", "'returning': 3")));
        assertStatus(403, client.post("tags", resource("tags", "b", "")));
    }

    @Test
    void aThousandCompositeKeysFitInOneStatement() {
        Client client = serveAll(Vendor.SQLITE, """
                create table seat (a int not null, b int not null, primary key (a, b));
                create table ticket (id integer primary key, seat_a int, seat_b int, foreign key (seat_a, seat_b) references seat);
                insert into seat with recursive n(x) as (select 1 union all select x + 1 from n where x < 1000) select x, x from n;
                insert into ticket select a, a, b from seat;
                """);
        List<String> ids = client.get("seats?page[size]=1000").ids();

        assertThat(client.get("tickets?page[size]=1000&include=seat").included())
                .hasSize(1000);
        assertThat(client.get("seats?page[size]=1000&filter[id]=" + String.join(",", ids))
                        .ids())
                .isEqualTo(ids);
    }

    @Test
    void tablesFromJooqsMetadataWorkAlike() {
        create(Vendor.SQLITE, NOVELS);
        Client client = serve(JooqAdapter.of(dsl).expose(table("writer"), table("novel")));

        assertThat(relationshipsOf(client, "novels/1")).containsExactlyInAnyOrder("writer", "editor");
        assertThat(client.post("novels", resource("novels", null, "", toOne("writer", "writers", 2)))
                        .id())
                .isEqualTo("3");
        assertStatus(409, client.delete("writers/1"));
    }
}

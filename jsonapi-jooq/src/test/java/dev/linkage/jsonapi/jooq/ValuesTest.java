package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.conf.Settings;
import org.jooq.conf.StatementType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ValuesTest extends DatabaseTest {

    private static final String MOODS = "('sad', 'so so', 'it''s fine', 'happy')";

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void commonTypesAreExact(Vendor vendor) {
        create(vendor, """
                create table sample (
                    id int identity primary key,
                    amount numeric(9, 4), big bigint, small smallint, ratio float4, flag boolean,
                    bytes %s, doc json, words text, dated date, clock time(3), ident %s
                );
                """.formatted(
                        vendor.isMySqlLike() ? "blob" : "bytea", vendor == Vendor.MYSQL ? "char(36)" : "uuid"));

        assertRoundTrip(
                "'amount':0.0060",
                "'big':9007199254740993",
                "'small':-32768",
                "'ratio':0.1234567",
                "'flag':true",
                "'bytes':'AP8='",
                // MySQL keeps the numbers in JSON as doubles.
                "'doc':{'a':[" + (vendor == Vendor.MYSQL && !database.isMariaDb() ? "1.5" : "1.50") + ",null,'é']}",
                "'words':'😀 \\\\ ?'",
                "'dated':'1500-03-01'",
                "'clock':'23:59:59.125'",
                "'ident':'123e4567-e89b-42d3-a456-426614174000'");
        assertStatus(400, serve(JooqAdapter.of(dsl).exposeAll()).get("samples?sort=doc"));
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aTimeThatTheZoneOfTheJvmSkipsIsKept(Vendor vendor) {
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try {
            create(vendor, "create table sample (id int identity primary key, moment timestamp(6));");

            assertRoundTrip("'moment':'2024-03-10T02:30:00.000001'");
            assertThat(database.query("select concat(moment, '') from sample"))
                    .containsOnly("2024-03-10 02:30:00.000001");
        } finally {
            TimeZone.setDefault(zone);
        }
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void anEnumSortsAndComparesInItsDeclaredOrder(Vendor vendor) {
        assumeTrue(vendor != Vendor.SQLITE, "It has no enums");
        boolean named = vendor == Vendor.POSTGRESQL;
        Client client = serveAll(
                vendor,
                (named ? "create type mood as enum " + MOODS + ";\n" : "")
                        + """
                create table diary (id int primary key, mood %s);
                insert into diary values (1, 'happy'), (2, 'sad'), (3, null), (4, 'it''s fine'), (5, 'sad');
                """.formatted(named ? "mood" : "enum" + MOODS));

        assertThat(paged(client, "diaries?sort=mood")).containsExactly("2", "5", "4", "1", "3");
        assertThat(paged(client, "diaries?sort=-mood")).containsExactly("3", "1", "4", "2", "5");
        assertThat(read(client, "diaries?filter[mood][gt]=so so", 1).ids()).containsExactly("1", "4");
        assertThat(read(client, "diaries?filter[mood][ne]=it's fine", 1).ids()).containsExactly("1", "2", "3", "5");
        assertThat(client.patch("diaries/3", resource("diaries", 3, "'mood': 'so so'"))
                        .body())
                .contains("\"so so\"");
        assertStatus(422, client.patch("diaries/3", resource("diaries", 3, "'mood': 'SAD'")));
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aGeneratedColumnIsReadOnly(Vendor vendor) {
        Client client = serveAll(
                vendor,
                "create table square (id int identity primary key, side int default 3 not null,"
                        + " area int generated always as (side * side)" + (vendor == Vendor.H2 ? ");" : " stored);"));
        Response created = client.post("squares", resource("squares", null, ""));
        String path = "squares/" + created.id();

        assertThat(created.body()).contains("\"area\":9");
        assertStatus(403, client.patch(path, resource("squares", created.id(), "'area': 1")));
        assertThat(client.patch(path, resource("squares", created.id(), "'side': 4, 'area': 9"))
                        .body())
                .contains("\"area\":16");
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRESQL"})
    void theElementsOfAnArrayAreNeverRounded(Vendor vendor) {
        Client client = serveAll(
                vendor,
                "create table series (id int primary key, prices numeric(4, 2) array, times timestamp(0) array);");

        assertStatus(422, client.post("series", resource("series", 1, "'prices': [1.005]")));
        assertStatus(422, client.post("series", resource("series", 1, "'times': ['2024-01-02T03:04:05.5']")));
        assertStatus(
                201,
                client.post(
                        "series", resource("series", 1, "'prices': [1.500, null], 'times': ['2024-01-02T03:04:05']")));
    }

    @Test
    void theTypesOfH2RoundTrip() {
        create(Vendor.H2, """
                create domain quantity as int default 3;
                create table sample (
                    id int identity primary key,
                    moment timestamp with time zone, numbers int array, span interval day to second,
                    age interval year to month, story clob, stock quantity not null, shape geometry, odd double
                );
                insert into sample (id, odd) values (1, 'NaN');
                """);
        Client client = serve(JooqAdapter.of(dsl).exposeAll());
        assertThat(read(client, "samples/1", 1).at("/data/attributes/odd").asString())
                .isEqualTo("NaN");
        database.execute("update sample set odd = null, story = U&'\\d800'");
        assertThat(read(client, "samples/1", 1).at("/data/attributes/story").isString())
                .isTrue();
        database.execute("delete from sample");

        assertRoundTrip(
                "'moment':'2024-01-02T03:04:05+05:30'",
                "'numbers':[1,null]",
                "'span':'PT26H0.5S'",
                "'age':'P1Y2M'",
                "'story':'long'",
                "'shape':'POINT (1 2)'");
    }

    @Test
    void theTypesOfPostgresRoundTrip() {
        create(Vendor.POSTGRESQL, """
                create type mood as enum ('sad', 'happy');
                create type pair as (a int, b text);
                create domain email as varchar(8) not null check (value like '%@%');
                create table sample (
                    id serial primary key,
                    moment timestamptz, moments timestamptz[], words text[], moods mood[], grid int[][], doc jsonb,
                    span interval, host inet, contact email, bits bit(3), range int4range, spot point, duo pair, page xml
                );
                """);

        assertRoundTrip(
                "'moment':'2024-01-02T03:04:05Z'",
                "'moments':['2024-01-02T03:04:05Z']",
                "'words':['a,\\\"b\\\\',null,'NULL']",
                "'moods':['happy']",
                "'grid':'{{1,2},{3,4}}'",
                "'doc':{'a':1}",
                "'span':'P1Y2M-3DT4H0.5S'",
                "'host':'10.0.0.1'",
                "'contact':'a@b'",
                "'bits':'101'",
                "'range':'[1,3)'",
                "'spot':'(1,2)'",
                "'duo':'(1,x)'",
                "'page':'<a/>'");
        Client client = serve(JooqAdapter.of(dsl).exposeAll());
        for (String wrong : List.of(
                "'contact': 'nobody'",
                "'contact': 'long@example'",
                "'contact': null",
                "'host': 'x'",
                "'moods': ['x']")) {
            assertStatus(422, client.patch("samples/1", resource("samples", 1, wrong)));
        }
        assertStatus(400, client.get("samples?filter[host]=x"));
        assertStatus(400, client.get("samples?sort=spot"));
    }

    @Test
    void aPartitionedTableIsOneType() {
        Client client = serveAll(Vendor.POSTGRESQL, """
                create table event (id int primary key) partition by range (id);
                create table event_low partition of event for values from (0) to (10);
                create table event_high partition of event default;
                create table remark (id int primary key, event_id int references event);
                insert into event values (1), (11);
                insert into remark values (1, 11);
                """);

        assertThat(read(client, "remarks/1?include=event", 1)
                        .at("/data/relationships")
                        .propertyNames())
                .containsExactly("event");
        assertThatThrownBy(() -> client.get("event-lows")).hasMessageContaining("no type");
    }

    @Test
    void theTypesOfMariaDbRoundTrip() {
        create(Vendor.MARIADB, """
                create table sample (
                    id int unsigned auto_increment primary key,
                    tiny tinyint unsigned, huge bigint unsigned, flag tinyint(1), bits bit(9), vintage year,
                    colours set('red', 'blue'), host inet6, stamp timestamp null,
                    latin varchar(9) collate latin1_swedish_ci
                );
                """);

        assertRoundTrip(
                "'tiny':255",
                "'huge':18446744073709551615",
                "'flag':false",
                "'bits':511",
                "'vintage':1999",
                "'colours':'red,blue'",
                "'host':'::1'",
                "'stamp':'2024-01-02T03:04:05'",
                "'latin':'Été'");
        Client client = serve(JooqAdapter.of(dsl).exposeAll());
        for (String wrong : List.of(
                "'tiny': 256", "'huge': -1", "'bits': 512", "'vintage': 99", "'colours': 'green'", "'latin': '😀'")) {
            assertStatus(422, client.patch("samples/1", resource("samples", 1, wrong)));
        }
        assertThat(read(client, "samples?filter[latin][contains]=éT", 1).ids()).isNotEmpty();
        assertThat(read(client, "samples?filter[latin][contains]=ete", 1).ids()).isEmpty();
    }

    /**
     * Creates a sample with bound values, with inlined ones, and through tables from metadata. Each value must come
     * back as it was sent, and, if it can be compared, be found by a filter and carry a cursor.
     */
    private void assertRoundTrip(String... members) {
        DSLContext inlining = dsl.configuration()
                .derive(new Settings().withStatementType(StatementType.STATIC_STATEMENT))
                .dsl();
        List<Client> clients = new ArrayList<>(List.of(
                serve(JooqAdapter.of(dsl).exposeAll()),
                serve(JooqAdapter.of(inlining).exposeAll())));
        if (jooqCanReadMetadata()) {
            clients.add(serve(JooqAdapter.of(dsl).expose(table("sample"))));
        }
        List<String> ids = clients.stream()
                .map(client -> client.post("samples", resource("samples", null, String.join(",", members)))
                        .id())
                .toList();
        for (Client client : clients) {
            for (String id : ids) {
                assertThat(read(client, "samples/" + id, 1).body())
                        .contains(Stream.of(members)
                                .map(member -> member.replace('\'', '"'))
                                .toList());
            }
            client.get("samples/" + ids.get(0)).at("/data/attributes").forEachEntry((name, value) -> {
                if (!value.isNull() && client.get("samples?sort=" + name).status() != 400) {
                    assertThat(paged(
                                    client,
                                    "samples?sort=" + name + "&filter[" + name + "]="
                                            + Client.encode(value.asString())))
                            .as(name)
                            .isEqualTo(ids);
                }
            });
        }
    }
}

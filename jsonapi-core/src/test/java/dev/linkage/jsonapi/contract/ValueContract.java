package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Adapter;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What every adapter must do with the values of a {@link ColumnSamples column}. The bytes are compared through SQL. */
public final class ValueContract {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final Comparator<JsonNode> BY_VALUE =
            (a, b) -> a.isNumber() && b.isNumber() ? a.decimalValue().compareTo(b.decimalValue()) : a.equals(b) ? 0 : 1;

    private final ColumnSamples column;
    private final Database database;
    private final Client client;
    private final List<JsonNode> served;
    private final boolean ordered;
    private IntPredicate unwritable = id -> false;

    /** Prepares to check an adapter that exposes the table of the samples. */
    public ValueContract(ColumnSamples column, Database database, Adapter adapter) {
        assertThat(ZoneId.systemDefault()).as("the zone that the build sets").isEqualTo(ZoneId.of("Europe/Berlin"));
        this.column = column;
        this.database = database;
        this.client = Client.of(database, adapter, builder -> {});
        this.served = client.get("samples")
                .at("/data")
                .valueStream()
                .map(each -> each.at("/attributes/v"))
                .toList();
        this.ordered = !column.type().matches("jsonb?|point|xml|set.*|.*(\\[]|array)|[bc]lob|bytea|varbinary.*")
                || client.get("samples?sort=v").status() == 200;
    }

    /** Lets an adapter refuse to change a row that has one of these literals, since its library can't write that back. */
    public ValueContract refusing(Set<String> literals) {
        List<String> all = List.copyOf(column.values().keySet());
        unwritable = id -> id < served.size() && literals.contains(all.get((id - 1) % all.size()));
        return this;
    }

    /** Checks all of it. */
    public void check() {
        isServedAsListed();
        if (ordered) {
            isFoundByAFilter();
        }
        checkWithAnyClass();
        isStoredAsSentOrRefused();
    }

    /** Checks what holds even if the application's class can't hold every value. */
    public void checkWithAnyClass() {
        if (ordered) {
            isWalkedOnce("v", "");
            isWalkedOnce("-v", " desc");
        }
        List<String> before = stored();
        for (int id = 1; id <= served.size(); id++) {
            JsonNode value = served.get(id - 1);
            for (String sent : List.of("'v': " + value + ", 'note': 'echo'", "'note': 'other'")) {
                Response response = patch(id, sent);
                if (response.status() == 409 && unwritable.test(id)) {
                    assertThat(response.body()).contains("@DynamicUpdate");
                } else {
                    assertThat(response.at("/data/attributes/v")).isEqualTo(value);
                    assertThat(database.query("select note from sample where id = " + id))
                            .allMatch(sent::contains);
                }
            }
        }
        assertThat(stored()).isEqualTo(before);
    }

    private void isServedAsListed() {
        int row = 0;
        for (String expected : column.values().values()) {
            JsonNode actual = served.get(row++);
            assertThat(expected == null || MAPPER.readTree(expected).equals(BY_VALUE, actual))
                    .as("%s is served as %s", expected, actual)
                    .isTrue();
        }
    }

    private void isFoundByAFilter() {
        for (int id = 1; id <= column.values().size(); id++) {
            Response found =
                    client.find("samples", Filter.eq("v", served.get(id - 1).asString()));
            assertThat(found.ids())
                    .as("rows with value %d", id)
                    .isEqualTo(database.query("select a.id from sample a join sample b on a.v = b.v where b.id = " + id
                            + " order by a.id"));
        }
    }

    private void isWalkedOnce(String sort, String direction) {
        List<String> expected = database.query("select id from sample order by case when v is null then 1 else 0 end"
                + direction + ", v" + direction + ", id");
        for (int size : new int[] {1, 2}) {
            List<Response> pages = client.follow("samples?sort=" + sort + "&page[size]=" + size, "next");
            assertThat(pages.stream().flatMap(page -> page.ids().stream()))
                    .as("forwards by %s", sort)
                    .isEqualTo(expected);
            assertThat(pages)
                    .allMatch(page -> page.at("/links/next").asString("").length() < 2000);

            Response last = pages.get(pages.size() - 1);
            List<String> back = new ArrayList<>(last.ids());
            client.follow(last.at("/links/prev").asString(), "prev").forEach(page -> back.addAll(0, page.ids()));
            assertThat(back).as("backwards by %s", sort).isEqualTo(expected);
        }
    }

    private void isStoredAsSentOrRefused() {
        int empty = served.size();
        for (JsonNode value : served.subList(0, column.values().size())) {
            List<String> before = stored();
            Response response = patch(empty, "'v': " + value);
            if (response.status() == 422) {
                assertThat(stored()).isEqualTo(before);
            } else {
                assertThat(response.at("/data/attributes/v").equals(BY_VALUE, value))
                        .as("%s is stored as %s", value, response.body())
                        .isTrue();
            }
        }
    }

    private Response patch(int id, String attributes) {
        return client.patch("samples/" + id, Bodies.resource("samples", id, attributes));
    }

    private List<String> stored() {
        String bytes = switch (column.vendor()) {
            case H2 -> column.type().matches("varbinary.*|blob") ? "rawtohex(cast(v as varbinary))" : "v";
            case POSTGRESQL -> "cast(v as text)";
            case SQLITE -> "quote(v)";
            case MARIADB, MYSQL -> column.type().equals("float") ? "cast(v as double)" : "hex(concat(v))";
        };
        return database.query("select v is null, " + bytes + " from sample order by id");
    }
}

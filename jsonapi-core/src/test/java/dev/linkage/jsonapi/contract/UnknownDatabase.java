package dev.linkage.jsonapi.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.spi.Adapter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** What every adapter must do on a database that has no class of its own. HSQLDB stands for those. */
public final class UnknownDatabase {
    private UnknownDatabase() {}

    /** Returns the URL of a new database with a table {@code sample(id, note, v)}, whose last column is a float. */
    public static String create() throws SQLException {
        String url = "jdbc:hsqldb:mem:" + UUID.randomUUID() + ";user=SA";
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("create table sample (id int primary key, note varchar(9), v double precision)");
            statement.execute("insert into sample values (1, 'a', 0.3), (2, 'b', 0.1), (3, 'c', null), (4, 'd', 0.1)");
        }
        return url;
    }

    /** Checks an adapter that exposes the table. */
    public static void check(Adapter adapter) {
        assertThat(Warnings.during(() -> JsonApi.builder().adapter(adapter).build()))
                .filteredOn(line -> line.contains("untested"))
                .hasSize(1);
        JsonApi api = JsonApi.builder().adapter(adapter).build();

        assertThat(walk(api, "id", 1)).containsExactly("1", "2", "3", "4");
        assertThat(walk(api, "v", 3)).containsExactly("2", "4", "1", "3");
        assertThat(walk(api, "-note", 3)).containsExactly("4", "3", "2", "1");

        byte[] body = Bodies.resource("samples", 1, "'note': 'new'")
                .replace('\'', '"')
                .getBytes(UTF_8);
        api.store().update(api.reader().update("samples", "1", body));
        api.store().delete("samples", "2");
        assertThat(api.store()
                        .find(api.query("samples").where(Filter.where("note", Operator.CONTAINS, "E")))
                        .toTree()
                        .findValuesAsString("id"))
                .containsExactly("1");
        assertThat(walk(api, "id", 1)).containsExactly("1", "3", "4");
    }

    /** Returns the ids of all pages, whose first cursor must have a format: 1 falls on a row, and 3 counts rows. */
    private static List<String> walk(JsonApi api, String sort, int format) {
        Query query = api.query("samples").sortBy(sort).pageSize(1);
        List<String> ids = new ArrayList<>();
        for (Query next = query; next != null; ) {
            JsonNode page = api.store().find(next).toTree();
            ids.add(page.at("/data/0/id").asString());
            Matcher cursor = Pattern.compile("after(?:%5D|])=([^&]+)")
                    .matcher(page.at("/links/next").asString(""));
            next = cursor.find() ? query.after(cursor.group(1)) : null;
            if (ids.size() == 1) {
                assertThat(Base64.getUrlDecoder().decode(cursor.group(1))).startsWith(format);
            }
        }
        return ids;
    }
}

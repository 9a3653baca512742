package dev.linkage.benchmarks.query;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** The result of one hand-written query. A row has its key, then its attributes, then its foreign keys. */
final class Rows {

    /** A table, with the names that it has on the wire. */
    static final class Table {
        private final String type;
        private final List<String> attributes;
        private final List<String> toOnes;
        private final List<String> targets;
        private final List<String> columns;
        private final String select;
        private @Nullable String toMany;

        Table(String name, List<String> attributes, String... toOnes) {
            this.type = name + "s";
            this.attributes = attributes;
            this.toOnes = List.of(toOnes);
            this.targets = Stream.of(toOnes).map(toOne -> toOne + "s").toList();
            this.columns = Stream.of(
                            Stream.of(name + "_id"),
                            attributes.stream(),
                            Stream.of(toOnes).map(toOne -> toOne + "_id"))
                    .flatMap(names -> names.map(column -> column.replace('-', '_')))
                    .toList();
            this.select = "SELECT " + String.join(", ", columns) + " FROM " + name.replace('-', '_');
        }

        /** Names its to-many, which has links even where it has no linkage. */
        Table withToMany(String name) {
            toMany = name;
            return this;
        }

        String columnsAs(String alias) {
            return columns.stream().map(column -> alias + "." + column).collect(Collectors.joining(", "));
        }
    }

    private final Connection connection;
    private final Table table;
    private final List<Object[]> rows = new ArrayList<>();
    private final Map<Object, List<Object>> members = new HashMap<>();
    private @Nullable Table memberTable;

    private Rows(Connection connection, Table table) {
        this.connection = connection;
        this.table = table;
    }

    /** Runs a statement that selects the columns of some tables, one after the other, and returns the rows of each. */
    static List<Rows> select(Connection connection, String sql, Object argument, Table... tables) throws SQLException {
        List<Rows> all = new ArrayList<>();
        for (Table table : tables) {
            all.add(new Rows(connection, table));
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setObject(1, argument);
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    int column = 0;
                    for (Rows each : all) {
                        Object[] row = new Object[each.table.columns.size()];
                        for (int i = 0; i < row.length; i++) {
                            row[i] = result.getObject(++column);
                        }
                        each.rows.add(row);
                    }
                }
            }
        }
        return all;
    }

    static Rows page(Connection connection, Table table, int size) throws SQLException {
        return select(connection, table.select + " ORDER BY 1 LIMIT ?", size, table)
                .get(0);
    }

    /** Loads the rows that these refer to. */
    Rows toOne(Table target) throws SQLException {
        return matching(target, target.columns.get(0));
    }

    /** Loads the rows that refer to these, and keeps their keys as linkage. */
    Rows toMany(Table target) throws SQLException {
        Rows children = matching(target, table.columns.get(0));
        int owner = target.columns.indexOf(table.columns.get(0));
        for (Object[] child : children.rows) {
            members.computeIfAbsent(child[owner], key -> new ArrayList<>()).add(child[0]);
        }
        memberTable = target;
        return children;
    }

    /** Writes the resources, with links under a URL if there is one. */
    void write(JsonGenerator json, @Nullable String baseUrl) {
        for (Object[] row : rows) {
            start(json, table.type, row[0]).writeObjectPropertyStart("attributes");
            int column = 1;
            for (String attribute : table.attributes) {
                value(json.writeName(attribute), row[column++]);
            }
            json.writeEndObject();
            String url = baseUrl == null ? null : baseUrl + "/" + table.type + "/" + row[0];
            if (memberTable != null || !table.toOnes.isEmpty()) {
                relationships(json, row, column, url);
            }
            if (url != null) {
                json.writeObjectPropertyStart("links")
                        .writeStringProperty("self", url)
                        .writeEndObject();
            }
            json.writeEndObject();
        }
    }

    private void relationships(JsonGenerator json, Object[] row, int firstKey, @Nullable String url) {
        json.writeObjectPropertyStart("relationships");
        for (int i = 0; i < table.toOnes.size(); i++) {
            relationship(json, table.toOnes.get(i), url).writeName("data");
            start(json, table.targets.get(i), row[firstKey + i])
                    .writeEndObject()
                    .writeEndObject();
        }
        if (memberTable != null) {
            relationship(json, memberTable.type, url).writeArrayPropertyStart("data");
            for (Object member : members.getOrDefault(row[0], List.of())) {
                start(json, memberTable.type, member).writeEndObject();
            }
            json.writeEndArray().writeEndObject();
        } else if (url != null && table.toMany != null) {
            relationship(json, table.toMany, url).writeEndObject();
        }
        json.writeEndObject();
    }

    private static JsonGenerator relationship(JsonGenerator json, String name, @Nullable String url) {
        json.writeObjectPropertyStart(name);
        return url == null
                ? json
                : json.writeObjectPropertyStart("links")
                        .writeStringProperty("self", url + "/relationships/" + name)
                        .writeStringProperty("related", url + "/" + name)
                        .writeEndObject();
    }

    private Rows matching(Table target, String column) throws SQLException {
        int index = table.columns.indexOf(column);
        Object[] keys = rows.stream().map(row -> row[index]).distinct().toArray(Integer[]::new);
        // H2 searches the whole array of "= ANY(?)" again for each row.
        String clause = connection.getMetaData().getDatabaseProductName().equals("H2")
                ? " JOIN UNNEST(CAST(? AS INT ARRAY)) k(wanted) ON wanted = " + column
                : " WHERE " + column + " = ANY(?)";
        return select(connection, target.select + clause, keys, target).get(0);
    }

    private static JsonGenerator start(JsonGenerator json, String type, Object id) {
        return json.writeStartObject().writeStringProperty("type", type).writeStringProperty("id", id.toString());
    }

    private static void value(JsonGenerator json, @Nullable Object value) {
        if (value instanceof Integer number) {
            json.writeNumber(number);
        } else if (value instanceof BigDecimal number) {
            json.writeNumber(number);
        } else if (value instanceof Timestamp time) {
            json.writeString(ISO_LOCAL_DATE_TIME.format(time.toLocalDateTime()));
        } else {
            json.writeString((String) value);
        }
    }
}

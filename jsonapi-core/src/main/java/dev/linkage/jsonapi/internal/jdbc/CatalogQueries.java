package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts.Filling;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a whole schema from a database's catalog. Each database has its own queries, whose results have the same shape. Every
 * parameter of a query is the name of the schema.
 */
record CatalogQueries(Connection connection, String schema) {

    /** Takes the labels of an enum from what a query gave as its {@code choices}. */
    interface Labels {
        List<String> of(Object choices) throws SQLException;
    }

    interface RowAction {
        void accept(ResultSet row) throws SQLException;
    }

    /** For a query whose labels are an array. */
    Map<String, Map<String, ColumnFacts>> columns(String sql) throws SQLException {
        return columns(
                sql,
                choices -> Arrays.stream((Object[]) ((java.sql.Array) choices).getArray())
                        .map(String::valueOf)
                        .toList());
    }

    Map<String, Map<String, ColumnFacts>> columns(String sql, Labels labels) throws SQLException {
        Map<String, Map<String, ColumnFacts>> tables = new TreeMap<>();
        forEachRow(sql, row -> {
            ColumnFacts column = column(row, labels);
            tables.computeIfAbsent(row.getString("table_name"), table -> new LinkedHashMap<>())
                    .put(column.name(), column);
        });
        return tables;
    }

    /** The query has a row for each column of each key, in their order. A part that is an expression has no name. */
    Map<String, List<KeyFacts>> keys(String sql) throws SQLException {
        Map<List<String>, KeyFacts> byName = new HashMap<>();
        Map<String, List<KeyFacts>> tables = new HashMap<>();
        forEachRow(sql, row -> {
            String table = row.getString("table_name");
            KeyFacts.Kind kind = KeyFacts.Kind.valueOf(row.getString("kind"));
            List<String> name = List.of(table, kind.name(), row.getString("key_name"));
            KeyFacts key = byName.get(name);
            if (key == null) {
                SqlTable target = kind == KeyFacts.Kind.FOREIGN
                        ? new SqlTable(row.getString("target_schema"), row.getString("target_table"))
                        : null;
                key = new KeyFacts(kind, new ArrayList<>(), target, new ArrayList<>(), row.getBoolean("cascades"));
                byName.put(name, key);
                tables.computeIfAbsent(table, any -> new ArrayList<>()).add(key);
            }
            key.columns().add(Objects.requireNonNullElse(row.getString("column_name"), ""));
            if (kind == KeyFacts.Kind.FOREIGN) {
                key.referenced().add(row.getString("target_column"));
            }
        });
        return tables;
    }

    /** Each query gives a table, the name of a constraint, and one of its columns or its expression. */
    Map<String, Map<String, String>> constraints(String... queries) throws SQLException {
        Map<String, Map<String, String>> tables = new HashMap<>();
        for (String sql : queries) {
            forEachRow(
                    sql,
                    row -> tables.computeIfAbsent(row.getString(1), any -> new HashMap<>())
                            .merge(
                                    row.getString(2).toLowerCase(Locale.ROOT),
                                    Objects.requireNonNullElse(row.getString(3), ""),
                                    (one, other) -> one + ", " + other));
        }
        return tables;
    }

    /** The query gives the names of the tables. */
    Set<String> tables(String sql) throws SQLException {
        Set<String> tables = new HashSet<>();
        forEachRow(sql, row -> tables.add(row.getString(1)));
        return tables;
    }

    void forEachRow(String sql, RowAction action) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            long parameters = sql.chars().filter(c -> c == '?').count();
            for (int i = 1; i <= parameters; i++) {
                statement.setString(i, schema);
            }
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    action.accept(rows);
                }
            }
        }
    }

    private static ColumnFacts column(ResultSet row, Labels labels) throws SQLException {
        String fallback = row.getString("default_expression");
        Filling filling = Filling.of(fallback);
        if (row.getBoolean("is_always")) {
            filling = Filling.ALWAYS;
        } else if (row.getBoolean("is_identity")) {
            filling = Filling.IDENTITY;
        }
        String type = row.getString("type_name").toLowerCase(Locale.ROOT);
        boolean array = row.getBoolean("is_array");
        Object choices = row.getObject("choices");
        return new ColumnFacts(
                row.getString("column_name"),
                type,
                array,
                row.getBoolean("is_unsigned"),
                limit(row, "max_length"),
                limit(row, "max_precision"),
                limit(row, "max_scale"),
                row.getBoolean("is_nullable"),
                filling,
                fallback,
                row.getBoolean("is_ordered") && !array && !type.startsWith("json"),
                choices == null ? List.of() : labels.of(choices),
                row.getString("case_collation"),
                row.getBoolean("is_readable"),
                false);
    }

    private static @Nullable Integer limit(ResultSet row, String column) throws SQLException {
        int value = row.getInt(column);
        return row.wasNull() ? null : value;
    }
}

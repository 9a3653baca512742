package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts.Filling;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the columns of a whole schema from each database's catalog, with one query whose result has one shape. */
public final class SchemaColumns {

    private SchemaColumns() {}

    /** Returns the columns, in their order, by table and name. */
    public static Map<String, Map<String, ColumnFacts>> read(Connection connection, Vendor vendor, String schema)
            throws SQLException {
        String sql = vendor.columnsQuery();
        Map<String, Map<String, ColumnFacts>> tables = new TreeMap<>();
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            long parameters = sql.chars().filter(c -> c == '?').count();
            for (int i = 1; i <= parameters; i++) {
                statement.setString(i, schema);
            }
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    ColumnFacts column = column(rows, vendor);
                    tables.computeIfAbsent(rows.getString("table_name"), table -> new LinkedHashMap<>())
                            .put(column.name(), column);
                }
            }
        }
        return tables;
    }

    private static ColumnFacts column(ResultSet row, Vendor vendor) throws SQLException {
        Filling filling = Filling.of(row.getString("default_expression"));
        if (row.getBoolean("is_always")) {
            filling = Filling.ALWAYS;
        } else if (row.getBoolean("is_identity")) {
            filling = Filling.GENERATED;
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
                row.getBoolean("is_ordered") && !array && !type.startsWith("json"),
                choices == null ? List.of() : vendor.labelsOf(choices),
                row.getString("case_collation"));
    }

    private static @Nullable Integer limit(ResultSet row, String column) throws SQLException {
        int value = row.getInt(column);
        return row.wasNull() ? null : value;
    }
}

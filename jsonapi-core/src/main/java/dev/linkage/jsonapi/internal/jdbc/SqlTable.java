package dev.linkage.jsonapi.internal.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table as the database spells it.
 *
 * @param schema empty for the connection's own, which may differ from one tenant to the next
 */
public record SqlTable(String schema, String name) {

    private static final Pattern PART = Pattern.compile("\"((?:[^\"]|\"\")+)\"|`([^`]+)`|([^.]+)");

    /** A foreign key, as the driver tells of it. */
    public record ForeignKey(
            SqlTable from, List<String> columns, SqlTable to, List<String> referenced, boolean cascades) {}

    /** Returns the table that SQL names so. */
    public static SqlTable parse(String sql, Connection connection, Vendor vendor) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        List<String> parts = new ArrayList<>();
        for (MatchResult part : PART.matcher(sql).results().toList()) {
            String bare = part.group(3);
            if (bare == null) {
                parts.add(part.group(1) != null ? part.group(1).replace("\"\"", "\"") : part.group(2));
            } else if (database.storesUpperCaseIdentifiers()) {
                parts.add(bare.toUpperCase(Locale.ROOT));
            } else {
                parts.add(database.storesLowerCaseIdentifiers() ? bare.toLowerCase(Locale.ROOT) : bare);
            }
        }
        return of(
                parts.size() < 2 ? "" : parts.get(parts.size() - 2),
                parts.get(parts.size() - 1),
                vendor.schemaOf(connection));
    }

    static String quoted(String name, String quote) {
        return quote + name.replace(quote, quote + quote) + quote;
    }

    String sql(String quote) {
        return (schema.isEmpty() ? "" : quoted(schema, quote) + '.') + quoted(name, quote);
    }

    /** Returns the name of its schema on a connection. */
    public String schemaOn(Connection connection, Vendor vendor) throws SQLException {
        return schema.isEmpty() ? vendor.schemaOf(connection) : schema;
    }

    /** Returns the foreign keys that refer to this table, or else those that it has. */
    public List<ForeignKey> foreignKeys(boolean referring, Connection connection, Vendor vendor) throws SQLException {
        String own = vendor.schemaOf(connection);
        String actual = schema.isEmpty() ? own : schema;
        String catalog = vendor.has(Quirk.SCHEMAS_ARE_CATALOGS) ? actual : null;
        DatabaseMetaData database = connection.getMetaData();
        Map<List<Object>, ForeignKey> keys = new LinkedHashMap<>();
        try (ResultSet rows = referring
                ? database.getExportedKeys(catalog, actual, name)
                : database.getImportedKeys(catalog, actual, name)) {
            while (rows.next()) {
                SqlTable from = in(rows, "FKTABLE_", own);
                SqlTable to = in(rows, "PKTABLE_", own);
                boolean cascades = rows.getInt("DELETE_RULE") == DatabaseMetaData.importedKeyCascade;
                ForeignKey key = keys.computeIfAbsent(
                        List.of(String.valueOf(rows.getString("FK_NAME")), from, to),
                        any -> new ForeignKey(from, new ArrayList<>(), to, new ArrayList<>(), cascades));
                key.columns.add(rows.getString("FKCOLUMN_NAME"));
                key.referenced.add(rows.getString("PKCOLUMN_NAME"));
            }
        }
        return List.copyOf(keys.values());
    }

    private static SqlTable in(ResultSet row, String prefix, String own) throws SQLException {
        String schema = row.getString(prefix + "SCHEM");
        return of(schema != null ? schema : row.getString(prefix + "CAT"), row.getString(prefix + "NAME"), own);
    }

    static SqlTable of(@Nullable String schema, String name, String own) {
        return new SqlTable(schema == null || schema.equals(own) ? "" : schema, name);
    }
}

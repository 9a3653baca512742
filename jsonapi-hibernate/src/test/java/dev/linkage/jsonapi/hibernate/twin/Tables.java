package dev.linkage.jsonapi.hibernate.twin;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** All that a schema holds: by table, the values of each row by column. */
record Tables(Map<String, List<Map<String, String>>> rows) {
    static List<String> namesIn(Connection connection) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet tables = connection
                .getMetaData()
                .getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {"TABLE"})) {
            while (tables.next()) {
                names.add(tables.getString("TABLE_NAME"));
            }
        }
        return names.stream()
                .filter(name -> !name.matches("(?i)hte?_.*|.*seq(uences?)?"))
                .toList();
    }

    static Tables read(Connection connection, List<String> names) throws SQLException {
        Map<String, List<Map<String, String>>> rows = new TreeMap<>();
        String quote = connection.getMetaData().getIdentifierQuoteString();
        for (String name : names) {
            rows.put(name, new ArrayList<>());
            try (Statement statement = connection.createStatement();
                    ResultSet results = statement.executeQuery("select * from " + quote + name + quote)) {
                while (results.next()) {
                    Map<String, String> row = new TreeMap<>();
                    for (int i = 1; i <= results.getMetaData().getColumnCount(); i++) {
                        row.put(
                                results.getMetaData().getColumnName(i),
                                isNow(results, i) ? "now" : results.getString(i));
                    }
                    rows.get(name).add(row);
                }
            }
        }
        return new Tables(rows);
    }

    private static boolean isNow(ResultSet row, int column) throws SQLException {
        Timestamp time = row.getMetaData().getColumnTypeName(column).matches("(?i)timestamp.*|datetime.*")
                ? row.getTimestamp(column)
                : null;
        return time != null
                && Duration.between(time.toInstant(), Instant.now()).abs().toHours() < 24;
    }

    /** Returns the columns, as {@code table.column}, whose values are not those that another has. */
    Set<String> columnsUnlike(Tables other) {
        Set<String> unlike = new HashSet<>();
        rows.forEach((table, own) -> own.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .filter(column -> !valuesOf(own, column).equals(valuesOf(other.rows.get(table), column)))
                .forEach(column -> unlike.add(table + "." + column)));
        return unlike;
    }

    private static List<String> valuesOf(List<Map<String, String>> rows, String column) {
        return rows.stream()
                .map(row -> String.valueOf(row.get(column)))
                .sorted()
                .toList();
    }

    /** Returns a line for each row. Of a masked column, it tells only whether that is null. */
    List<String> lines(Predicate<String> masked) {
        return rows.entrySet().stream()
                .flatMap(table -> table.getValue().stream()
                        .map(row -> table.getKey()
                                + row.entrySet().stream()
                                        .map(cell -> cell.getKey() + "="
                                                + (cell.getValue() != null
                                                                && masked.test(table.getKey() + "." + cell.getKey())
                                                        ? "*"
                                                        : cell.getValue()))
                                        .toList()))
                .sorted()
                .toList();
    }
}

package dev.linkage.jsonapi.internal.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;

/** Asks a database how it compares the text of a column. */
public final class Collations {

    private Collations() {}

    /**
     * Returns whether two spellings may be equal in a column, as they are where case, accents or trailing spaces are
     * ignored. Where the database won't say, they may.
     */
    public static boolean isLoose(Connection connection, String table, String column) throws SQLException {
        // The literal takes on the column's type and collation, and no row is needed.
        String sql = "select case when coalesce(min(" + column
                + "), 'a') in ('A', 'a ', '\u00e1') then 1 else 0 end from " + table + " where 1 = 0";
        Savepoint start = connection.getAutoCommit() ? null : connection.setSavepoint();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            return !result.next() || result.getInt(1) == 1;
        } catch (SQLException unknown) {
            if (start != null) {
                connection.rollback(start);
            }
            return true;
        }
    }
}

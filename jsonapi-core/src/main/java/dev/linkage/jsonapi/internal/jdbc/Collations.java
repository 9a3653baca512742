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
    public static boolean isLoose(Connection connection, Vendor vendor, String table, String column)
            throws SQLException {
        String sql = vendor.collationProbe(table, column, "in ('A', 'a ', '\u00e1')");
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

package dev.linkage.jsonapi.hibernate.internal.write;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.hibernate.engine.spi.SessionImplementor;

/** Runs SQL that Hibernate has no way to make, with its inspector, its log and its exceptions. */
final class PlainStatements {

    private PlainStatements() {}

    interface Work<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    static <T> T run(SessionImplementor session, String sql, Work<T> work) {
        var jdbc = session.getJdbcCoordinator();
        PreparedStatement statement = jdbc.getStatementPreparer().prepareStatement(sql);
        try {
            return work.run(statement);
        } catch (SQLException failure) {
            throw session.getJdbcServices().getSqlExceptionHelper().convert(failure, "Could not run a statement", sql);
        } finally {
            jdbc.getLogicalConnection().getResourceRegistry().release(statement);
            jdbc.afterStatementExecution();
        }
    }
}

package dev.linkage.jsonapi.hibernate.internal.read;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.jspecify.annotations.Nullable;

/** Runs SQL that Hibernate has no way to make, with its inspector, its listeners, its log and its exceptions. */
public final class PlainStatements {

    private PlainStatements() {}

    /** What to do with a statement. */
    public interface Work<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    public static <T> T run(SessionImplementor session, String sql, Work<T> work) {
        var jdbc = session.getJdbcCoordinator();
        PreparedStatement statement = jdbc.getStatementPreparer().prepareStatement(sql);
        session.getEventListenerManager().jdbcExecuteStatementStart();
        try {
            return work.run(statement);
        } catch (SQLException failure) {
            throw session.getJdbcServices().getSqlExceptionHelper().convert(failure, "Could not run a statement", sql);
        } finally {
            session.getEventListenerManager().jdbcExecuteStatementEnd();
            jdbc.getLogicalConnection().getResourceRegistry().release(statement);
            jdbc.afterStatementExecution();
        }
    }

    /** Returns the table of a foreign key, and a condition on its columns. */
    public static String rowsThatRefer(ForeignKeyDescriptor key) {
        List<String> columns = new ArrayList<>();
        key.visitKeySelectables((i, column) -> columns.add(column.getSelectionExpression() + "=?"));
        return key.getKeyTable() + " where " + String.join(" and ", columns);
    }

    /** Binds that condition, for the rows that refer to an entity. */
    @SuppressWarnings("unchecked") // Each binder gets a value of its own column.
    public static void bind(
            PreparedStatement statement, ForeignKeyDescriptor key, Object entity, SessionImplementor session)
            throws SQLException {
        List<@Nullable Object> values = new ArrayList<>();
        Object referred = key.getAssociationKeyFromSide(entity, ForeignKeyDescriptor.Nature.TARGET, session);
        key.getKeyPart().breakDownJdbcValues(referred, (i, value, column) -> values.add(value), session);
        for (int i = 0; i < values.size(); i++) {
            key.getKeyPart()
                    .getSelectable(i)
                    .getJdbcMapping()
                    .getJdbcValueBinder()
                    .bind(statement, values.get(i), i + 1, session);
        }
    }
}

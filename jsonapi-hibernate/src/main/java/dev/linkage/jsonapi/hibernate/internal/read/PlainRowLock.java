package dev.linkage.jsonapi.hibernate.internal.read;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.internal.common.Lists;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.TableDetails;

/** Locks the rows of one table, where the database would refuse the statement that Hibernate makes for that. */
final class PlainRowLock {
    private static final int BATCH = 500;

    private PlainRowLock() {}

    @SuppressWarnings("unchecked") // Each binder gets a value of its own column.
    static void take(SessionImplementor session, EntityMapping type, List<Object> keys) {
        TableDetails table = type.isUnion()
                ? type.persister().getMappedTableDetails()
                : type.persister().getIdentifierTableDetails();
        String row = table.getKeyDetails().getKeyColumns().stream()
                .map(column -> column.getColumnName() + " = ?")
                .collect(Collectors.joining(" and ", "(", ")"));
        for (List<Object> batch : Lists.batches(keys, BATCH)) {
            String sql = "select 1 from " + table.getTableName() + " where "
                    + String.join(" or ", Collections.nCopies(batch.size(), row))
                    + session.getDialect().getForUpdateString();
            PlainStatements.run(session, sql, statement -> {
                int index = 0;
                for (Object key : batch) {
                    List<?> parts = type.key().size() == 1 ? List.of(key) : (List<?>) key;
                    for (int i = 0; i < parts.size(); i++) {
                        JdbcMapping column =
                                requireNonNull(type.key().get(i).column().type());
                        column.getJdbcValueBinder()
                                .bind(statement, column.convertToRelationalValue(parts.get(i)), ++index, session);
                    }
                }
                return statement.execute();
            });
        }
    }
}

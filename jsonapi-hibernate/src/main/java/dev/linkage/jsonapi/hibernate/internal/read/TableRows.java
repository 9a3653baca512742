package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.internal.common.Lists;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.jspecify.annotations.Nullable;

/** Plain SQL on the rows of one of an entity's tables, for what Hibernate can't say or see. */
public record TableRows(SessionImplementor session, TableDetails table) {
    private static final int BATCH = 500;

    /** Reads the selected columns of the current row, which start at 1. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Binds the first values of a statement. */
    public interface Binder {
        void bind(PreparedStatement statement) throws SQLException;
    }

    /** A row's key, as the driver takes it. */
    public static final class Key {
        private final Object[] values;

        private Key(List<Object> values) {
            this.values = values.toArray();
        }

        /** A part may be an array. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && Arrays.deepEquals(values, key.values);
        }

        @Override
        public int hashCode() {
            return Arrays.deepHashCode(values);
        }
    }

    static TableRows ofKeys(SessionImplementor session, EntityMapping type) {
        return new TableRows(
                session,
                type.isUnion()
                        ? type.persister().getMappedTableDetails()
                        : type.persister().getIdentifierTableDetails());
    }

    /** Returns the table in which an entity has a column. */
    public static TableRows with(SessionImplementor session, EntityPersister entity, SelectableMapping column) {
        List<TableDetails> tables = new ArrayList<>();
        if (!(entity instanceof UnionSubclassEntityPersister)) {
            entity.forEachTableDetails(tables::add);
        }
        return new TableRows(
                session,
                tables.stream()
                        .filter(table -> table.getTableName().equals(column.getContainingTableExpression()))
                        .findFirst()
                        .orElseGet(entity::getMappedTableDetails));
    }

    /** Returns the key of the row that has an entity's identifier. */
    public Key keyOf(Object id) {
        List<Object> values = new ArrayList<>();
        table.getKeyDetails().breakDownKeyJdbcValues(id, (value, column) -> values.add(value), session);
        return new Key(values);
    }

    /** Locks rows, where the database would refuse the statement that Hibernate makes for that. */
    void lock(EntityMapping type, List<Object> keys) {
        select(
                List.of("1"),
                keys.stream()
                        .map(key -> keyOf(EntityIds.from(type, key, session)))
                        .toList(),
                true,
                row -> true);
    }

    /** Selects expressions of the table, whose alias is {@code t}. */
    public <T> Map<Key, T> select(List<String> expressions, List<Key> keys, boolean locking, Reader<T> reader) {
        Map<Key, T> found = new LinkedHashMap<>();
        String columns = String.join(", ", Lists.concat(expressions, keyColumns()));
        for (List<Key> batch : Lists.batches(keys, BATCH)) {
            String sql = "select " + columns + " from " + table.getTableName() + " t where "
                    + String.join(" or ", Collections.nCopies(batch.size(), hasKey()))
                    + (locking ? session.getDialect().getForUpdateString() : "");
            PlainStatements.run(session, sql, statement -> {
                bind(statement, 1, batch);
                try (ResultSet row = statement.executeQuery()) {
                    while (row.next()) {
                        found.put(keyIn(row, expressions.size() + 1), reader.read(row));
                    }
                }
                return true;
            });
        }
        return found;
    }

    /** Returns whether a column of a row equals the value that is bound. */
    public boolean holds(String column, Key key, Binder value) {
        return PlainStatements.run(
                session,
                "select 1 from " + table.getTableName() + " where " + column + " = ? and " + hasKey(),
                statement -> {
                    value.bind(statement);
                    bind(statement, 2, List.of(key));
                    try (ResultSet row = statement.executeQuery()) {
                        return row.next();
                    }
                });
    }

    /** Sets columns of a row to the values that are bound. */
    public void update(List<String> columns, Key key, Binder values) {
        String sql =
                "update " + table.getTableName() + " set " + String.join(" = ?, ", columns) + " = ? where " + hasKey();
        PlainStatements.run(session, sql, statement -> {
            values.bind(statement);
            bind(statement, columns.size() + 1, List.of(key));
            return statement.executeUpdate();
        });
    }

    private List<String> keyColumns() {
        return table.getKeyDetails().getKeyColumns().stream()
                .map(TableDetails.KeyColumn::getColumnName)
                .toList();
    }

    private String hasKey() {
        return "(" + String.join(" = ? and ", keyColumns()) + " = ?)";
    }

    private JdbcMapping typeOf(int part) {
        return table.getKeyDetails().getKeyColumn(part).getJdbcMapping();
    }

    private Key keyIn(ResultSet row, int start) throws SQLException {
        List<Object> values = new ArrayList<>();
        for (int part = 0; part < table.getKeyDetails().getColumnCount(); part++) {
            values.add(typeOf(part).getJdbcValueExtractor().extract(row, start + part, session));
        }
        return new Key(values);
    }

    @SuppressWarnings("unchecked") // Each binder gets a value of its own column.
    private void bind(PreparedStatement statement, int start, List<Key> keys) throws SQLException {
        int index = start;
        for (Key key : keys) {
            for (int part = 0; part < key.values.length; part++) {
                typeOf(part).getJdbcValueBinder().bind(statement, key.values[part], index++, session);
            }
        }
    }
}

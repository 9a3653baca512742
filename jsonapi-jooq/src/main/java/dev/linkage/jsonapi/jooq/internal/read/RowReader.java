package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.RowBudget;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.type.ColumnType;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jooq.Cursor;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.ResultQuery;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Runs the statement of a selection, and makes rows of its result. It streams them unless they are sure to fit in memory. */
final class RowReader {
    private final Selection selection;
    private final TableMapping mapping;
    private final List<ColumnType> types;
    private final int ownerParts;
    private final @Nullable RowBudget budget;
    private final List<Row> rows = new ArrayList<>();

    /** Creates a reader for values of these types, of which so many at the end are the owner's key. */
    RowReader(Selection selection, List<ColumnType> types, int ownerParts) {
        this.selection = selection;
        this.mapping = (TableMapping) selection.mapping();
        this.types = types;
        this.ownerParts = ownerParts;
        this.budget = mapping.vendor().has(Quirk.LOOSE_TYPES)
                ? RowBudget.withoutBound(selection)
                : RowBudget.toStream(
                        selection,
                        selection.needsObjects()
                                ? Lists.<Property>concat(
                                        selection.properties(),
                                        List.copyOf(mapping.columns().values()))
                                : selection.properties());
    }

    List<Row> read(ResultQuery<Record> query) {
        DSLContext dsl = DSL.using(Objects.requireNonNull(query.configuration()));
        if (budget != null) {
            int wanted = budget.fetchSize();
            var unused = query.fetchSize(
                    dsl.connectionResult(connection -> mapping.vendor().fetchSize(connection, wanted)));
        }
        return budget != null
                        && mapping.vendor().has(Quirk.STREAMS_IN_TRANSACTIONS)
                        && dsl.connectionResult(Connection::getAutoCommit)
                ? dsl.transactionResult(sameConnection -> fetch(query))
                : fetch(query);
    }

    private List<Row> fetch(ResultQuery<Record> query) {
        try (Cursor<Record> cursor = query.fetchLazy()) {
            ColumnCodec.Reader[] readers = selection.needsObjects() ? null : readers();
            if (readers != null) {
                readResultSet(cursor.resultSet(), readers);
            } else {
                readRecords(cursor);
            }
        } catch (SQLException e) {
            // The driver may blame the data as if the client had sent it, so its exception is no cause to translate.
            boolean unreadable = String.valueOf(e.getSQLState()).startsWith("22");
            DataAccessException failure =
                    new DataAccessException("Could not read a row of " + mapping, unreadable ? null : e);
            failure.addSuppressed(e);
            throw failure;
        }
        return rows;
    }

    /** Returns null if only jOOQ can read one of the values. */
    private ColumnCodec.Reader @Nullable [] readers() {
        ColumnCodec.Reader[] readers = new ColumnCodec.Reader[types.size()];
        for (int i = 0; i < readers.length; i++) {
            ColumnCodec.Reader reader = types.get(i).reader();
            if (reader == null) {
                return null;
            }
            readers[i] = reader;
        }
        return readers;
    }

    /** Reads past jOOQ's records, which would cost more than the query. Its listeners still see the statement. */
    private void readResultSet(ResultSet results, ColumnCodec.Reader[] readers) throws SQLException {
        while (results.next()) {
            @Nullable Object[] values = new Object[readers.length];
            for (int i = 0; i < readers.length; i++) {
                values[i] = readers[i].read(results, i + 1);
            }
            rows.add(row(values));
            if (budget != null) {
                budget.add(values);
                results.setFetchSize(budget.fetchSize());
            }
        }
    }

    private void readRecords(Cursor<Record> cursor) throws SQLException {
        for (Record record : cursor) {
            @Nullable Object[] values = new Object[types.size()];
            Arrays.setAll(values, i -> types.get(i).adopt(record.get(i)));
            rows.add(selection.needsObjects() ? row(values).backedBy(record.into(mapping.table())) : row(values));
            if (budget != null) {
                budget.add(record.intoArray());
                cursor.resultSet().setFetchSize(budget.fetchSize());
            }
        }
    }

    private Row row(@Nullable Object[] values) {
        Row row = new Row(mapping, values);
        int start = values.length - ownerParts;
        if (ownerParts == 1) {
            return row.ownedBy(Objects.requireNonNull(values[start]));
        }
        return ownerParts == 0 ? row : row.ownedBy(List.of(Arrays.copyOfRange(values, start, values.length)));
    }
}

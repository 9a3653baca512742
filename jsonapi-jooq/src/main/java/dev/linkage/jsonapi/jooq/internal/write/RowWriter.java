package dev.linkage.jsonapi.jooq.internal.write;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.Map;
import java.util.function.Supplier;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.InsertQuery;
import org.jooq.Query;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.UpdateQuery;
import org.jooq.conf.SettingsTools;

/** Runs the statements that change rows, and refuses if the database did less than it was asked to. */
final class RowWriter {
    private final DSLContext dsl;

    RowWriter(DSLContext dsl) {
        this.dsl = dsl;
    }

    /** Inserts a row, and returns what it has for the key that the database made. */
    Record insertReturning(TableMapping table, InsertQuery<?> insert) {
        insert.setReturning(table.key().stream()
                .map(column -> column.type().select(column.unqualified()))
                .toList());
        store(table, insert);
        refuseUnless(insert.getResult().isNotEmpty());
        return insert.getResult().get(0);
    }

    /** A trigger that puts the rows in another table reports none, so they are then looked for. */
    void insert(TableMapping table, InsertQuery<?> insert, int rows, Supplier<Condition> inserted) {
        refuseUnless(store(table, insert) >= rows || count(table, inserted.get()) >= rows);
    }

    void update(TableMapping table, Map<Field<?>, Field<?>> values, Condition condition, int rows) {
        UpdateQuery<?> update = dsl.updateQuery(table.table());
        update.addValues(values);
        update.addConditions(condition);
        refuseUnless(store(table, update) >= rows || !dsl.connectionResult(table.vendor()::countsFoundRows));
    }

    /** Deletes rows, of which at least so many are known. It is no fault if another transaction was first. */
    void delete(TableMapping table, Condition condition, int rows) {
        refuseUnless(dsl.deleteFrom(table.table()).where(condition).execute() >= rows || count(table, condition) == 0);
    }

    private int store(TableMapping table, Query statement) {
        if (!table.vendor().has(Quirk.CUTS_WITH_A_WARNING)) {
            return statement.execute();
        }
        // Once jOOQ has fetched the warnings, the driver says that there are none.
        statement.attach(
                dsl.configuration().derive(SettingsTools.clone(dsl.settings()).withFetchWarnings(false)));
        int rows = statement.execute();
        if (dsl.connectionResult(table.vendor()::hasCutValue)) {
            throw new StorageException(StorageException.Kind.INVALID, null);
        }
        return rows;
    }

    private int count(TableMapping table, Condition condition) {
        SelectQuery<?> found =
                dsl.selectOne().from(table.table()).where(condition).getQuery();
        if (table.vendor().has(Quirk.READS_OLD_SNAPSHOT)) {
            found.setForShare(true);
        }
        return found.fetch().size();
    }

    private static void refuseUnless(boolean done) {
        if (!done) {
            throw new StorageException(StorageException.Kind.DENIED, null);
        }
    }
}

package dev.linkage.jsonapi.jooq.internal.write;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableTraits;
import dev.linkage.jsonapi.jooq.internal.read.SelectStatement;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.ExecuteListener;
import org.jooq.Field;
import org.jooq.InsertQuery;
import org.jooq.Query;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.UpdateQuery;
import org.jooq.conf.SettingsTools;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;

/** Runs the statements that change rows, and refuses if the database did less than it was asked to. */
final class RowWriter {
    private final DSLContext dsl;

    RowWriter(DSLContext dsl) {
        this.dsl = dsl;
    }

    /** Inserts a row, and returns what it has for the key that the database made. */
    Record insertReturning(TableMapping table, InsertQuery<?> insert) {
        if (table.traits().newKey() == TableTraits.NewKey.ASKED) {
            refuseUnless(store(table, insert) > 0);
            return select(table, column -> "last_insert_id()");
        }
        insert.setReturning(table.key().stream()
                .map(column -> column.type().select(column.unqualified()))
                .toList());
        store(table, insert);
        refuseUnless(insert.getResult().isNotEmpty());
        return insert.getResult().get(0);
    }

    /** Returns the key that the defaults would give a new row. */
    Record drawKey(TableMapping table) {
        return select(table, column -> requireNonNull(column.facts().defaultSql()));
    }

    private Record select(TableMapping table, Function<TableColumn, String> sql) {
        return dsl.select(table.key().stream()
                        .map(column -> column.type()
                                .select(DSL.field("({0})", column.type().dataType(), DSL.raw(sql.apply(column)))))
                        .toList())
                .fetchSingle();
    }

    /** A trigger that puts the rows in another table reports none, so they are then looked for. */
    void insert(TableMapping table, InsertQuery<?> insert, int rows, Supplier<Condition> inserted) {
        refuseUnless(store(table, insert) >= rows || count(table, inserted.get()) >= rows);
    }

    void update(TableMapping table, Map<Field<?>, Field<?>> values, Condition condition, int rows) {
        UpdateQuery<?> update = dsl.updateQuery(table.table());
        update.addValues(values);
        update.addConditions(condition);
        int changed = store(table, update);
        refuseSurplus(changed, rows);
        refuseUnless(changed >= rows || !dsl.connectionResult(table.vendor()::countsFoundRows));
    }

    /** Deletes rows, of which at least so many are known, and returns how many. It is no fault if another transaction was first. */
    int delete(TableMapping table, Condition condition, int rows) {
        int deleted = execute(table, dsl.deleteFrom(table.table()).where(condition));
        refuseUnless(deleted >= rows || count(table, condition) == 0);
        return deleted;
    }

    /** A key that was declared, or that has several spellings, may prove not to be unique. */
    static void refuseSurplus(int changed, int keys) {
        if (changed > keys) {
            throw new StorageException(StorageException.Kind.DUPLICATE, null);
        }
    }

    private int store(TableMapping table, Query statement) {
        if (table.traits().resolvesConflicts()) {
            // jOOQ has no form for it. Only these tables get it, since it overrides what their triggers say too.
            statement.attach(dsl.configuration()
                    .deriveAppending(ExecuteListener.onRenderEnd(context -> context.sql(
                            requireNonNull(context.sql()).replaceFirst("(?i)\\b(insert|update)\\b", "$1 or abort")))));
        }
        if (!table.vendor().has(Quirk.CUTS_WITH_A_WARNING)) {
            return execute(table, statement);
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

    private static int execute(TableMapping table, Query statement) {
        try {
            return statement.execute();
        } catch (DataAccessException failure) {
            boolean explained = SqlFailures.translate(failure) instanceof StorageException;
            throw table.traits().hasBrokenKey() && !explained
                    ? new StorageException(StorageException.Kind.DENIED, failure)
                    : failure;
        }
    }

    private int count(TableMapping table, Condition condition) {
        SelectQuery<?> found =
                dsl.selectOne().from(table.table()).where(condition).getQuery();
        if (table.vendor().has(Quirk.READS_OLD_SNAPSHOT)) {
            found.addOption(SelectStatement.SHARED_LOCK);
        }
        return found.fetch().size();
    }

    private static void refuseUnless(boolean done) {
        if (!done) {
            throw new StorageException(StorageException.Kind.DENIED, null);
        }
    }
}

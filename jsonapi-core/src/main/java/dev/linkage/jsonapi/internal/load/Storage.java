package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.jdbc.RowBudget;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.Querier;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The only place that calls adapters: it opens units of work, keeps to the batch size, and translates failures. */
public final class Storage {

    /** The most keys in one selection: far below every driver's limit on bound values, even for composite keys. */
    public static final int BATCH = 1000;

    private Storage() {}

    /** Runs work within the unit that is under way, or else in a new one. */
    public static <T> T read(Context context, Adapter adapter, boolean snapshot, Function<Context, T> work) {
        try {
            if (context.work(adapter) != null) {
                return work.apply(context);
            }
            TransactionSettings settings = new TransactionSettings(context, snapshot);
            return adapter.read(settings, loader -> {
                UnitOfWork unit = new UnitOfWork(loader, settings, null);
                return unit.run(() -> work.apply(context.within(adapter, unit)));
            });
        } catch (StorageException e) {
            throw StorageErrors.of(e, false);
        }
    }

    /** Runs work within the transaction that is under way, or else in a new one. */
    public static <T> T write(Context context, Adapter adapter, Function<Context, T> work) {
        UnitOfWork current = context.work(adapter);
        if (current != null && current.writes()) {
            try {
                return translated(() -> work.apply(context));
            } catch (RuntimeException e) {
                current.fail(e);
                throw e;
            }
        }
        if (context.open().values().stream().anyMatch(other -> other.isActive() && other.writes())) {
            throw ApiError.of(400, "Separate transactions")
                    .detail("These resources are kept in separate stores, so they can't be changed together.")
                    .toException();
        }
        TransactionSettings settings = new TransactionSettings(context, false);
        CommitTasks afterCommit = new CommitTasks();
        boolean succeeded = false;
        try {
            T result = translated(() -> adapter.write(settings, editor -> {
                UnitOfWork unit = new UnitOfWork(editor, settings, afterCommit);
                return unit.run(() -> work.apply(context.within(adapter, unit)));
            }));
            succeeded = true;
            return result;
        } finally {
            afterCommit.writeEnded(succeeded);
        }
    }

    public static Editor editor(Context context, ResourceType type) {
        return (Editor) measured(context, requireNonNull(context.work(type.adapter())));
    }

    /** Arranges for a task to run at the end of the transaction that is under way. Returns false if there is none. */
    public static boolean beforeCommit(Context context, Adapter adapter, Runnable task) {
        if (adapter.beforeCommit(new TransactionSettings(context, false), task)) {
            return true;
        }
        UnitOfWork current = context.work(adapter);
        if (current == null || !current.writes()) {
            return false;
        }
        current.finishWith(task);
        return true;
    }

    /** Returns whether the session that a read would use hides rows of its own accord. */
    public static boolean hidesRows(Context context, Adapter adapter) {
        return read(
                context,
                adapter,
                false,
                within -> requireNonNull(within.work(adapter)).loader().hidesRows());
    }

    /** Returns whether a combined selection may be loaded. A write keeps to plain ones, which it may have to lock. */
    static boolean combines(Context context, Select select) {
        Adapter adapter = select.type().adapter();
        UnitOfWork current = context.work(adapter);
        return !select.needsObjects()
                && (current == null || !current.writes())
                && adapter.combines(new TransactionSettings(context, false), select);
    }

    /** Returns the storage's own handle on the unit of work that is under way. */
    public static <S> S session(Context context, Class<S> type) {
        return context.open().values().stream()
                .filter(UnitOfWork::isActive)
                .map(work -> work.loader().session())
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("No transaction with a " + type.getName() + " is under way"));
    }

    /** Selects rows, with a statement for each {@link #BATCH} of keys. */
    public static List<Row> load(Context context, Select select) {
        if (select.condition().equals(Condition.NEVER)) {
            return List.of();
        }
        return withLoader(context, select, loader -> {
            List<Object> keys = select.keys();
            if (keys.size() <= BATCH) {
                return loader.load(select);
            }
            List<Row> rows = new ArrayList<>();
            RowBudget budget = RowBudget.of(select);
            for (int start = 0; start < keys.size() && rows.size() < select.limit(); start += BATCH) {
                List<Object> batch = keys.subList(start, Math.min(keys.size(), start + BATCH));
                for (Row row : loader.load(select.keys(select.association(), batch)
                        .limit(select.limit() - rows.size())
                        .within(budget.left()))) {
                    budget.add(row.values());
                    rows.add(row);
                }
            }
            return rows;
        });
    }

    /** Selects rows by id, of which there may be any number. */
    public static List<Row> loadByIds(Context context, Select select, List<Object> ids) {
        List<Row> rows = new ArrayList<>();
        for (List<Object> batch : Lists.batches(ids, BATCH)) {
            rows.addAll(load(context, select.ids(batch)));
        }
        return rows;
    }

    static long count(Context context, Select select) {
        return withLoader(context, select, loader -> ((Querier) loader).count(select));
    }

    private static <T> T withLoader(Context context, Select select, Function<Loader, T> work) {
        Adapter adapter = select.type().adapter();
        UnitOfWork current = context.work(adapter);
        if (current == null) {
            return read(context, adapter, false, within -> withLoader(within, select, work));
        }
        if (select.isQuery() && !(current.loader() instanceof Querier)) {
            throw new UnsupportedOperationException("The adapter of '"
                    + select.type().name() + "' only loads by key, so it can't run queries or apply row rules");
        }
        return work.apply(measured(context, current));
    }

    private static Loader measured(Context context, UnitOfWork unit) {
        return context.options().listeners().isEmpty() ? unit.loader() : new MeasuredEditor(context, unit);
    }

    private static <T> T translated(Supplier<T> write) {
        try {
            return write.get();
        } catch (StorageException e) {
            throw StorageErrors.of(e, true);
        }
    }
}

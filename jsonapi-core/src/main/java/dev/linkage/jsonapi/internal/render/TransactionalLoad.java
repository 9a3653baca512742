package dev.linkage.jsonapi.internal.render;

import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.StorageException;
import java.lang.ref.WeakReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a document show what the transaction that it was made in saw, though it may be written after that has ended.
 * The transaction may have had a tenant's filter, or a replica.
 */
public final class TransactionalLoad {

    private final Predicate<Adapter> needs;
    private final Supplier<WrittenData> loader;
    private @Nullable WrittenData data;
    private @Nullable RuntimeException failure;
    private boolean sent;
    private boolean ended;
    private boolean hidRows;

    private TransactionalLoad(Predicate<Adapter> needs, Supplier<WrittenData> loader) {
        this.needs = needs;
        this.loader = loader;
    }

    /**
     * Returns null if no transaction is under way.
     *
     * @param needs whether loading may ask an adapter
     */
    public static @Nullable TransactionalLoad watch(
            Context context, Predicate<Adapter> needs, Supplier<WrittenData> loader) {
        TransactionalLoad load = new TransactionalLoad(needs, loader);
        // A long transaction must not keep every document that it has made.
        WeakReference<TransactionalLoad> reference = new WeakReference<>(load);

        boolean watched = false;
        for (Adapter adapter : context.schema().adapters()) {
            watched |= Storage.beforeCommit(context, adapter, () -> {
                TransactionalLoad alive = reference.get();
                if (alive != null) {
                    alive.end(context, adapter);
                }
            });
        }
        return watched ? load : null;
    }

    /**
     * Returns the data, or null if it is to be loaded now and written straight out.
     *
     * @param keeps whether it may be kept in memory, so that it need not be loaded again at the commit
     */
    public @Nullable WrittenData take(boolean keeps) {
        if (!ended) {
            data = null;
            sent = true;
            data = keeps ? loader.get() : null;
        } else if (failure != null) {
            throw failure;
        } else if (data == null && hidRows) {
            throw new IllegalStateException(
                    "The document was made in a transaction whose session hid rows, and can't be loaded"
                            + " again now that it has ended. Set its query, includes and fieldsets before the commit.");
        }
        return data;
    }

    /** Forgets what was loaded, since something else is asked for now. */
    public void discard() {
        data = null;
        failure = null;
        sent = false;
    }

    private void end(Context context, Adapter adapter) {
        try {
            if (!ended && needs.test(adapter)) {
                ended = true;
                hidRows = Storage.hidesRows(context, adapter);
                data = sent ? data : loader.get();
            }
        } catch (RuntimeException e) {
            // After a failed statement, a database may turn the commit into a rollback without a word.
            if (Causes.of(e).stream().anyMatch(TransactionalLoad::isOfTheStorage)) {
                throw e;
            }
            ended = true;
            failure = e;
        }
    }

    /** By name, since core runs without {@code java.sql}. */
    private static boolean isOfTheStorage(Throwable cause) {
        return cause instanceof StorageException || Causes.isA(cause, "java.sql.SQLException");
    }
}

package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.internal.jdbc.Isolation;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.internal.jdbc.TransactionCheck;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.write.JooqEditor;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jooq.Configuration;
import org.jooq.DSLContext;
import org.jooq.ExecuteContext;
import org.jooq.ExecuteListener;
import org.jspecify.annotations.Nullable;

/** One write on one connection. It returns only if its transaction can still be committed. */
@SuppressWarnings("serial") // It never leaves the process.
final class WriteInProgress implements ExecuteListener {
    private final DSLContext dsl;
    private final Vendor vendor;
    private final TransactionCheck check;
    private final boolean joined;
    private @Nullable RuntimeException fatal;
    private @Nullable Boolean keepsSnapshot;

    /** Creates a write, in a transaction of the adapter's own unless it is {@code joined}, and with the isolation that was set for it, if any. */
    WriteInProgress(Configuration bound, Vendor vendor, boolean joined, @Nullable Isolation isolation) {
        this.keepsSnapshot = isolation == null ? null : isolation.keepsSnapshot();
        this.dsl = bound.deriveAppending(this).dsl();
        this.check = new TransactionCheck(vendor);
        this.vendor = vendor;
        this.joined = joined;
    }

    /** @param own gives the configuration for the adapter's statements */
    <T> T run(
            Adapter.Transaction settings,
            UnaryOperator<Configuration> own,
            @Nullable Consumer<Runnable> afterCommit,
            Function<? super JooqEditor, T> work) {
        if (vendor.has(Quirk.SINGLE_WRITER)) {
            dsl.connection(connection -> vendor.lockForWriting(connection, settings.statementTimeout(), joined));
        }
        T result = work.apply(new JooqEditor(
                own.apply(dsl.configuration()).dsl(),
                () -> {
                    dsl.connection(check::mark);
                    return dsl;
                },
                this::isInOldSnapshot,
                afterCommit != null ? afterCommit : task -> OpenTransactions.afterCommit(dsl, settings, task)));
        if (fatal != null) {
            throw TransactionCheck.lost(fatal);
        }
        dsl.connection(check::verify);
        return result;
    }

    /** Notes a failure that has ended the transaction, since a hook may catch it. */
    @Override
    public void exception(ExecuteContext context) {
        RuntimeException failure = context.exception();
        if (failure != null && SqlFailures.asksForRestart(failure)) {
            fatal = failure;
        }
        if (vendor.has(Quirk.SINGLE_WRITER)) {
            dsl.connection(vendor::stayInTransaction);
        }
    }

    private boolean isInOldSnapshot() {
        if (keepsSnapshot == null) {
            keepsSnapshot = joined && dsl.connectionResult(Isolation::keepsSnapshot);
        }
        return keepsSnapshot;
    }
}

package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.spi.Adapter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What an adapter is told of one unit of work, and the statements that it has reported for that. For one thread. */
final class TransactionSettings implements Adapter.Transaction {
    private final Context context;
    private final boolean needsSnapshot;
    private long statements;

    TransactionSettings(Context context, boolean needsSnapshot) {
        this.context = context;
        this.needsSnapshot = needsSnapshot;
    }

    long statements() {
        return statements;
    }

    @Override
    public @Nullable Object session() {
        return context.session();
    }

    @Override
    public boolean needsSnapshot() {
        return needsSnapshot;
    }

    @Override
    public Duration statementTimeout() {
        return Duration.ofSeconds(context.options().limit(Limit.STATEMENT_SECONDS));
    }

    @Override
    public Limits limits() {
        return context.options().limits();
    }

    @Override
    public @Nullable Runnable statementCounter() {
        return context.options().listeners().isEmpty() ? null : this::count;
    }

    private void count() {
        statements++;
        if (context.request() != null) {
            context.request().addStatements(1);
        }
    }
}

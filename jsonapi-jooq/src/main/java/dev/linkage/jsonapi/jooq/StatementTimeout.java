package dev.linkage.jsonapi.jooq;

import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jooq.ExecuteContext;
import org.jooq.ExecuteListener;
import org.jooq.SQLDialect;
import org.jooq.exception.DataAccessException;

/** Limits how long each statement may run. A shorter limit in jOOQ's settings stays in force. */
@SuppressWarnings("serial") // It never leaves the process.
final class StatementTimeout implements ExecuteListener {

    private final Duration limit;

    StatementTimeout(Duration limit) {
        this.limit = limit;
    }

    @Override
    public void executeStart(ExecuteContext context) {
        Statement statement = context.statement();
        if (statement == null || limit.isZero()) {
            return;
        }
        if (context.family() == SQLDialect.H2) {
            context.data(this, cancelLater(statement));
            return;
        }
        try {
            int seconds = (int)
                    Math.min(Integer.MAX_VALUE / 1000, limit.plusMillis(999).toSeconds());
            int present = statement.getQueryTimeout();
            statement.setQueryTimeout(present == 0 ? seconds : Math.min(present, seconds));
        } catch (SQLException e) {
            throw new DataAccessException("Could not set the statement's timeout", e);
        }
    }

    @Override
    public void executeEnd(ExecuteContext context) {
        if (context.data(this) instanceof CompletableFuture<?> timer) {
            timer.complete(null);
        }
    }

    @Override
    public void exception(ExecuteContext context) {
        executeEnd(context);
    }

    /** H2's own timeout would stay on the pooled connection, and setting it makes H2 forget every plan. */
    private CompletableFuture<Void> cancelLater(Statement statement) {
        CompletableFuture<Void> timer = new CompletableFuture<>();
        var unused = timer.orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS).exceptionally(timeout -> {
            try {
                statement.cancel();
            } catch (SQLException closed) {
                // It ended just in time.
            }
            return null;
        });
        return timer;
    }
}

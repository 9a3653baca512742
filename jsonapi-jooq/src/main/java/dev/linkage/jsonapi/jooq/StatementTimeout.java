package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.StatementTimer;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jooq.ExecuteContext;
import org.jooq.ExecuteListener;
import org.jooq.exception.DataAccessException;

/** Limits how long each statement may run. A shorter limit in jOOQ's settings stays in force. */
@SuppressWarnings("serial") // It never leaves the process.
final class StatementTimeout implements ExecuteListener {

    private final Vendor vendor;
    private final Duration limit;

    StatementTimeout(Vendor vendor, Duration limit) {
        this.vendor = vendor;
        this.limit = limit;
    }

    @Override
    public void executeStart(ExecuteContext context) {
        Statement statement = context.statement();
        if (statement == null || limit.isZero()) {
            return;
        }
        if (vendor.has(Quirk.KEEPS_TIMEOUT)) {
            context.data(this, new StatementTimer(limit, () -> cancel(statement)));
            return;
        }
        try {
            int seconds = StatementTimer.secondsOf(limit);
            int present = statement.getQueryTimeout();
            statement.setQueryTimeout(present == 0 ? seconds : Math.min(present, seconds));
        } catch (SQLException e) {
            throw new DataAccessException("Could not set the statement's timeout", e);
        }
    }

    /** A database may work out its rows only as they are fetched. */
    @Override
    public void end(ExecuteContext context) {
        if (context.data(this) instanceof StatementTimer timer) {
            timer.stop();
        }
    }

    @Override
    public void exception(ExecuteContext context) {
        end(context);
    }

    private static void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException closed) {
            // It ended just in time.
        }
    }
}

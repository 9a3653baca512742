package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.internal.jdbc.TimeLimit;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Objects;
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
        int present = Objects.requireNonNullElse(context.settings().getQueryTimeout(), 0);
        if (statement != null) {
            context.data(
                    this,
                    TimeLimit.start(
                            vendor,
                            limit,
                            present,
                            seconds -> setTimeout(statement, seconds),
                            () -> cancel(statement)));
        }
    }

    private static void setTimeout(Statement statement, int seconds) {
        try {
            statement.setQueryTimeout(seconds);
        } catch (SQLException e) {
            throw new DataAccessException("Could not set the statement's timeout", e);
        }
    }

    /** A database may work out its rows only as they are fetched. */
    @Override
    public void end(ExecuteContext context) {
        if (context.data(this) instanceof TimeLimit timer) {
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

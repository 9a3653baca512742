package dev.linkage.jsonapi.internal.jdbc;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Cancels a statement that runs too long, where JDBC's own timeout {@linkplain Quirk#KEEPS_TIMEOUT won't do}, or can't be set. */
public final class StatementTimer {

    /** A driver may count milliseconds in an int. */
    private static final int MAX_SECONDS = Integer.MAX_VALUE / 1000;

    private final CompletableFuture<Void> done = new CompletableFuture<>();

    /** Starts the timer. */
    public StatementTimer(Duration limit, Runnable cancel) {
        // An asynchronous stage would start a thread for each statement, late or not, where there are few cores.
        var unused = done.orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS).exceptionally(late -> {
            var unusedCancelling = CompletableFuture.runAsync(cancel);
            return null;
        });
    }

    /** Returns a limit in the whole seconds that JDBC counts, rounded up since it takes zero for no limit. */
    public static int secondsOf(Duration limit) {
        return (int) Math.min(MAX_SECONDS, limit.plusNanos(999_999_999).toSeconds());
    }

    public void stop() {
        done.complete(null);
    }
}

package dev.linkage.jsonapi.internal.jdbc;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** The time that one statement may take. The driver keeps it where it can, and a timer where it can't. */
public final class TimeLimit {
    /** A driver may count milliseconds in an int. */
    private static final int MAX_SECONDS = Integer.MAX_VALUE / 1000;

    private static final TimeLimit NO_TIMER = new TimeLimit();

    private final CompletableFuture<Void> done = new CompletableFuture<>();

    private TimeLimit() {}

    /**
     * Limits a statement that is about to run, unless the limit is zero.
     *
     * @param present the seconds that the application has allowed it, or zero; fewer than the limit stay in force
     * @param setSeconds sets JDBC's timeout
     */
    public static TimeLimit start(Vendor vendor, Duration limit, int present, IntConsumer setSeconds, Runnable cancel) {
        if (vendor.has(Quirk.KEEPS_TIMEOUT)) {
            return start(limit, cancel);
        }
        if (!limit.isZero()) {
            setSeconds.accept(present <= 0 ? secondsOf(limit) : Math.min(present, secondsOf(limit)));
        }
        return NO_TIMER;
    }

    /** Does the same for a statement whose timeout is out of reach. */
    public static TimeLimit start(Duration limit, Runnable cancel) {
        if (limit.isZero()) {
            return NO_TIMER;
        }
        TimeLimit timer = new TimeLimit();
        // An asynchronous stage would start a thread for each statement, late or not, where there are few cores.
        var unused = timer.done
                .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(late -> {
                    var unusedCancelling = CompletableFuture.runAsync(cancel);
                    return null;
                });
        return timer;
    }

    /** Returns a limit in the whole seconds that JDBC counts, rounded up since it takes zero for no limit. */
    static int secondsOf(Duration limit) {
        return (int) Math.min(MAX_SECONDS, limit.plusNanos(999_999_999).toSeconds());
    }

    /** Call it when the statement has ended. */
    public void stop() {
        done.complete(null);
    }
}

package dev.linkage.jsonapi.internal.common;

import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.observe.ActivityListener;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An activity that is under way. Thread-safe, since a request may move between threads. */
public final class Measurement implements Activity {
    private final List<ActivityListener> listeners;
    private final Kind kind;
    private final @Nullable Measurement request;
    private final long start = System.nanoTime();
    private final AtomicLong statements = new AtomicLong();
    private final AtomicLong rows = new AtomicLong();
    private volatile @Nullable String route;
    private volatile @Nullable String type;
    private volatile @Nullable End end;

    private record End(int status, Duration time, long bytes) {}

    private Measurement(
            List<ActivityListener> listeners, Kind kind, @Nullable Measurement request, @Nullable String type) {
        this.listeners = listeners;
        this.kind = kind;
        this.request = request;
        this.type = type;
    }

    /** Starts an activity, and tells the listeners. */
    public static Measurement start(
            List<ActivityListener> listeners, Kind kind, @Nullable Measurement request, @Nullable String type) {
        Measurement started = new Measurement(listeners, kind, request, type);
        started.tell(ActivityListener::started);
        return started;
    }

    public void routed(String name, @Nullable String routesType) {
        route = name;
        type = routesType;
    }

    public void addStatements(long count) {
        statements.addAndGet(count);
    }

    /** They count for its request too. */
    public void addRows(long count) {
        rows.addAndGet(count);
        if (request != null) {
            request.addRows(count);
        }
    }

    /** Tells the listeners, unless it has ended already. */
    public void end(int status, long bytes) {
        if (end == null) {
            end = new End(status, time(), bytes);
            tell(ActivityListener::ended);
        }
    }

    private void tell(BiConsumer<ActivityListener, Activity> event) {
        for (ActivityListener listener : listeners) {
            try {
                event.accept(listener, this);
            } catch (RuntimeException | LinkageError | AssertionError e) {
                System.getLogger(ActivityListener.class.getName())
                        .log(System.Logger.Level.WARNING, "A listener failed", e);
            }
        }
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public Optional<Activity> request() {
        return Optional.ofNullable(request);
    }

    @Override
    public Optional<String> route() {
        return request != null ? request.route() : Optional.ofNullable(route);
    }

    @Override
    public Optional<String> type() {
        return Optional.ofNullable(type);
    }

    @Override
    public int status() {
        End known = end;
        return known == null ? 0 : known.status;
    }

    @Override
    public Duration time() {
        End known = end;
        return known == null ? Duration.ofNanos(System.nanoTime() - start) : known.time;
    }

    @Override
    public long statements() {
        return statements.get();
    }

    @Override
    public long rows() {
        return rows.get();
    }

    @Override
    public long bytes() {
        End known = end;
        return known == null ? 0 : known.bytes;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s route=%s type=%s status=%d ms=%.1f statements=%d rows=%d bytes=%d",
                kind,
                route().orElse("-"),
                type().orElse("-"),
                status(),
                time().toNanos() / 1e6,
                statements(),
                rows(),
                bytes());
    }
}

package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Loader;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A unit of work on one adapter. A context may outlive it, and then starts a new one. */
public final class UnitOfWork {

    private final Loader loader;
    private final TransactionSettings settings;
    private final @Nullable CommitTasks afterCommit;
    private final Queue<Runnable> lastTasks = new ArrayDeque<>();
    private volatile boolean active = true;
    private @Nullable RuntimeException failure;
    private boolean several;
    private boolean irrevocable;
    private final Map<ResourceType, Map<Object, Node>> expected = new HashMap<>();

    /** A read has no tasks for after its commit. */
    UnitOfWork(Loader loader, TransactionSettings settings, @Nullable CommitTasks afterCommit) {
        this.loader = loader;
        this.settings = settings;
        this.afterCommit = afterCommit;
    }

    public Loader loader() {
        return loader;
    }

    boolean writes() {
        return afterCommit != null;
    }

    long statements() {
        return settings.statements();
    }

    /** Refuses unless the commit of this write can be observed. */
    public void watchCommit() {
        requireNonNull(afterCommit).watch((Editor) loader);
    }

    /** Adds a task for after the commit, which must be {@linkplain #watchCommit watched}. */
    public void afterCommit(Runnable task) {
        requireNonNull(afterCommit).add((Editor) loader, task);
    }

    boolean isActive() {
        return active;
    }

    void fail(RuntimeException cause) {
        failure = failure == null ? cause : failure;
    }

    public void expectSeveralChanges() {
        several = true;
    }

    /** Returns the resources of a type that were found ahead of the creates that link to them, by the identity of their ids. */
    public Map<Object, Node> expected(ResourceType type) {
        return expected.getOrDefault(type, Map.of());
    }

    public void expect(ResourceType type, Map<Object, Node> found) {
        expected.put(type, found);
    }

    /** Call it before anything that could remove or hide a resource. */
    public void forgetExpected() {
        expected.clear();
    }

    /** Notes rows that are about to change. Returns false if they would share a transaction with one that can't be undone. */
    public boolean admits(int rows, boolean canRollBack) {
        if (rows == 0) {
            return true;
        }
        if (irrevocable || (!canRollBack && (several || rows > 1))) {
            return false;
        }
        several = true;
        irrevocable = !canRollBack;
        return true;
    }

    /** Adds a task for when the work has succeeded. */
    void finishWith(Runnable task) {
        lastTasks.add(task);
    }

    /** Runs the work. A write that failed may be half done, so it fails the whole even if its exception was caught. */
    <T extends @Nullable Object> T run(Supplier<T> work) {
        try {
            T result = work.get();
            if (failure != null) {
                throw failure;
            }
            while (!lastTasks.isEmpty()) {
                lastTasks.remove().run();
            }
            return result;
        } finally {
            active = false;
        }
    }
}

package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.spi.Editor;
import java.util.ArrayList;
import java.util.List;

/**
 * What is to run once a unit of work is committed. If that happens within the adapter's write, they wait for it to end, and so
 * hold no connection. If the write fails and is undone, a later commit of the caller's transaction runs none.
 */
final class CommitTasks {
    private final List<Runnable> tasks = new ArrayList<>();
    private State state = State.WRITING;
    private boolean watched;

    private enum State {
        WRITING,
        COMMITTED,
        WRITTEN,
        OVER
    }

    /** Has the editor report the commit. Call it before a change, since the editor may refuse. */
    void watch(Editor editor) {
        if (!watched) {
            editor.afterCommit(this::committed);
            watched = true;
        }
    }

    void add(Runnable task) {
        tasks.add(task);
    }

    /** A transaction manager may commit on another thread. */
    private synchronized void committed() {
        if (state == State.WRITING) {
            state = State.COMMITTED;
        } else if (state == State.WRITTEN) {
            run();
        }
    }

    synchronized void writeEnded(boolean succeeded) {
        if (state == State.COMMITTED) {
            run();
        } else {
            state = succeeded ? State.WRITTEN : State.OVER;
        }
    }

    private void run() {
        state = State.OVER;
        for (Runnable task : tasks) {
            try {
                task.run();
            } catch (Throwable failure) {
                System.getLogger("dev.linkage.jsonapi.JsonApi")
                        .log(System.Logger.Level.ERROR, "An afterCommit hook failed. Its change is stored.", failure);
            }
        }
    }
}

package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.spi.Editor;
import java.util.ArrayList;
import java.util.List;

/**
 * What is to run once a unit of work is committed. If that happens within the adapter's write, they wait for it to end, and so
 * hold no connection. If the write fails and is undone, a later commit of the caller's transaction runs none.
 */
final class CommitTasks {
    private final List<Runnable> due = new ArrayList<>();
    private State state = State.WRITING;
    private boolean watched;

    private enum State {
        WRITING,
        WRITTEN,
        UNDONE
    }

    /** Makes sure that the editor can report the commit. Call it before a change, since the editor may refuse. */
    void watch(Editor editor) {
        if (!watched) {
            editor.afterCommit(() -> {});
            watched = true;
        }
    }

    /** Each task is watched by itself, since the application may roll its change back to a savepoint within the unit. */
    void add(Editor editor, Runnable task) {
        editor.afterCommit(() -> committed(task));
    }

    /** A transaction manager may commit on another thread. */
    private synchronized void committed(Runnable task) {
        if (state == State.WRITING) {
            due.add(task);
        } else if (state == State.WRITTEN) {
            run(task);
        }
    }

    synchronized void writeEnded(boolean succeeded) {
        state = succeeded ? State.WRITTEN : State.UNDONE;
        due.forEach(CommitTasks::run);
    }

    private static void run(Runnable task) {
        try {
            task.run();
        } catch (Throwable failure) {
            System.getLogger("dev.linkage.jsonapi.JsonApi")
                    .log(System.Logger.Level.ERROR, "An afterCommit hook failed. Its change is stored.", failure);
        }
    }
}

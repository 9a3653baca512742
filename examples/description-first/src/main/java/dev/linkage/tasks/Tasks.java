package dev.linkage.tasks;

import java.util.ArrayList;
import java.util.List;

/** The tasks, in memory. */
final class Tasks {

    private final List<Task> all = new ArrayList<>();

    synchronized Task add(String title, int priority) {
        Task task = new Task(all.size() + 1L, title, priority);
        all.add(task);
        return task;
    }

    synchronized List<Task> from(int priority) {
        return all.stream().filter(task -> task.priority() >= priority).toList();
    }
}

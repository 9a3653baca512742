package dev.linkage.demo;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Holds back what a step logs until it has succeeded, so that a failure is one line. */
final class Warnings {

    private Warnings() {}

    static <T> T unlessItFails(Supplier<T> step) {
        Handler console = Logger.getLogger("").getHandlers()[0];
        Queue<LogRecord> held = new ConcurrentLinkedQueue<>();
        console.setFilter(entry -> {
            held.add(entry);
            return false;
        });
        T result;
        try {
            result = step.get();
        } finally {
            console.setFilter(null);
        }
        held.forEach(console::publish);
        return result;
    }
}

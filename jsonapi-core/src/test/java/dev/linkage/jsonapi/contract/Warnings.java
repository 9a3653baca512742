package dev.linkage.jsonapi.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;

/** Catches what Linkage logs. */
public final class Warnings {
    private Warnings() {}

    /** Returns the warnings that some work causes. */
    public static List<String> during(Runnable work) {
        List<String> messages = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.linkage.jsonapi");
        Level level = logger.getLevel();
        Handler handler = new StreamHandler() {
            @Override
            public synchronized void publish(LogRecord entry) {
                messages.add(new SimpleFormatter().formatMessage(entry));
            }
        };
        logger.setLevel(Level.WARNING);
        logger.addHandler(handler);
        try {
            work.run();
        } finally {
            logger.removeHandler(handler);
            logger.setLevel(level);
        }
        return messages;
    }
}

package dev.linkage.tracker;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** A task tracker for many teams. {@code application.properties} lists what is exposed. */
@SpringBootApplication
public class TaskTracker {
    /** Starts the server. */
    public static void main(String[] args) {
        SpringApplication.run(TaskTracker.class, args);
    }
}

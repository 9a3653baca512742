package dev.linkage.bookshop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Serves authors, books and reviews. {@code application.properties} lists what is exposed. */
@SpringBootApplication
public class Bookshop {
    /** Starts the shop. */
    public static void main(String[] args) {
        SpringApplication.run(Bookshop.class, args);
    }
}

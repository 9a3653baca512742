package dev.linkage.jsonapi.internal.common;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;

/** A constructor or setter of the application's has thrown its cause for a client's value. */
public final class Rejection extends RuntimeException {
    /** What the client is told after the field's name. The application's own words may hold anything. */
    public static final String FAULT = "is not an accepted value";

    private static final long serialVersionUID = 1L;

    private Rejection(RuntimeException cause) {
        super(cause);
    }

    /** Returns the rejection, or throws a failure that is Linkage's own or the storage's. */
    public static Rejection of(RuntimeException failure) {
        if (failure.getClass()
                .getName()
                .matches("(org\\.hibernate|jakarta\\.persistence|dev\\.linkage\\.jsonapi\\.(spi|error))\\..*")) {
            throw failure;
        }
        return new Rejection(failure);
    }

    /** Returns the last of some names that the cause's message has, as those of Kotlin's and Lombok's null checks do. */
    public Optional<String> culpritAmong(Collection<String> names) {
        return Stream.of(String.valueOf(requireNonNull(getCause()).getMessage()).split("\\W+"))
                .filter(names::contains)
                .reduce((earlier, later) -> later);
    }
}

package dev.linkage.jsonapi.internal.common;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Follows a failure to its root. */
public final class Causes {

    /** Causes can go round in a circle. */
    private static final int MAX_DEPTH = 20;

    private Causes() {}

    /** Returns a failure and then its causes, outermost first. */
    public static List<Throwable> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_DEPTH)
                .toList();
    }

    /** Returns whether a failure is of a class that may be absent. */
    public static boolean isA(Throwable failure, String className) {
        return Stream.<Class<?>>iterate(failure.getClass(), Objects::nonNull, Class::getSuperclass)
                .anyMatch(type -> type.getName().equals(className));
    }
}

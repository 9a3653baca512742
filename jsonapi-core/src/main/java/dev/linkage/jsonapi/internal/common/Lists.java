package dev.linkage.jsonapi.internal.common;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Ways to join and split lists. None changes what it is given. */
public final class Lists {

    private Lists() {}

    public static <T> List<T> concat(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first.size() + second.size());
        both.addAll(first);
        both.addAll(second);
        return Collections.unmodifiableList(both);
    }

    public static <T> List<T> append(List<T> list, T last) {
        return concat(list, List.of(last));
    }

    /** Returns views of consecutive parts, each of at most this size. */
    public static <T> List<List<T>> batches(List<T> list, int size) {
        return IntStream.iterate(0, start -> start < list.size(), start -> start + size)
                .mapToObj(start -> list.subList(start, Math.min(start + size, list.size())))
                .toList();
    }
}

package dev.linkage.jsonapi.config;

import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import java.util.EnumMap;
import java.util.Map;

/** How much one request may ask for. It is immutable: each method that takes a value returns a copy. */
public final class Limits {

    private static final Limits DEFAULTS = new Limits(new EnumMap<>(Limit.class));

    private final Map<Limit, Integer> changed;

    private Limits(Map<Limit, Integer> changed) {
        this.changed = changed;
    }

    /** Returns the default limits. */
    @CheckReturnValue
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns a copy with another value, which must be positive, for one limit. */
    @CheckReturnValue
    public Limits with(Limit limit, int value) {
        if (value < 1 || value == Integer.MAX_VALUE) {
            throw new IllegalArgumentException(limit + " must be from 1 to " + (Integer.MAX_VALUE - 1) + ": " + value);
        }
        Map<Limit, Integer> copy = new EnumMap<>(changed);
        copy.put(limit, value);
        return new Limits(copy);
    }

    /** Returns the value of a limit. */
    public int get(Limit limit) {
        return changed.getOrDefault(limit, limit.defaultValue());
    }
}

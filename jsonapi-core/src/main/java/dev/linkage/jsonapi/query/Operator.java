package dev.linkage.jsonapi.query;

import java.util.Locale;

/** How a {@link Filter.Test} compares. Only {@link #NE} and {@link #NULL} can match a null. */
public enum Operator {
    /** Equal to the value. */
    EQ,
    /** Not equal to the value, or null. */
    NE,
    /** Less than the value. */
    LT,
    /** At most the value. */
    LE,
    /** Greater than the value. */
    GT,
    /** At least the value. */
    GE,
    /** Equal to any of the values. */
    IN,
    /** Null if the value is true, and otherwise not null. A relationship is null when it is empty. */
    NULL,
    /** Has the text anywhere, in any case. */
    CONTAINS,
    /** Has the text at its start, in any case. */
    STARTS_WITH;

    /** Returns the name in a query parameter, such as {@code starts-with}. */
    public String wireName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

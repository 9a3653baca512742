package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import org.jspecify.annotations.Nullable;

/** A property of an adapter over JDBC, which takes a {@link DatabaseText} wherever it takes a value to compare. */
public interface ColumnProperty {
    /** Returns the value that a client means by some text, if the column can hold it and its Java class can't. */
    @Nullable
    DatabaseText outlierOf(String text);

    /** Returns why a value would not be stored as it is, in words that follow the field's name, or else null. */
    @Nullable
    String faultOf(Object value);

    /** Returns whether a comparison with a stored value is sure to agree with the order, so that a cursor can hold it. */
    boolean canSeek(Object value);

    /** Returns whether it can be searched for text, whatever its Java class. */
    default boolean holdsText() {
        return false;
    }

    /** Returns whether it is no part of its row, so that it may be costly, and may change while the row does not. */
    default boolean isComputed() {
        return false;
    }
}

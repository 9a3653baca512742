package dev.linkage.jsonapi.internal.common;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A stored value in the database's own text, where no Java value stands for it exactly. It is served as that text, and
 * goes back to the database as that text.
 *
 * @param isNumber whether it is served as a number
 * @param nearest what the driver makes of it, for the application's code
 */
public record DatabaseText(
        String text, boolean isNumber, @Nullable Object nearest) implements Serializable {
    public static DatabaseText of(String text) {
        return new DatabaseText(text, false, null);
    }
}

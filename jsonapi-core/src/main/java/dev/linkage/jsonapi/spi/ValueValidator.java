package dev.linkage.jsonapi.spi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks a value from a client against the constraints of a class. The default uses Jakarta Bean Validation, when a
 * provider is on the class path; replace it to use a validator that the application has configured.
 */
@FunctionalInterface
public interface ValueValidator {

    /** Returns a message, fit for the client, for each constraint that the value of this Java property would break. */
    List<String> validate(Class<?> type, String property, @Nullable Object value);

    /**
     * Returns the faults of a whole object, at any depth: each a path of Java properties, such as {@code lines[0].quantity}, and a message.
     * By default there are none.
     */
    default List<Map.Entry<String, String>> validate(Object object) {
        return List.of();
    }

    /** Returns whether the objects in the values of a property are to be {@linkplain #validate(Object) validated} too, as under {@code @Valid}. */
    default boolean cascades(Class<?> type, String property) {
        return false;
    }

    /** Returns a validator whose messages are in a language, as far as it has them. */
    default ValueValidator in(Locale language) {
        return this;
    }
}

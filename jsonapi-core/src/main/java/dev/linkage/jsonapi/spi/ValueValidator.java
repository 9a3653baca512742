package dev.linkage.jsonapi.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a value from a client against the constraints of a class. The default uses Jakarta Bean Validation, when a
 * provider is on the class path; replace it to use a validator that the application has configured.
 */
@FunctionalInterface
public interface ValueValidator {

    /** Returns a message, fit for the client, for each constraint that the value of this Java property would break. */
    List<String> validate(Class<?> type, String property, @Nullable Object value);
}

package dev.linkage.jsonapi.web;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What another framework knows of the handler that it has chosen for a request.
 *
 * <p>For integrations, not for applications. The Spring module describes each controller method with it.
 *
 * @param pattern the path that it is mapped to, with each variable as a bare name in braces
 * @param variables their decoded values
 * @param type the type that it is about, if it names one
 * @param answer what it returns
 * @param answerType the type whose query applies to that, if it is known
 * @param needs what a caller must be allowed with the resource in its path
 * @param habits what else is true of it
 */
public record Endpoint(
        String pattern,
        Map<String, String> variables,
        @Nullable String type,
        Answer answer,
        @Nullable String answerType,
        Needs needs,
        Set<Habit> habits) {
    /** What a handler is declared to return. */
    public enum Answer {
        ONE,
        MANY,
        /** A document, or what may be one. */
        DOCUMENT,
        /** Nothing, or what no rule applies to, such as text or a file. */
        OTHER
    }

    /** What a caller must be allowed with a resource, for a request that writes. */
    public enum Needs {
        WRITE,
        READ,
        NOTHING
    }

    /** What a handler does by itself. */
    public enum Habit {
        TAKES_QUERY,
        /** It may make and check entity tags of its own. */
        OWN_TAGS,
        /** It works on another thread, or must not run in a transaction that it has not begun. */
        OWN_TRANSACTIONS
    }
}

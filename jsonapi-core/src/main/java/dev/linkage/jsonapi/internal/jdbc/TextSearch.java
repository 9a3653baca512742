package dev.linkage.jsonapi.internal.jdbc;

import java.util.List;

/**
 * A search for literal text in any case: the operand must be LIKE the pattern, once both are in lower case.
 *
 * @param operand SQL in which {@code {0}} stands for the column, and {@code {1}} and on for the arguments
 * @param arguments text to bind in the operand
 * @param pattern the pattern, whose escape character is {@link #ESCAPE}
 */
public record TextSearch(String operand, List<String> arguments, String pattern) {

    /** Not the backslash, whose meaning can depend on the server's mode. */
    public static final char ESCAPE = '!';

    static TextSearch of(String text, boolean atStart, String operand, List<String> arguments) {
        return new TextSearch(operand, arguments, (atStart ? "" : "%") + text.replaceAll("[!%_]", ESCAPE + "$0") + '%');
    }
}

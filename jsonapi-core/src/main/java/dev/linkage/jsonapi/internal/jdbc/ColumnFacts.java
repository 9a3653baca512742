package dev.linkage.jsonapi.internal.jdbc;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a column.  A library's own model lacks much of it: domains, the labels of an enum, generated columns.
 *
 * @param type the database's name for the type in lower case: of the base type for a domain, and of the element for an
 *     array; empty when only a library's declaration is known
 * @param length the most characters or bytes, or null
 * @param precision the most digits of a decimal, or bits of a bit field, or null
 * @param scale the most digits after the point, of a decimal or of seconds, or null
 * @param ordered whether the database can compare and sort the values
 * @param choices the labels of an enum, in their order
 * @param caseCollation a collation that knows the case of all letters, where the column's own does not
 */
public record ColumnFacts(
        String name,
        String type,
        boolean array,
        boolean unsigned,
        @Nullable Integer length,
        @Nullable Integer precision,
        @Nullable Integer scale,
        boolean nullable,
        Filling filling,
        boolean ordered,
        List<String> choices,
        @Nullable String caseCollation) {

    private static final Pattern LITERAL = Pattern.compile("(?is)\\(*(['\\d-].*|true|false)");

    /** What the database does for a new row that has no value for the column. */
    public enum Filling {
        NONE,
        /** It takes a constant. */
        CONSTANT,
        /** It takes an identity or the result of a function. */
        GENERATED,
        /** It makes the value, and accepts no other. */
        ALWAYS;

        public static Filling of(@Nullable String defaultExpression) {
            if (defaultExpression == null
                    || defaultExpression.toUpperCase(Locale.ROOT).matches("NULL(::.*)?")) {
                return NONE;
            }
            return LITERAL.matcher(defaultExpression).matches() ? CONSTANT : GENERATED;
        }
    }

    public ColumnFacts notNull() {
        return new ColumnFacts(
                name, type, array, unsigned, length, precision, scale, false, filling, ordered, choices, caseCollation);
    }
}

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
 * @param defaultSql the expression that gives a new row its value, if it is known
 * @param ordered whether the database can compare and sort the values
 * @param choices the labels of an enum, in their order
 * @param caseCollation a collation that knows the case of all letters, where the column's own does not
 * @param readable whether the user may select it
 * @param mixed whether it may hold values of any other type than it declares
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
        @Nullable String defaultSql,
        boolean ordered,
        List<String> choices,
        @Nullable String caseCollation,
        boolean readable,
        boolean mixed) {

    private static final Pattern LITERAL = Pattern.compile("(?is)\\(*(['\\d-].*|true|false)");

    /** What the database does for a new row that has no value for the column. */
    public enum Filling {
        NONE,
        /** It takes a constant. */
        CONSTANT,
        /** It takes the result of a function or of a trigger. */
        GENERATED,
        /** It takes the next number of a counter. */
        IDENTITY,
        /** It makes the value, and accepts no other. */
        ALWAYS;

        /** Returns whether the rows get values that differ. */
        public boolean isGenerated() {
            return this != NONE && this != CONSTANT;
        }

        public static Filling of(@Nullable String defaultExpression) {
            if (defaultExpression == null
                    || defaultExpression.toUpperCase(Locale.ROOT).matches("NULL(::.*)?")) {
                return NONE;
            }
            return LITERAL.matcher(defaultExpression).matches() ? CONSTANT : GENERATED;
        }
    }

    /** Returns the facts of a value that a statement computes. */
    public static ColumnFacts computed(String name, String type, boolean array, boolean unsigned, boolean ordered) {
        return new ColumnFacts(
                name,
                type,
                array,
                unsigned,
                null,
                null,
                null,
                true,
                Filling.ALWAYS,
                null,
                ordered,
                List.of(),
                null,
                true,
                false);
    }

    /** Returns whether its default can be selected by itself, and then inserted. One that names a column can't. */
    public boolean hasDrawableDefault() {
        return filling != Filling.ALWAYS && defaultSql != null && !defaultSql.contains("`");
    }

    public ColumnFacts notNull() {
        return with(type, scale, false, filling, mixed);
    }

    public ColumnFacts filledBy(Filling other) {
        return with(type, scale, nullable, other, mixed);
    }

    public ColumnFacts withScale(int digits) {
        return with(type, digits, nullable, filling, mixed);
    }

    ColumnFacts holding(String otherType, boolean othersToo) {
        return with(otherType, scale, nullable, filling, othersToo);
    }

    private ColumnFacts with(String type, @Nullable Integer scale, boolean nullable, Filling filling, boolean mixed) {
        return new ColumnFacts(
                name,
                type,
                array,
                unsigned,
                length,
                precision,
                scale,
                nullable,
                filling,
                defaultSql,
                ordered,
                choices,
                caseCollation,
                readable,
                mixed);
    }
}

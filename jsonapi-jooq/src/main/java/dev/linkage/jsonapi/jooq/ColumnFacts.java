package dev.linkage.jsonapi.jooq;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jooq.DataType;
import org.jooq.EnumType;
import org.jooq.Field;
import org.jooq.JSON;
import org.jooq.JSONB;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a column. jOOQ's own model lacks much of it: domains, the labels of an enum, generated columns.
 *
 * @param type the database's name for the type in lower case: of the base type for a domain, and of the element for an
 *     array; empty when only jOOQ's declaration is known
 * @param length the most characters or bytes, or null
 * @param precision the most digits of a decimal, or bits of a bit field, or null
 * @param scale the most digits after the point, of a decimal or of seconds, or null
 * @param ordered whether the database can compare and sort the values
 * @param choices the labels of an enum, in their order
 * @param caseCollation a collation that knows the case of all letters, where the column's own does not
 */
record ColumnFacts(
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
    enum Filling {
        NONE,
        /** It takes a constant. */
        CONSTANT,
        /** It takes an identity or the result of a function. */
        GENERATED,
        /** It makes the value, and accepts no other. */
        ALWAYS;

        static Filling of(@Nullable String defaultExpression) {
            if (defaultExpression == null
                    || defaultExpression.toUpperCase(Locale.ROOT).matches("NULL(::.*)?")) {
                return NONE;
            }
            return LITERAL.matcher(defaultExpression).matches() ? CONSTANT : GENERATED;
        }
    }

    ColumnFacts notNull() {
        return new ColumnFacts(
                name, type, array, unsigned, length, precision, scale, false, filling, ordered, choices, caseCollation);
    }

    /** Returns what jOOQ declares, for a column that the catalog doesn't have. */
    static ColumnFacts declaredBy(Field<?> field) {
        DataType<?> type = field.getDataType();
        Class<?> stored = field.getConverter().fromType();
        boolean decimal = stored == BigDecimal.class && type.precision() > 0;
        Filling filling = type.defaulted() ? Filling.of(String.valueOf(type.default_())) : Filling.NONE;
        if (type.computed() || type.readonly()) {
            filling = Filling.ALWAYS;
        } else if (type.identity()) {
            filling = Filling.GENERATED;
        }
        return new ColumnFacts(
                field.getName(),
                "",
                type.isArray(),
                false,
                type.hasLength() && type.length() > 0 ? Integer.valueOf(type.length()) : null,
                decimal ? Integer.valueOf(type.precision()) : null,
                decimal ? Integer.valueOf(type.scale()) : null,
                type.nullable(),
                filling,
                !type.isArray() && !type.isLob() && stored != JSON.class && stored != JSONB.class,
                EnumType.class.isAssignableFrom(stored)
                        ? Arrays.stream(stored.getEnumConstants())
                                .map(constant -> ((EnumType) constant).getLiteral())
                                .toList()
                        : List.of(),
                null);
    }
}

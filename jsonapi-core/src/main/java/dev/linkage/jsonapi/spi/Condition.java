package dev.linkage.jsonapi.spi;

import java.util.List;

/**
 * A test of one row. Core has already applied access rules and the rules for nulls, so each case translates to its
 * plain SQL counterpart. Values are never null, and must be bound, not pasted.
 *
 * <p>Operands have hops only in the {@linkplain Selection#ranges ranges} of a selection, and then the same ones as its
 * order.
 */
public sealed interface Condition {

    /** Met by every row. */
    Condition ALWAYS = new All(List.of());

    /** Met by no row. */
    Condition NEVER = new Any(List.of());

    /** Met when all of the conditions are, and so when there are none. */
    record All(List<Condition> conditions) implements Condition {}

    /** Met when at least one of the conditions is. */
    record Any(List<Condition> conditions) implements Condition {}

    /** Met when the condition is false. It is never an {@code All}, an {@code Any} or a {@code Not}. */
    record Not(Condition condition) implements Condition {}

    /** Met when the row has a member, through a to-one or a to-many, that meets the condition. */
    record Exists(Association association, Condition condition) implements Condition {}

    /** Met when the operand is null. */
    record IsNull(Operand operand) implements Condition {}

    /** Met when the operand compares so with the value. */
    record Compare(Operand operand, Comparison comparison, Object value) implements Condition {}

    /** Met when the operand equals one of the values, of which there is at least one. */
    record In(Operand operand, List<Object> values) implements Condition {}

    /** Met when the operand has the text, in any case, at its start or else anywhere. No character is a wildcard. */
    record Contains(Operand operand, String text, boolean atStart) implements Condition {}

    /** How an operand stands to a value. */
    enum Comparison {
        /** Equal to it. */
        EQ,
        /** Less than it. */
        LT,
        /** At most it. */
        LE,
        /** Greater than it. */
        GT,
        /** At least it. */
        GE
    }
}

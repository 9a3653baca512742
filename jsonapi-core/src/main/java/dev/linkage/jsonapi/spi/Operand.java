package dev.linkage.jsonapi.spi;

import java.lang.reflect.Type;
import java.util.List;

/**
 * A value of a row, or of a row that it reaches through to-one associations. Where a hop finds no member that meets
 * its condition, the value is null: each hop is an outer join.
 *
 * @param hops the associations to follow, in order; mostly none
 * @param property a key part, foreign key part, property, embedded part or {@link Count} of the last row
 */
public record Operand(List<Hop> hops, Property property) {

    /** Returns a value of the row itself. */
    public static Operand of(Property property) {
        return new Operand(List.of(), property);
    }

    /**
     * One step to a related row.
     *
     * @param association a to-one association
     * @param condition what the member must meet to count; its operands have no hops
     */
    public record Hop(Association association, Condition condition) {}

    /**
     * The number of a row's members that meet a condition. Only an adapter that {@linkplain Adapter#countsMembers says it can} gets one,
     * in a condition or an order.
     *
     * @param association a to-many association
     * @param condition what a member must meet to count; its operands have no hops
     */
    public record Count(Association association, Condition condition) implements Property {
        @Override
        public String name() {
            return association.name() + ":count";
        }

        @Override
        public Type javaType() {
            return Long.class;
        }

        @Override
        public Object read(Object object) {
            return Mapping.Missing.UNLOADED;
        }

        @Override
        public boolean isNullable() {
            return false;
        }
    }
}

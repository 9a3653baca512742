package dev.linkage.jsonapi.query;

import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * An immutable test of a resource, by the names on the wire.
 *
 * <pre>{@code
 * Filter.eq("genre.name", "Jazz").and(Filter.where("unit-price", Operator.LT, 1))
 * }</pre>
 *
 * <p>A path through an empty to-one has the value null, and a path through a to-many matches when any member does. A
 * filter is true or false for every resource, so {@link #not} selects exactly the others.
 */
public sealed interface Filter {

    /** Returns a filter that matches every resource. */
    @CheckReturnValue
    static Filter all() {
        return new And(List.of());
    }

    /** Returns a filter that matches no resource. */
    @CheckReturnValue
    static Filter none() {
        return new Or(List.of());
    }

    /** Returns a test that the path has the value. */
    @CheckReturnValue
    static Filter eq(String path, Object value) {
        return where(path, Operator.EQ, value);
    }

    /**
     * Returns a test of a path.
     *
     * @param path relationships joined by dots, and then an attribute, a relationship, {@code id}, or the count of a to-many, such as {@code tracks:count}
     * @param value a value of the field's type, or its text; for {@link Operator#IN}, a collection of them
     */
    @CheckReturnValue
    static Filter where(String path, Operator operator, Object value) {
        return new Test(
                path,
                operator,
                operator == Operator.IN && value instanceof Collection<?> values
                        ? new ArrayList<Object>(values)
                        : Collections.singletonList(value));
    }

    /**
     * Returns a test that one member meets the whole of a filter. Two tests of a dotted path could each be met by another member.
     *
     * @param path relationships joined by dots
     * @param members a filter on the type where the path ends
     */
    @CheckReturnValue
    static Filter any(String path, Filter members) {
        return new Test(path, Operator.IN, List.of(members));
    }

    /** Returns a filter that matches what the given one does not. */
    @CheckReturnValue
    static Filter not(Filter filter) {
        return new Not(filter);
    }

    /** Returns a filter that matches what both do. */
    @CheckReturnValue
    default Filter and(Filter other) {
        return equals(all()) ? other : new And(List.of(this, other));
    }

    /** Returns a filter that matches what either does. */
    @CheckReturnValue
    default Filter or(Filter other) {
        return equals(none()) ? other : new Or(List.of(this, other));
    }

    /** Compares a path with one value, or for {@link Operator#IN} with any number, or with the resources that a filter matches. */
    record Test(String path, Operator operator, List<Object> values) implements Filter {

        /** Copies the values, and checks their number and that none is null. */
        public Test {
            if (values.stream().anyMatch(Objects::isNull)) {
                throw new IllegalArgumentException("The filter on '" + path
                        + "' has a null value. To test for null, use" + " Filter.where(path, Operator.NULL, true).");
            }
            values = List.copyOf(values);
            if (operator != Operator.IN && values.size() != 1) {
                throw new IllegalArgumentException(operator + " takes one value, not " + values.size());
            }
        }

        /** Returns the filter that a member must meet, if this test is one of {@link Filter#any}. */
        public Optional<Filter> members() {
            return operator == Operator.IN && values.size() == 1 && values.get(0) instanceof Filter filter
                    ? Optional.of(filter)
                    : Optional.empty();
        }
    }

    /** Matches what all of its filters do. */
    record And(List<Filter> filters) implements Filter {

        /** Copies the filters. */
        public And {
            filters = List.copyOf(filters);
        }
    }

    /** Matches what any of its filters does. */
    record Or(List<Filter> filters) implements Filter {

        /** Copies the filters. */
        public Or {
            filters = List.copyOf(filters);
        }
    }

    /** Matches what its filter does not. */
    record Not(Filter filter) implements Filter {}
}

package dev.linkage.jsonapi.config;

import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Verb;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one caller may do with one type. To the caller, the rows and fields that it hides do not exist. It is immutable:
 * each method that narrows it returns a copy.
 *
 * <pre>{@code
 * Access.where(Filter.eq("customer", caller.id())).hide("internalNote").deny(Verb.DELETE)
 * }</pre>
 *
 * <p>Filters use the names on the wire, and see all data, whatever other rules hide. Fields go by their Java or column
 * names. A name that the type lacks is an error, so a misspelling can't leave data open.
 */
public final class Access {

    private static final Access ALL = new Access(Filter.all(), Filter.all(), Set.of(), Set.of(), Map.of());

    private final Filter rows;
    private final Filter writableRows;
    private final Set<String> hidden;
    private final Set<Verb> denied;
    private final Map<Verb, Set<String>> deniedFields;

    private Access(
            Filter rows,
            Filter writableRows,
            Set<String> hidden,
            Set<Verb> denied,
            Map<Verb, Set<String>> deniedFields) {
        this.rows = rows;
        this.writableRows = writableRows;
        this.hidden = hidden;
        this.denied = denied;
        this.deniedFields = deniedFields;
    }

    /** Returns access to every row and field, for reading and writing. */
    @CheckReturnValue
    public static Access all() {
        return ALL;
    }

    /** Returns access to nothing. */
    @CheckReturnValue
    public static Access none() {
        return where(Filter.none()).readOnly();
    }

    /** Returns access to the rows that match. A write may not leave a row outside them. */
    @CheckReturnValue
    public static Access where(Filter rows) {
        return new Access(rows, Filter.all(), Set.of(), Set.of(), Map.of());
    }

    /** Returns a copy without these fields. Hiding a relationship hides its other end too. A name such as {@code address.gateCode}
     * hides one member of an attribute's value. */
    @CheckReturnValue
    public Access hide(String... fields) {
        return new Access(rows, writableRows, union(hidden, List.of(fields)), denied, deniedFields);
    }

    /** Returns a copy that allows no write. */
    @CheckReturnValue
    public Access readOnly() {
        return deny(Verb.values());
    }

    /** Returns a copy that refuses these kinds of write. */
    @CheckReturnValue
    public Access deny(Verb... verbs) {
        return new Access(rows, writableRows, hidden, union(denied, List.of(verbs)), deniedFields);
    }

    /** Returns a copy that refuses a create that sets, or an update that changes, one of these fields. */
    @CheckReturnValue
    public Access protect(Verb verb, String... fields) {
        if (verb == Verb.DELETE) {
            throw new IllegalArgumentException("A delete has no fields; use deny(Verb.DELETE)");
        }
        Map<Verb, Set<String>> copy = new HashMap<>(deniedFields);
        copy.put(verb, union(protectedFields(verb), List.of(fields)));
        return new Access(rows, writableRows, hidden, denied, Map.copyOf(copy));
    }

    /** Returns a copy that allows writes only to the visible rows that match, both before and after the write. */
    @CheckReturnValue
    public Access writeWhere(Filter filter) {
        return new Access(rows, writableRows.and(filter), hidden, denied, deniedFields);
    }

    /** Returns the rows that are visible. */
    public Filter rows() {
        return rows;
    }

    /** Returns which of the visible rows may be written. */
    public Filter writableRows() {
        return writableRows;
    }

    /** Returns the fields that are hidden. */
    public Set<String> hiddenFields() {
        return hidden;
    }

    /** Returns whether this kind of write is allowed at all. */
    public boolean allows(Verb verb) {
        return !denied.contains(verb);
    }

    /** Returns the fields that this kind of write may not set. */
    public Set<String> protectedFields(Verb verb) {
        return deniedFields.getOrDefault(verb, Set.of());
    }

    private static <T> Set<T> union(Set<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).collect(Collectors.toUnmodifiableSet());
    }
}

package dev.linkage.jsonapi.spi;

import org.jspecify.annotations.Nullable;

/** One result of a {@link Selection}. Core takes over the row and its array. */
public final class Row {

    private final Mapping mapping;
    private final @Nullable Object[] values;
    private @Nullable Object owner;
    private @Nullable Object object;

    /**
     * Creates a row.
     *
     * @param mapping the most specific exposed type of the row
     * @param values one for each of the selection's {@linkplain Selection#properties properties}; then its {@linkplain Selection#joined joined}
     *     values and its {@linkplain Selection#withTotal total}, if it has any; and then, as they are stored, one for each term of its {@linkplain Selection#order order}; any more are ignored
     */
    public Row(Mapping mapping, @Nullable Object[] values) {
        this.mapping = mapping;
        this.values = values;
    }

    /** Sets the key of the owner, as the owner's row spells it, which a selection through an association needs, and returns this row. */
    public Row ownedBy(Object ownerKey) {
        this.owner = ownerKey;
        return this;
    }

    /** Sets the entity or record, which a selection that {@linkplain Selection#needsObjects asks} needs. */
    public Row backedBy(Object wholeObject) {
        this.object = wholeObject;
        return this;
    }

    /** Returns the type of the row. */
    public Mapping mapping() {
        return mapping;
    }

    /** Returns the values, not a copy. */
    public @Nullable Object[] values() {
        return values;
    }

    /** Returns the key of the owner, if it was set. */
    public @Nullable Object owner() {
        return owner;
    }

    /** Returns the entity or record, if it was set. */
    public @Nullable Object object() {
        return object;
    }
}

package dev.linkage.jsonapi.spi;

/** A loader that honours every part of a {@link Selection}. Queries and row rules need one. */
public interface Querier extends Loader {

    /** Returns how many rows the selection's keys, association and condition select. Its other parts don't count. */
    long count(Selection selection);
}

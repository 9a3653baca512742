package dev.linkage.jsonapi.internal.store;

/** How the identifiers in a request stand to the present members of a relationship. */
public enum LinkageMode {
    REPLACE,
    ADD,
    REMOVE
}

package dev.linkage.jsonapi.config;

/** Which relationships are written with {@code data}. Those on an include path always are. */
public enum LinkagePolicy {
    /** Those that cost no query: a to-one whose key is on the row, and any relationship of a plain object. */
    WHEN_FREE,
    /** No others. */
    WHEN_INCLUDED,
    /** All, at one statement for each that is not free. */
    ALWAYS
}

package dev.linkage.jsonapi.web;

/** How much a {@linkplain Notices notice} matters. */
public enum Severity {
    /** The request fails: it ends in an error document, and its transaction is rolled back. */
    ERROR,
    /** It is listed in {@code meta.warnings}. */
    WARNING,
    /** It is listed in {@code meta.messages}. */
    INFO
}

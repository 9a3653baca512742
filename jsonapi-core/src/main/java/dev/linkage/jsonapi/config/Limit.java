package dev.linkage.jsonapi.config;

/** A bound on what one request may ask for. Past it, the request gets 400 unless another status is named. */
public enum Limit {
    /** The size of a page when the request names none: 100. */
    DEFAULT_PAGE_SIZE(100),
    /** The largest page: 1,000. */
    PAGE_SIZE(1_000),
    /** The relationships in one include, filter or sort path: 10. */
    PATH_HOPS(10),
    /** The distinct hops in all include paths together, and likewise in all sort paths: 50. */
    TOTAL_HOPS(50),
    /** The stored resources in one response, and the rows that one hop loads: 100,000. */
    RESOURCES(100_000),
    /** The filters in one query, of which each comparison in an expression is one, and likewise the terms of a sort: 50. */
    FILTERS(50),
    /** The values in one list of a query: 1,000. */
    LIST_VALUES(1_000),
    /** The atomic operations in one request: 1,000. */
    OPERATIONS(1_000),
    /** The bytes in a request body, past which it gets 413: 10 MiB. */
    BODY_BYTES(10 << 20),
    /** The JSON tokens in a request body, which bound the memory that it takes, past which it gets 413: 500,000. */
    BODY_TOKENS(500_000),
    /** How deeply the JSON of a request body nests, and likewise the parentheses of a filter expression: 64. */
    NESTING(64),
    /** The seconds that one statement may run, past which the request gets 503: 30. */
    STATEMENT_SECONDS(30),
    /**
     * The memory that the stored rows of one response or one deletion may take, in bytes, of which a character takes two: a
     * quarter of the largest heap, and at most 1 GiB.
     */
    LOADED_BYTES((int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4));

    private final int defaultValue;

    Limit(int defaultValue) {
        this.defaultValue = defaultValue;
    }

    /** Returns the value that holds unless another is configured. */
    public int defaultValue() {
        return defaultValue;
    }
}

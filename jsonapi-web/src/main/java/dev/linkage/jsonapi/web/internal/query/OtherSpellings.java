package dev.linkage.jsonapi.web.internal.query;

import java.util.Map;

/** What clients of other servers write for a parameter that Linkage has too. */
final class OtherSpellings {
    private static final Map<String, String> OPERATORS = Map.of(
            "gte",
            "ge",
            "lte",
            "le",
            "neq",
            "ne",
            "not_eq",
            "ne",
            "eql",
            "eq",
            "prefix",
            "starts-with",
            "match",
            "contains");

    private OtherSpellings() {}

    /** Returns Linkage's name for an operator. */
    static String operator(String name) {
        return OPERATORS.getOrDefault(name, name);
    }

    /** Returns Linkage's form of a parameter, where that has another family. */
    static Map.Entry<String, String> parameter(Map.Entry<String, String> sent) {
        return sent.equals(Map.entry("stats[total]", "count")) ? Map.entry("page[total]", "true") : sent;
    }
}

package dev.linkage.jsonapi.web;

import java.util.Locale;
import java.util.Set;

/** One of the standard things to do with a resource, or with a relationship. */
public enum Action {
    /** GET of the collection; of a relationship, GET of its related resources. */
    LIST("GET"),
    /** POST of a new resource; of a to-many, POST of more members. */
    CREATE("POST"),
    /** GET of one resource; of a relationship, GET of its linkage. */
    READ("GET"),
    /** PATCH of a resource; of a relationship, PATCH of all its members. */
    UPDATE("PATCH"),
    /** PUT of a resource, which clears what is absent. It is never on unless it is named. */
    REPLACE("PUT"),
    /** DELETE of a resource; of a to-many, DELETE of some members. */
    DELETE("DELETE");

    static final Set<Action> READS = Set.of(LIST, READ);

    private final String method;

    Action(String method) {
        this.method = method;
    }

    String method() {
        return method;
    }

    boolean writes() {
        return !method.equals("GET");
    }

    String lowerCase() {
        return name().toLowerCase(Locale.ROOT);
    }
}

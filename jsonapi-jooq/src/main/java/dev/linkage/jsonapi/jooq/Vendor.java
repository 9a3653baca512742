package dev.linkage.jsonapi.jooq;

import org.jooq.SQLDialect;

/** The databases whose catalogs and habits the adapter knows. */
enum Vendor {
    H2,
    POSTGRES,
    MARIADB,
    /** Any other: only what jOOQ declares about a table is known, and jOOQ converts every value. */
    OTHER;

    static Vendor of(SQLDialect dialect) {
        return switch (dialect.family()) {
            case H2 -> H2;
            case POSTGRES -> POSTGRES;
            case MARIADB -> MARIADB;
            default -> OTHER;
        };
    }
}

/** Serves jOOQ tables and records as JSON:API resources. */
module dev.linkage.jsonapi.jooq {
    requires transitive dev.linkage.jsonapi;
    requires transitive org.jooq;
    requires java.sql;

    exports dev.linkage.jsonapi.jooq;
}

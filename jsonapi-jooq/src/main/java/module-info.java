/** Serves jOOQ tables and records as JSON:API resources. */
module dev.linkage.jsonapi.jooq {
    requires transitive dev.linkage.jsonapi;
    requires transitive org.jooq;
    requires java.sql;
    // Javadoc warns unless it can read the annotations on jOOQ's settings.
    requires static jakarta.xml.bind;

    exports dev.linkage.jsonapi.jooq;
}

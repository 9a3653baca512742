/** Writes and reads JSON:API documents, and defines queries, access rules and the adapter SPI. */
module dev.linkage.jsonapi {
    requires transitive org.jspecify;
    requires transitive tools.jackson.databind;
    requires org.atteo.evo.inflector;
    requires static java.sql;

    exports dev.linkage.jsonapi;
    exports dev.linkage.jsonapi.config;
    exports dev.linkage.jsonapi.error;
    exports dev.linkage.jsonapi.observe;
    exports dev.linkage.jsonapi.query;
    exports dev.linkage.jsonapi.read;
    exports dev.linkage.jsonapi.spi;
    exports dev.linkage.jsonapi.write;
    exports dev.linkage.jsonapi.internal.jdbc to
            dev.linkage.jsonapi.hibernate,
            dev.linkage.jsonapi.jooq,
            dev.linkage.jsonapi.spring;
    exports dev.linkage.jsonapi.internal.common to
            dev.linkage.jsonapi.hibernate,
            dev.linkage.jsonapi.jooq,
            dev.linkage.jsonapi.web,
            dev.linkage.jsonapi.spring;
    exports dev.linkage.jsonapi.internal.errors to
            dev.linkage.jsonapi.web,
            dev.linkage.jsonapi.spring;
    exports dev.linkage.jsonapi.internal.text to
            dev.linkage.jsonapi.jooq,
            dev.linkage.jsonapi.web,
            dev.linkage.jsonapi.openapi;
}

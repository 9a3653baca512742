/** Resources from Hibernate's metamodel; loads and stores entities. */
module dev.linkage.jsonapi.hibernate {
    requires transitive dev.linkage.jsonapi;
    requires transitive jakarta.persistence;
    requires com.fasterxml.jackson.annotation;
    requires java.naming;
    requires java.sql;
    requires net.bytebuddy;
    requires org.hibernate.orm.core;
    requires static jakarta.validation;
    requires static org.checkerframework.checker.qual;

    exports dev.linkage.jsonapi.hibernate;
}

/** Auto-configuration of JSON:API controllers and generated routes for Spring Boot and Spring MVC. */
module dev.linkage.jsonapi.spring {
    requires transitive dev.linkage.jsonapi.web;
    requires micrometer.commons;
    requires micrometer.observation;
    requires spring.beans;
    requires spring.boot;
    requires spring.boot.autoconfigure;
    requires spring.context;
    requires spring.core;
    requires spring.tx;
    requires spring.web;
    requires spring.webmvc;
    requires jakarta.servlet;
    requires java.sql;
    requires static dev.linkage.jsonapi.hibernate;
    requires static dev.linkage.jsonapi.jooq;
    requires static jakarta.validation;
    // Javadoc warns unless it can read the annotations on jOOQ's settings.
    requires static jakarta.xml.bind;
    requires static java.management;
    requires static micrometer.core;
    requires static org.springdoc.openapi.common;
    requires static io.swagger.v3.oas.models;
    requires static spring.boot.tomcat;
    requires static spring.boot.web.server;
    requires static spring.data.commons;
    requires static spring.orm;
    requires static spring.security.core;
    requires static spring.security.web;

    exports dev.linkage.jsonapi.spring;

    opens dev.linkage.jsonapi.spring;
}

/** Auto-configuration of JSON:API controllers and generated routes for Spring Boot and Spring MVC. */
@NullMarked
package dev.linkage.jsonapi.spring;

import org.jspecify.annotations.NullMarked;

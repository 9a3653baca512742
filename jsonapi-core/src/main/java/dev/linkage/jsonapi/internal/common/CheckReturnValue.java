package dev.linkage.jsonapi.internal.common;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that changes nothing, so that to ignore its result is a mistake. Error Prone and IntelliJ IDEA know
 * such an annotation by its simple name, which spares the library a dependency.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface CheckReturnValue {}

package dev.linkage.jsonapi.spring;

/** The rules that a security framework has for methods and paths. */
@FunctionalInterface
interface UrlRules {
    /** Returns whether they are sure to let the client of the present request make another. It runs no filter. */
    boolean allow(OtherRequest request);
}

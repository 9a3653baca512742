package dev.linkage.jsonapi.spring;

/** Picks out the failures of a controller that a servlet filter answers. */
@FunctionalInterface
interface FilterHandledFailures {
    boolean test(Exception failure);
}

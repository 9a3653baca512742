package dev.linkage.jsonapi.web;

import java.util.Set;

/**
 * What a route is found by.
 *
 * @param method the method, in upper case
 * @param site the path
 * @param isStandard whether it is one of the standard actions, and no extra route
 * @param isOpen false for a write that has not been opened
 */
record RouteKey(String method, Site site, boolean isStandard, boolean isOpen) {

    /** Returns whether it is the standard action of a method. */
    boolean isStandard(String other) {
        return isStandard && method.equals(other);
    }

    /** Returns whether it is an action on the resource itself. */
    boolean isOnResource() {
        return isStandard && site.relationship() == null;
    }

    boolean isTransactional() {
        return site.isStored() && !Set.of("GET", "HEAD", "OPTIONS").contains(method);
    }
}

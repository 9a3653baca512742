package dev.linkage.jsonapi.web.internal.routing;

/**
 * What a route is found by.
 *
 * @param method the method, in upper case
 * @param routePath the path
 * @param isStandard whether it is one of the standard actions, and no extra route
 * @param isOpen false for a write that has not been opened
 * @param isConditional whether it is for only some of the requests that have its method and path
 */
public record RouteKey(String method, RoutePath routePath, boolean isStandard, boolean isOpen, boolean isConditional) {
    /** The method of a route that takes them all. */
    public static final String ANY = "*";

    /** Returns whether it is the standard action of a method. */
    public boolean isStandard(String other) {
        return isStandard && method.equals(other);
    }

    /** Returns whether it is an action on the resource itself. */
    public boolean isOnResource() {
        return isStandard && routePath.relationship() == null;
    }

    public boolean isTransactional() {
        return routePath.isStored() && writes(method);
    }

    public static boolean writes(String method) {
        return !method.equals("GET") && !method.equals("HEAD") && !method.equals("OPTIONS");
    }
}

package dev.linkage.jsonapi.web;

/**
 * A part of an application's routes. {@linkplain RouteScope#mount Mount} it, or list it as a service and have it
 * {@linkplain RoutesBuilder#discoverModules discovered}.
 */
@FunctionalInterface
public interface RouteModule {

    /** Declares routes in a group of its own, so that its guards and values apply to nothing else. */
    void declare(RouteGroup routes);
}

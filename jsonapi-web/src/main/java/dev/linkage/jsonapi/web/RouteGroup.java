package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;

/** The routes of a {@linkplain RouteScope#mount mounted} module: a prefix, with guards and values of its own. */
public final class RouteGroup extends RouteScope<RouteGroup> {

    RouteGroup(JsonApi api) {
        super(api);
    }

    @Override
    RouteGroup self() {
        return this;
    }
}

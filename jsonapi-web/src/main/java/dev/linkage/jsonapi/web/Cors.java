package dev.linkage.jsonapi.web;

import java.util.List;
import java.util.Set;

/** Cross-origin access for a list of origins. */
record Cors(Set<String> origins) {

    boolean isPreflight(Request request) {
        return request.method().equals("OPTIONS")
                && request.header("Access-Control-Request-Method").isPresent()
                && allows(request);
    }

    /** A preflight carries no credentials, so it gets the same answer for every path, and reveals none. */
    Response preflight(Request request) {
        Response response = Response.of(204).header("Access-Control-Max-Age", "600");
        for (String asked : List.of("Method", "Headers")) {
            request.header("Access-Control-Request-" + asked)
                    .filter(value -> value.chars().noneMatch(Character::isISOControl))
                    .ifPresent(value -> response.header(
                            "Access-Control-Allow-" + (asked.equals("Method") ? "Methods" : asked), value));
        }
        return response;
    }

    Response addTo(Response response, Request request) {
        if (allows(request)) {
            response.header(
                            "Access-Control-Allow-Origin",
                            request.header("Origin").orElseThrow())
                    .header("Access-Control-Allow-Credentials", "true")
                    .header("Access-Control-Expose-Headers", "ETag, Location, Retry-After");
        }
        return origins.isEmpty() ? response : response.header("Vary", "Origin");
    }

    private boolean allows(Request request) {
        return request.header("Origin").filter(origins::contains).isPresent();
    }
}

package dev.linkage.jsonapi.web;

import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a request must meet for a route to exist. Two that are equal hold for the same requests. */
sealed interface RouteCondition {
    boolean holdsFor(Request request, Routes routes);

    /** Met where a header has this value, or has it among a comma list. */
    record Header(String name, String value) implements RouteCondition {
        @Override
        public boolean holdsFor(Request request, Routes routes) {
            return request.header(name)
                    .filter(sent -> sent.equals(value)
                            || Stream.of(sent.split(",", -1)).map(String::strip).anyMatch(value::equals))
                    .isPresent();
        }
    }

    record Host(String name) implements RouteCondition {
        @Override
        public boolean holdsFor(Request request, Routes routes) {
            return name.equalsIgnoreCase(routes.urls().hostOf(request.publicRoot(), request::header));
        }
    }

    record Custom(Predicate<Request> predicate) implements RouteCondition {
        @Override
        public boolean holdsFor(Request request, Routes routes) {
            return predicate.test(request);
        }
    }
}

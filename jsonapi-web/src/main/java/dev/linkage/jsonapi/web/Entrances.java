package dev.linkage.jsonapi.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The standard routes of each type and relationship, by the places where they are declared. Immutable. */
final class Entrances {
    private final Map<Subject, List<Entrance>> bySubject = new HashMap<>();

    private record Subject(String type, @Nullable String relationship) {}

    /** The routes that one declaration gives a type, or one of its relationships. Those of closed writes are among them. */
    record Entrance(List<Route> routes) {
        Stream<Route> open(Set<Action> actions) {
            return routes.stream()
                    .filter(route -> route.isOpen() && actions.stream().anyMatch(route::is));
        }

        /** Where no read is open, it is the one that would be, since the guards of its scope are still meant for the type. */
        List<Route> reads() {
            List<Route> open = open(Action.READS).toList();
            return open.isEmpty() ? List.of(routes.get(0).asRead()) : open;
        }
    }

    Entrances(List<Route> routes) {
        routes.stream()
                .filter(route -> route.action().isPresent())
                .collect(Collectors.groupingBy(
                        route -> List.of(
                                new Subject(
                                        route.type().orElseThrow(),
                                        route.relationship().orElse(null)),
                                route.routePath().names(),
                                route.mount(),
                                route.conditions()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((place, declared) -> bySubject
                        .computeIfAbsent((Subject) place.get(0), any -> new ArrayList<>())
                        .add(new Entrance(declared)));
    }

    /** Returns those of a type and its supertypes, or of a relationship of theirs. */
    List<Entrance> of(List<String> type, @Nullable String relationship) {
        return type.stream()
                .flatMap(name -> bySubject.getOrDefault(new Subject(name, relationship), List.of()).stream())
                .toList();
    }
}

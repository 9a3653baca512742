package dev.linkage.jsonapi.web.internal.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where links lead, as that becomes known while routes are declared. */
public final class LinkTargets {
    private final Map<String, List<Target>> collections = new LinkedHashMap<>();
    private final List<Target> descriptions = new ArrayList<>();

    private record Target(RoutePath path, Mount mount) {}

    /** Notes a place that serves a type. Of two that are as near to a mount, the first wins. */
    public void add(String type, RoutePath collection, Mount mount) {
        if (collection.parameters().size() == mount.parameterCount()) {
            collections.computeIfAbsent(type, any -> new ArrayList<>()).add(new Target(collection, mount));
        }
    }

    /** Of two that are as near to a mount, the last wins. */
    public void describedBy(RoutePath routePath, Mount mount) {
        descriptions.add(0, new Target(routePath, mount));
    }

    /** Returns the collection of each type that a response from a mount links to. */
    Map<String, RoutePath> collectionsFrom(Mount mount) {
        Map<String, RoutePath> chosen = new HashMap<>();
        collections.forEach((type, targets) -> nearest(targets, mount).ifPresent(path -> chosen.put(type, path)));
        return chosen;
    }

    Optional<RoutePath> descriptionFrom(Mount mount) {
        return nearest(descriptions, mount);
    }

    private static Optional<RoutePath> nearest(List<Target> targets, Mount mount) {
        return targets.stream()
                .filter(target -> target.mount.isOpenTo(mount))
                .reduce((first, later) -> later.mount.nearnessTo(mount) > first.mount.nearnessTo(mount) ? later : first)
                .map(Target::path);
    }
}

package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.openapi.contract.DescriptionSource.Location;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Finds what a {@code $ref} names: by a JSON pointer, an {@code $id}, an {@code $anchor}, or the path of a file. */
final class References {
    private static final Pattern ABSOLUTE = Pattern.compile("(?s)([A-Za-z][\\w+.-]*:|/).*|.*\\\\.*");

    private final DescriptionSource source;
    private final Set<String> indexed = new HashSet<>();
    private final Map<String, Location> byId = new HashMap<>();
    private final Map<Location, String> ids = new HashMap<>();
    private final Map<List<Object>, Location> anchors = new HashMap<>();

    References(DescriptionSource source) {
        this.source = source;
        index(source.start().file());
    }

    /**
     * Returns the place that a reference at another place names. It need not exist.
     *
     * @throws IllegalArgumentException with the reason, if its file or its anchor does not
     */
    Location resolve(String reference, Location from) {
        String[] parts = reference.split("#", 2);
        String fragment = parts.length == 1 ? "" : decoded(parts[1]);
        Location own = resourceOf(from);
        Location resource = parts[0].isEmpty() ? own : byId.get(idOf(parts[0], own));
        if (resource == null) {
            resource = index(fileOf(parts[0], from.file()));
        }
        if (!fragment.isEmpty() && !fragment.startsWith("/")) {
            Location anchored = anchors.get(List.of(resource, fragment));
            if (anchored == null) {
                throw new IllegalArgumentException("there is no anchor '" + fragment + "'; a pointer starts with #/");
            }
            return anchored;
        }
        Location target = new Location(resource.file(), resource.pointer() + fragment);
        // Below an $id, a pointer starts at that schema. People write it from the top of the file all the same.
        return parts[0].isEmpty() && nodeAt(target).isMissingNode() ? new Location(from.file(), fragment) : target;
    }

    JsonNode nodeAt(Location place) {
        return source.read(place.file()).at(place.pointer());
    }

    /** Returns the nearest schema with an {@code $id} round a place, or else its file. */
    Location resourceOf(Location place) {
        String pointer = ids.isEmpty() ? "" : place.pointer();
        while (!pointer.isEmpty() && !ids.containsKey(new Location(place.file(), pointer))) {
            pointer = pointer.substring(0, pointer.lastIndexOf('/'));
        }
        return new Location(place.file(), pointer);
    }

    private String idOf(String reference, Location resource) {
        try {
            return new URI(ids.getOrDefault(resource, ""))
                    .resolve(new URI(reference))
                    .toString();
        } catch (URISyntaxException noUri) {
            return reference;
        }
    }

    private String fileOf(String reference, String from) {
        String path = decoded(reference);
        if (!source.hasFolder() || ABSOLUTE.matcher(path).matches()) {
            throw new IllegalArgumentException("'" + reference + "' is in another document, which is not fetched; "
                    + (source.hasFolder()
                            ? "put it in the description's folder, and give its relative path"
                            : "bundle them into one, or load the description from a file"));
        }
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : (from.substring(0, from.lastIndexOf('/') + 1) + path).split("/", -1)) {
            if (segment.equals("..") && segments.pollLast() == null) {
                throw new IllegalArgumentException(
                        "'" + reference + "' is outside the description's folder, and is not read");
            } else if (!segment.matches("\\.{0,2}")) {
                segments.add(segment);
            }
        }
        return String.join("/", segments);
    }

    private Location index(String file) {
        Location start = new Location(file, "");
        JsonNode content = source.read(file);
        if (indexed.add(file)) {
            index(content, start, start, false);
        }
        return start;
    }

    private void index(JsonNode node, Location place, Location outer, boolean isMap) {
        Location resource = outer;
        if (node.path("$id").isString()) {
            String id = idOf(node.path("$id").stringValue().replaceFirst("#$", ""), outer);
            ids.put(place, id);
            byId.putIfAbsent(id, place);
            resource = place;
        }
        for (String keyword : List.of("$anchor", "$dynamicAnchor")) {
            if (node.path(keyword).isString()) {
                anchors.putIfAbsent(List.of(resource, node.path(keyword).stringValue()), place);
            }
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            index(node.path(i), place.at(Integer.toString(i)), resource, false);
        }
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            if (member.getValue().isContainer() && (isMap || !DescriptionLoader.LITERALS.contains(member.getKey()))) {
                index(
                        member.getValue(),
                        place.at(member.getKey()),
                        resource,
                        !isMap && DescriptionLoader.MAPS.contains(member.getKey()));
            }
        }
    }

    private static String decoded(String text) {
        return Objects.requireNonNullElse(Urls.decode(text), text);
    }
}

package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.openapi.contract.DescriptionSource.Location;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes one document of a description, in which every reference is a pointer from the top. A schema from another file becomes a
 * component, since it may refer to itself. Any other part is put in the place of its reference.
 */
final class Bundler {
    private static final int MAX_COPIES = 1_000_000;
    private static final Set<String> SCHEMA_MAPS =
            Set.of("properties", "patternProperties", "dependentSchemas", "$defs", "definitions");

    private final DescriptionSource source;
    private final References references;
    private final JsonNode document;
    private final String components;
    private final Map<Location, String> homes = new HashMap<>();
    private final Deque<Runnable> later = new ArrayDeque<>();
    private final Set<Location> copying = new HashSet<>();
    private final Set<Location> withReferences = new HashSet<>();
    private int copies;

    /** What a node is taken for. The members of the last three are named by the author. */
    private enum Role {
        PART,
        SCHEMA,
        DATA,
        PARTS,
        SCHEMAS,
        EXAMPLES
    }

    Bundler(DescriptionSource source) {
        this.source = source;
        this.references = new References(source);
        this.document = source.read(source.start().file()).deepCopy();
        this.components = document.has("swagger") ? "/definitions" : "/components/schemas";
    }

    JsonNode bundle() {
        bundleMembers(document, "", source.start(), Role.PART);
        // By now each schema that the author has named has its place.
        while (!later.isEmpty()) {
            later.remove().run();
        }
        return document;
    }

    /** Returns what is to stand at a pointer of the document, for a node that was written at a place. */
    private JsonNode bundled(JsonNode node, String pointer, Location place, Role role) {
        if (role == Role.DATA || !node.isContainer()) {
            return node;
        }
        String reference = node.path("$ref").stringValue("");
        Location target = reference.isEmpty() ? null : resolved(reference, pointer, place, role);
        boolean named = role == Role.SCHEMA
                && pointer.lastIndexOf('/') == components.length()
                && pointer.startsWith(components);
        if (named) {
            homes.putIfAbsent(place, pointer);
        }
        if (target != null
                && !isMain(target)
                && (role != Role.SCHEMA || (named && node.size() == 1 && !homes.containsKey(target)))) {
            return inPlaceOf((ObjectNode) node, pointer, target, role);
        }
        bundleMembers(node, pointer, place, role);
        if (target != null) {
            refer((ObjectNode) node, "$ref", target, place);
        }
        if (role == Role.SCHEMA && node.at("/discriminator/mapping") instanceof ObjectNode mapping) {
            for (String value : List.copyOf(mapping.propertyNames())) {
                String name = mapping.path(value).stringValue("");
                Location subtype =
                        name.matches(".*([/#]|\\.(ya?ml|json)$).*") ? resolved(name, pointer, place, Role.DATA) : null;
                if (subtype != null) {
                    refer(mapping, value, subtype, place);
                }
            }
        }
        if (role == Role.SCHEMA && node.has("$id") && withReferences.contains(place)) {
            // It would be the base of the pointers in it.
            ((ObjectNode) node).remove("$id");
        }
        return node;
    }

    private void bundleMembers(JsonNode node, String pointer, Location place, Role role) {
        if (node instanceof ArrayNode array) {
            Role items = role == Role.SCHEMA ? role : role == Role.EXAMPLES ? Role.DATA : Role.PART;
            for (int i = 0; i < array.size(); i++) {
                array.set(i, bundled(array.path(i), pointer + '/' + i, place.at(Integer.toString(i)), items));
            }
        } else if (node instanceof ObjectNode object) {
            for (String name : List.copyOf(object.propertyNames())) {
                if (object.path(name).isContainer()) {
                    object.set(
                            name,
                            bundled(
                                    object.path(name),
                                    Names.pointer(pointer, name),
                                    place.at(name),
                                    roleOf(name, role)));
                }
            }
        }
    }

    private static Role roleOf(String member, Role holder) {
        boolean data = DescriptionLoader.LITERALS.contains(member) || member.startsWith("x-");
        return switch (holder) {
            case SCHEMAS -> Role.SCHEMA;
            case PARTS -> Role.PART;
            case EXAMPLES -> member.equals("value") ? Role.DATA : Role.EXAMPLES;
            case DATA -> Role.DATA;
            case SCHEMA -> data ? Role.DATA : SCHEMA_MAPS.contains(member) ? Role.SCHEMAS : Role.SCHEMA;
            case PART ->
                switch (member) {
                    case "schema" -> Role.SCHEMA;
                    case "schemas", "definitions" -> Role.SCHEMAS;
                    case "examples" -> Role.EXAMPLES;
                    default -> data ? Role.DATA : DescriptionLoader.MAPS.contains(member) ? Role.PARTS : Role.PART;
                };
        };
    }

    /** Returns null, with a fault, if there is nothing there. An example or a subtype that is missing breaks no route. */
    private @Nullable Location resolved(String reference, String pointer, Location place, Role role) {
        String fault;
        try {
            Location target = references.resolve(reference, place);
            // A pointer in the main file may lead through what another file supplies, and is checked afterwards.
            if (isMain(target) || !references.nodeAt(target).isMissingNode()) {
                return target;
            }
            fault = "there is nothing at '" + reference + "'";
        } catch (IllegalArgumentException e) {
            fault = String.valueOf(e.getMessage());
        }
        if (role == Role.EXAMPLES || role == Role.DATA) {
            source.warn(pointer, fault);
        } else {
            source.fault(pointer + "/$ref", fault);
        }
        return null;
    }

    private JsonNode inPlaceOf(ObjectNode reference, String pointer, Location target, Role role) {
        if (++copies > MAX_COPIES || !copying.add(target)) {
            source.fault(
                    pointer + "/$ref",
                    "'" + reference.path("$ref").stringValue() + "' leads round in a circle, or to too much");
            return reference;
        }
        JsonNode copy = copyOf(target, pointer, role);
        copying.remove(target);
        if (copy instanceof ObjectNode item && pointer.matches("/paths/[^/]*")) {
            // What stands beside the reference to a path item counts.
            reference.remove("$ref");
            bundleMembers(reference, pointer, new Location(source.start().file(), pointer), Role.PART);
            item.setAll(reference);
        }
        return copy;
    }

    private JsonNode copyOf(Location target, String pointer, Role role) {
        source.copied(pointer, target);
        return bundled(references.nodeAt(target).deepCopy(), pointer, target, role);
    }

    private void refer(ObjectNode holder, String member, Location target, Location place) {
        for (Location round = references.resourceOf(place);
                withReferences.add(round) && !round.pointer().isEmpty(); ) {
            round = references.resourceOf(new Location(
                    round.file(), round.pointer().substring(0, round.pointer().lastIndexOf('/'))));
        }
        later.add(() -> {
            String wanted = '#' + (isMain(target) ? target.pointer() : homeOf(target));
            if (!wanted.equals(Urls.decode(holder.path(member).stringValue()))) {
                holder.put(
                        member,
                        wanted.replace("%", "%25")
                                .replace(" ", "%20")
                                .replace("{", "%7B")
                                .replace("}", "%7D"));
            }
        });
    }

    private String homeOf(Location schema) {
        String home = homes.get(schema);
        if (home == null) {
            ObjectNode all = document.withObject(components, JsonNode.OverwriteMode.ALL, false);
            String stem = (schema.pointer().isEmpty() ? schema.file().replaceFirst("\\.[^./]*$", "") : schema.pointer())
                    .replaceFirst(".*/", "")
                    .replaceAll("[^\\w.-]", "_");
            String name = stem;
            for (int number = 2; all.has(name); number++) {
                name = stem + number;
            }
            home = components + '/' + name;
            homes.put(schema, home);
            all.set(name, copyOf(schema, home, Role.SCHEMA));
        }
        return home;
    }

    private boolean isMain(Location place) {
        return place.file().equals(source.start().file());
    }
}

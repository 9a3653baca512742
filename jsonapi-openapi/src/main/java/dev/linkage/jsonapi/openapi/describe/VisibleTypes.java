package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The types as one description may show them. Every field that it names comes from here. */
final class VisibleTypes {

    private final JsonApi api;
    private final Map<String, List<FieldDescription>> fields = new HashMap<>();
    private final Map<String, Map<String, TypeDescription>> neighbours = new HashMap<>();
    private final Map<String, Set<String>> includable = new HashMap<>();

    VisibleTypes(JsonApi api) {
        this.api = api;
    }

    Optional<TypeDescription> find(String name) {
        return api.type(name);
    }

    /** Returns the fields that the caller sees, and without one those that no rule could hide. */
    List<FieldDescription> fields(TypeDescription type) {
        return fields.computeIfAbsent(
                type.name(),
                name -> type.fields().stream()
                        .filter(field -> !field.needsCaller())
                        .toList());
    }

    List<FieldDescription> attributes(TypeDescription type) {
        return fields(type).stream().filter(field -> field.target().isEmpty()).toList();
    }

    /** Returns the attributes that a body may have. */
    List<FieldDescription> sentAttributes(TypeDescription type) {
        return Stream.concat(
                        attributes(type).stream(),
                        type.writeOnlyFields().stream().filter(field -> !field.needsCaller()))
                .toList();
    }

    List<FieldDescription> relationships(TypeDescription type) {
        return fields(type).stream().filter(field -> field.target().isPresent()).toList();
    }

    /** Returns whether resources may have attributes that the description does not name. */
    boolean isOpen(TypeDescription type) {
        return type.hasOpenAttributes()
                || fields(type).size() < type.fields().size()
                || type.writeOnlyFields().stream().anyMatch(FieldDescription::needsCaller);
    }

    /** Returns the types that a resource of this one can have. */
    static List<TypeDescription> concrete(TypeDescription type) {
        List<TypeDescription> found =
                family(type).filter(each -> !each.isAbstract()).toList();
        return found.isEmpty() ? List.of(type) : found;
    }

    static Stream<TypeDescription> family(TypeDescription type) {
        return Stream.concat(Stream.of(type), type.subtypes().stream());
    }

    /** Returns the names of the types that an include from this one can reach, with their subtypes. */
    Set<String> includable(TypeDescription start) {
        return includable.computeIfAbsent(start.name(), name -> {
            Set<String> reached = new HashSet<>();
            Deque<TypeDescription> unread = new ArrayDeque<>(family(start).toList());
            while (!unread.isEmpty()) {
                neighbours(unread.pop()).forEach((next, type) -> {
                    if (reached.add(next)) {
                        unread.push(type);
                    }
                });
            }
            return reached;
        });
    }

    /** Returns the types of these names, in the order of the names' text. */
    Stream<TypeDescription> sorted(Set<String> names) {
        return names.stream().sorted().map(name -> find(name).orElseThrow());
    }

    private Map<String, TypeDescription> neighbours(TypeDescription type) {
        return neighbours.computeIfAbsent(
                type.name(),
                name -> relationships(type).stream()
                        .flatMap(field -> family(field.target().orElseThrow()))
                        .collect(Collectors.toMap(TypeDescription::name, each -> each, (first, second) -> first)));
    }
}

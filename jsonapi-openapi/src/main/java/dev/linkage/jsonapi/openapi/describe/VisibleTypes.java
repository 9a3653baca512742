package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The types as one description may show them. Every field that it names comes from here. */
final class VisibleTypes {

    private final JsonApi api;
    private final Map<String, List<FieldDescription>> fields = new HashMap<>();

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

    /** Returns the types that an include from this one can reach, with their subtypes, by name. */
    List<TypeDescription> includable(TypeDescription start) {
        Map<String, TypeDescription> reached = new TreeMap<>();
        Deque<TypeDescription> unread = new ArrayDeque<>(family(start).toList());
        while (!unread.isEmpty()) {
            relationships(unread.pop()).stream()
                    .flatMap(field -> family(field.target().orElseThrow()))
                    .filter(type -> reached.putIfAbsent(type.name(), type) == null)
                    .forEach(unread::push);
        }
        return List.copyOf(reached.values());
    }
}

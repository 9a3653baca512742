package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.Accessors;
import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a class says by the accessors that it has for some fields, and not for others. */
record Encapsulation(Class<?> type) {
    /** Returns whether a field has no getter, where others have. */
    boolean lacksGetter(String name) {
        return lacks(name, method -> method.getParameterCount() == 0 && Modifier.isPublic(method.getModifiers()), true);
    }

    /** Returns whether a field has no setter, where others have. One for the id alone says nothing. */
    boolean lacksSetter(String name) {
        return lacks(
                name,
                method -> method.getParameterCount() == 1
                        && !Modifier.isPrivate(method.getModifiers())
                        && !method.getName().matches("(get|is|with)\\p{Lu}.*"),
                false);
    }

    /** A field of the package may be meant for use as it is, so it counts only where most fields have an accessor. */
    private boolean lacks(String name, Predicate<Method> kind, boolean idCounts) {
        List<Method> accessors = Accessors.lineage(type)
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && kind.test(method))
                .toList();
        Predicate<Field> hasAccessor = field -> {
            Set<String> names = namesOf(field.getName());
            return accessors.stream().anyMatch(method -> Accessors.isFor(method.getName(), names));
        };
        Field own =
                Accessors.fields(type, Set.of(Names.loose(name))).findFirst().orElse(null);
        if (own == null || Modifier.isPublic(own.getModifiers()) || hasAccessor.test(own)) {
            return false;
        }
        List<Field> all = Accessors.lineage(type)
                .flatMap(each -> Stream.of(each.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !field.getName().startsWith("$"))
                .filter(field -> idCounts || !field.getName().equals("id"))
                .toList();
        long reached = all.stream().filter(hasAccessor).count();
        boolean closed = Modifier.isPrivate(own.getModifiers())
                || Modifier.isProtected(own.getModifiers())
                || isEnhanced(own.getDeclaringClass());
        return reached > (closed ? 0 : all.size() / 2);
    }

    /** Hibernate's bytecode enhancement opens private fields to their package. */
    private static boolean isEnhanced(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .anyMatch(method -> method.getName().startsWith("$$_hibernate_read_"));
    }

    /** The setter of {@code isActive} is {@code setActive}. */
    private static Set<String> namesOf(String field) {
        return Stream.of(field, field.replaceFirst("^is(?=\\p{Lu})", ""))
                .map(Names::loose)
                .collect(Collectors.toSet());
    }
}

package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;

/** Pairs the fields and methods that Jackson uses with the properties that others know. */
public final class Accessors {

    private static final Pattern PREFIX = Pattern.compile("^(get|set|is|with)(?=.)");

    private Accessors() {}

    /** Returns the loose names that the property of a field or method may have in Java. */
    public static Set<String> namesOf(BeanProperty property) {
        AnnotatedMember accessor = property.getMember();
        String name = accessor == null || accessor.getName().isEmpty() ? property.getName() : accessor.getName();
        return accessor instanceof AnnotatedMethod
                ? Stream.of(name, PREFIX.matcher(name).replaceFirst(""))
                        .map(Names::loose)
                        .collect(Collectors.toSet())
                : Set.of(Names.loose(name));
    }

    /** Returns the methods of a class that get, or else set, a property. */
    static Stream<AnnotatedMethod> methods(AnnotatedClass type, Set<String> looseNames, int parameters) {
        return StreamSupport.stream(type.memberMethods().spliterator(), false)
                .filter(method -> method.getParameterCount() == parameters
                        && PREFIX.matcher(method.getName()).find())
                .filter(method -> looseNames.contains(Names.loose(method.getName()))
                        || looseNames.contains(
                                Names.loose(PREFIX.matcher(method.getName()).replaceFirst(""))));
    }

    public static Stream<Field> fields(Class<?> type, Set<String> looseNames) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.of(each.getDeclaredFields()))
                .filter(field ->
                        !Modifier.isStatic(field.getModifiers()) && looseNames.contains(Names.loose(field.getName())));
    }

    /** Returns whether a serializer or the like is Jackson's own, and so does what Jackson documents. */
    static boolean isJacksons(Object part) {
        return part.getClass().getName().startsWith("tools.jackson.");
    }
}

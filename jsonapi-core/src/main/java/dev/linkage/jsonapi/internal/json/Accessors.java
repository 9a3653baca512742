package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.ser.BeanPropertyWriter;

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
                .filter(method -> isFor(method.getName(), looseNames));
    }

    /** Returns whether a method is named after a property, with or without a prefix such as {@code get}. */
    public static boolean isFor(String method, Set<String> looseNames) {
        return looseNames.contains(Names.loose(method))
                || looseNames.contains(Names.loose(PREFIX.matcher(method).replaceFirst("")));
    }

    /** Returns the name of the field that Jackson reads for a property, or that its getter is named after. */
    public static String javaNameOf(BeanPropertyWriter property) {
        String name = property.getMember().getName();
        String bare =
                property.getMember() instanceof AnnotatedMethod ? name.replaceFirst("^(get|is)(?=\\p{Lu})", "") : name;
        return bare.equals(name) ? name : Character.toLowerCase(bare.charAt(0)) + bare.substring(1);
    }

    /** Returns a class and its superclasses, but for {@code Object}. */
    public static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.iterate(type, each -> each != null && each != Object.class, Class::getSuperclass);
    }

    public static boolean isOfTheJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    public static Stream<Field> fields(Class<?> type, Set<String> looseNames) {
        return lineage(type)
                .flatMap(each -> Stream.of(each.getDeclaredFields()))
                .filter(field ->
                        !Modifier.isStatic(field.getModifiers()) && looseNames.contains(Names.loose(field.getName())));
    }

    /** Returns whether a serializer or the like is Jackson's own, and so does what Jackson documents. */
    static boolean isJacksons(Object part) {
        return part.getClass().getName().startsWith("tools.jackson.");
    }
}

package dev.linkage.jsonapi.internal.body;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A constructor or factory method whose parameters have names.
 *
 * @param names the Java name of the property that each parameter takes
 * @param isMarked whether an annotation says to use it
 */
record Creator(Executable executable, List<String> names, boolean isMarked) {

    Creator {
        executable.trySetAccessible();
    }

    static Creator canonical(Class<?> record) throws NoSuchMethodException {
        RecordComponent[] components = record.getRecordComponents();
        return new Creator(
                record.getDeclaredConstructor(
                        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new)),
                Arrays.stream(components).map(RecordComponent::getName).toList(),
                false);
    }

    /**
     * Returns all that a class has.
     *
     * @param javaName gives the Java name for a name in {@code @JsonProperty}
     */
    static List<Creator> allOf(Class<?> type, UnaryOperator<String> javaName) throws ReflectiveOperationException {
        List<Executable> candidates = Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredConstructors())
                                .filter(any -> !Modifier.isAbstract(type.getModifiers())),
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(method -> Modifier.isStatic(method.getModifiers())
                                        && method.isAnnotationPresent(JsonCreator.class)))
                .filter(each -> !each.isSynthetic())
                .toList();
        List<Creator> creators = new ArrayList<>();
        for (Executable candidate : candidates) {
            JsonCreator mark = candidate.getAnnotation(JsonCreator.class);
            boolean takesProperties = mark == null
                    || mark.mode() == JsonCreator.Mode.DEFAULT
                    || mark.mode() == JsonCreator.Mode.PROPERTIES;
            List<String> listed = constructorProperties(candidate);
            List<String> names = listed != null ? listed : parameterNames(candidate, javaName);
            if (takesProperties && names.size() == candidate.getParameterCount()) {
                boolean annotated = Arrays.stream(candidate.getParameters())
                        .anyMatch(parameter -> parameter.isAnnotationPresent(JsonProperty.class));
                creators.add(new Creator(candidate, names, mark != null || listed != null || annotated));
            }
        }
        return creators;
    }

    Class<?> typeAt(int position) {
        return executable.getParameterTypes()[position];
    }

    Object invoke(@Nullable Object[] arguments) throws ReflectiveOperationException {
        return executable instanceof Constructor<?> constructor
                ? constructor.newInstance(arguments)
                : ((Method) executable).invoke(null, arguments);
    }

    /** Leaves out each parameter that has no name. */
    private static List<String> parameterNames(Executable executable, UnaryOperator<String> javaName) {
        List<String> names = new ArrayList<>();
        for (Parameter parameter : executable.getParameters()) {
            JsonProperty property = parameter.getAnnotation(JsonProperty.class);
            if (property != null && !property.value().isEmpty()) {
                names.add(javaName.apply(property.value()));
            } else if (parameter.isNamePresent() && !parameter.isImplicit() && !parameter.isSynthetic()) {
                names.add(parameter.getName());
            }
        }
        return names;
    }

    /** The annotation is found by its name, so that core needs no {@code java.desktop}. */
    private static @Nullable List<String> constructorProperties(Executable executable)
            throws ReflectiveOperationException {
        for (Annotation annotation : executable.getAnnotations()) {
            if (annotation.annotationType().getName().equals("java.beans.ConstructorProperties")) {
                return List.of((String[])
                        annotation.annotationType().getMethod("value").invoke(annotation));
            }
        }
        return null;
    }
}

package dev.linkage.jsonapi.hibernate.internal.bean;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the annotations of Bean Validation. By name, since its API may be absent. */
final class ValidationMarks {
    private ValidationMarks() {}

    /** Returns whether a property has a constraint, or its class has one that may read any property. */
    static boolean mayRead(Class<?> owner, @Nullable Field field, @Nullable Method getter) {
        Stream<AnnotatedElement> derived = EntityClasses.lineage(owner)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> isConstrained(method) && AccessorBytecode.fieldOf(method) == null)
                .map(AnnotatedElement.class::cast);
        return isConstrained(field)
                || isConstrained(getter)
                || Stream.concat(EntityClasses.lineage(owner), derived).anyMatch(ValidationMarks::isConstrained);
    }

    private static boolean isConstrained(@Nullable AnnotatedElement element) {
        return element != null
                && Stream.of(element.getDeclaredAnnotations())
                        .map(Annotation::annotationType)
                        // A repeated constraint is in a list that is nested in its own type.
                        .map(type -> type.getSimpleName().equals("List") && type.getEnclosingClass() != null
                                ? type.getEnclosingClass()
                                : type)
                        .filter(type -> !type.getSimpleName().equals("NotNull"))
                        .flatMap(type -> Stream.of(type.getAnnotations()))
                        .anyMatch(meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"));
    }
}

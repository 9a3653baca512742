package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * A value that is read from a whole object: a property of a plain class, or a computed attribute.
 *
 * @param isHiddenIn tells the objects whose own class hides it
 */
record ObjectProperty(
        String name,
        JavaType javaType,
        Getter getter,
        boolean hasDefault,
        boolean required,
        Predicate<Object> isHiddenIn)
        implements Property {

    static ObjectProperty computed(String name, JavaType type, Function<Object, ? extends @Nullable Object> function) {
        return new ObjectProperty(name, type, Getter.of(function), true, false, any -> false);
    }

    @Override
    public @Nullable Object read(Object object) {
        return isHiddenIn.test(object) ? Mapping.Missing.ABSENT : getter.get(object);
    }

    @Override
    public boolean isNullable() {
        return !javaType.isPrimitive() && !required;
    }

    @Override
    public boolean isComparable() {
        Class<?> type =
                Scalar.boxed((javaType.isReferenceType() ? javaType.getReferencedType() : javaType).getRawClass());
        return Comparable.class.isAssignableFrom(type) || type == Object.class;
    }
}

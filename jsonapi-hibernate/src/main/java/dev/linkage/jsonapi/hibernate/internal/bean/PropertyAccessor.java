package dev.linkage.jsonapi.hibernate.internal.bean;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Optional;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.jspecify.annotations.Nullable;

/** Reaches an attribute as the application would: through its getter and setter, or else through its field. */
public final class PropertyAccessor {

    private final AttributeMapping attribute;
    private final Class<?> type;
    private final @Nullable Method getter;
    private final @Nullable Method setter;

    public PropertyAccessor(Class<?> owner, AttributeMapping attribute) {
        this.attribute = attribute;
        this.type = EntityClasses.boxed(attribute.getJavaType().getJavaTypeClass());
        Method found = EntityClasses.getter(owner, attribute.getAttributeName());
        this.getter = found != null && fits(found.getReturnType()) ? opened(found) : null;
        this.setter = opened(EntityClasses.setter(owner, attribute.getAttributeName(), type));
    }

    /** Returns whether a getter gives values of the attribute. That of a generic superclass has a wider type. */
    private boolean fits(Class<?> returned) {
        return type.isAssignableFrom(EntityClasses.boxed(returned))
                || returned.isAssignableFrom(type)
                || returned == Optional.class;
    }

    private static @Nullable Method opened(@Nullable Method method) {
        return method != null && method.trySetAccessible() ? method : null;
    }

    /** Returns whether {@link #get} on a loaded instance of this class returns just what the column holds. */
    public boolean isPlainIn(Class<?> concrete) {
        String name = attribute.getAttributeName();
        String stored = name;
        if (attribute.getPropertyAccess().getSetter().getMethod() != null) {
            Method loading = EntityClasses.setter(concrete, name, type);
            stored = loading == null ? null : AccessorBytecode.fieldOf(loading);
        }
        Method reading = getter == null ? null : EntityClasses.getter(concrete, name);
        return stored != null && stored.equals(reading == null ? name : AccessorBytecode.fieldOf(reading));
    }

    public @Nullable Object get(Object object) {
        if (getter == null) {
            return attribute.getValue(object);
        }
        Object value = call(getter, object);
        return value instanceof Optional<?> optional && type != Optional.class ? optional.orElse(null) : value;
    }

    public void set(Object object, @Nullable Object value) {
        if (setter == null) {
            EntityClasses.set(attribute, object, value);
        } else {
            call(setter, object, value);
        }
    }

    private static @Nullable Object call(Method method, Object object, @Nullable Object... arguments) {
        try {
            return method.invoke(object, arguments);
        } catch (InvocationTargetException failure) {
            if (failure.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new IllegalStateException(method + " failed", failure);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(method + " is not accessible", failure);
        }
    }
}

package dev.linkage.jsonapi.hibernate.internal.bean;

import dev.linkage.jsonapi.internal.common.Masking;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.Supplier;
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
        Field stored = storedIn(concrete);
        Method reading = getter == null ? null : EntityClasses.override(concrete, getter);
        return stored != null && (reading == null || stored.equals(AccessorBytecode.fieldOf(reading)));
    }

    /** Returns whether {@link #get} gives what a getter of this class would. */
    public boolean gives(Class<?> concrete, Method other) {
        Field stored = storedIn(concrete);
        return (getter != null && getter.getName().equals(other.getName()))
                || (stored != null
                        && isPlainIn(concrete)
                        && stored.equals(AccessorBytecode.fieldOf(EntityClasses.override(concrete, other))));
    }

    /**
     * Returns whether a getter of this class may hide part of what is stored.
     *
     * @param blanks makes an instance to try it on, or gives null
     */
    public boolean isMaskedBy(Class<?> concrete, Method declared, Supplier<@Nullable Object> blanks) {
        Method other = EntityClasses.override(concrete, declared);
        Field stored = storedIn(concrete);
        if (stored != null && stored.equals(AccessorBytecode.fieldOf(other))) {
            return false;
        }
        // Hibernate stores what this getter gives, so the column holds no more.
        if (EntityClasses.member(attribute) instanceof Method mapped
                && mapped.getName().equals(other.getName())
                && stored == null) {
            return false;
        }
        if (!AccessorBytecode.dependsOnlyOn(stored, concrete, other)) {
            return true;
        }
        Object blank = Masking.canTry(type) && other.trySetAccessible() ? blanks.get() : null;
        return blank != null
                && Masking.masks(type, sample -> {
                    attribute.setValue(blank, sample);
                    return call(other, blank);
                });
    }

    /** Returns the field that Hibernate puts the column's value in, unless a setter does more than that. */
    private @Nullable Field storedIn(Class<?> concrete) {
        Method loading = attribute.getPropertyAccess().getSetter().getMethod();
        if (loading != null) {
            return AccessorBytecode.fieldOf(EntityClasses.override(concrete, loading));
        }
        return EntityClasses.member(attribute) instanceof Field field
                ? field
                : EntityClasses.field(concrete, attribute.getAttributeName());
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

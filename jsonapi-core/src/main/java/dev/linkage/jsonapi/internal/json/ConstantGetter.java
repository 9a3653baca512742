package dev.linkage.jsonapi.internal.json;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/**
 * A template that {@link Getter} defines anew for each property. The JIT inlines a method handle only when it is a
 * constant, so each copy of this class holds its own in a static field.
 */
final class ConstantGetter extends Getter {

    private static final @Nullable MethodHandle BOXED = classData(0);
    private static final @Nullable MethodHandle UNBOXED = classData(1);

    @Override
    public @Nullable Object get(Object object) {
        return invoke(requireNonNull(BOXED), object);
    }

    @Override
    public long getLong(Object object) {
        try {
            return (long) requireNonNull(UNBOXED).invokeExact(object);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static @Nullable Object invoke(MethodHandle handle, Object object) {
        try {
            return (Object) handle.invokeExact(object);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException runtime ? runtime : new UndeclaredThrowableException(failure);
    }

    private static @Nullable MethodHandle classData(int index) {
        try {
            return MethodHandles.classDataAt(MethodHandles.lookup(), "_", MethodHandle.class, index);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}

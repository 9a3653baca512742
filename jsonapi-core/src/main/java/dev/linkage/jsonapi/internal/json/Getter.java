package dev.linkage.jsonapi.internal.json;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one value of an object. */
public abstract class Getter {

    public static final long NO_NUMBER = Long.MIN_VALUE;

    private static final byte @Nullable [] TEMPLATE = template();

    Getter() {}

    public abstract @Nullable Object get(Object object);

    /** Reads a whole number without boxing it. {@link #NO_NUMBER} stands for null, as well as for itself. */
    public long getLong(Object object) {
        return unbox(get(object));
    }

    static long unbox(@Nullable Object number) {
        if (number instanceof Integer integer) {
            return integer;
        }
        return number == null ? NO_NUMBER : ((Number) number).longValue();
    }

    public static Getter of(Function<Object, ? extends @Nullable Object> function) {
        return new Getter() {
            @Override
            public @Nullable Object get(Object object) {
                return function.apply(object);
            }
        };
    }

    /**
     * Returns a getter for a field or method, which the JIT compiles to a plain access.
     *
     * @throws IllegalAccessException if its module does not let Linkage in
     */
    public static Getter of(Member member) throws IllegalAccessException {
        ((AccessibleObject) member).trySetAccessible();
        Getter.class.getModule().addReads(member.getDeclaringClass().getModule());
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle handle = member instanceof Method method
                ? lookup.unreflect(method)
                : lookup.unreflectGetter((java.lang.reflect.Field) member);
        MethodHandle boxed = handle.asType(MethodType.methodType(Object.class, Object.class));
        if (TEMPLATE == null) {
            return of(object -> ConstantGetter.invoke(boxed, object));
        }
        try {
            MethodHandle unboxed = handle.type().returnType().isPrimitive()
                    ? MethodHandles.explicitCastArguments(handle, MethodType.methodType(long.class, Object.class))
                    : MethodHandles.filterReturnValue(
                            boxed,
                            lookup.findStatic(Getter.class, "unbox", MethodType.methodType(long.class, Object.class)));
            return (Getter) lookup.defineHiddenClassWithClassData(TEMPLATE, List.of(boxed, unboxed), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Can't make a getter for " + member, e);
        }
    }

    /** Returns null where class files can't be read, as in a native image. */
    private static byte @Nullable [] template() {
        try (InputStream in = Getter.class.getResourceAsStream("ConstantGetter.class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

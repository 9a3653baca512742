package dev.linkage.jsonapi.internal.common;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The primary constructor of a Kotlin class, found without Kotlin's own reflection.
 *
 * @param names the names of its parameters
 * @param withDefaults its twin that also takes a bit for each parameter that is left out, if any has a default
 */
public record KotlinConstructor(
        Constructor<?> primary,
        List<String> names,
        @Nullable Constructor<?> withDefaults) {
    public static boolean isKotlin(Class<?> type) {
        return metadataOf(type).isPresent();
    }

    private static Optional<Annotation> metadataOf(Class<?> type) {
        return Stream.of(type.getDeclaredAnnotations())
                .filter(mark -> mark.annotationType().getName().equals("kotlin.Metadata"))
                .findFirst();
    }

    /** Returns null unless the class is Kotlin's, and has a constructor whose parameters are all properties. */
    public static @Nullable KotlinConstructor of(Class<?> type) {
        if (!isKotlin(type) || Modifier.isAbstract(type.getModifiers())) {
            return null;
        }
        List<String> signatures = signaturesOf(type);
        return Stream.of(type.getDeclaredConstructors())
                .filter(each -> !each.isSynthetic() && (each.getParameterCount() > 0 || signatures.indexOf("()V") == 0))
                .map(each -> new KotlinConstructor(each, namesOf(each), twinOf(each)))
                .filter(each -> each.names.size() == each.primary.getParameterCount())
                .max(Comparator.<KotlinConstructor, Boolean>comparing(
                                each -> signatures.indexOf(signatureOf(each.primary)) == 0)
                        .thenComparingInt(each -> each.names.size()))
                .filter(each -> !each.names.isEmpty())
                .orElse(null);
    }

    /** The texts in Kotlin's metadata have the signatures of the constructors before those of the functions, and the primary one's first. */
    private static List<String> signaturesOf(Class<?> type) {
        Annotation metadata = metadataOf(type).orElseThrow();
        try {
            return Stream.of(
                            (String[]) metadata.annotationType().getMethod("d2").invoke(metadata))
                    .filter(text -> text.matches("\\(.*\\)V"))
                    .toList();
        } catch (ReflectiveOperationException unknownFormat) {
            return List.of();
        }
    }

    private static String signatureOf(Constructor<?> constructor) {
        return MethodType.methodType(void.class, constructor.getParameterTypes())
                .toMethodDescriptorString();
    }

    /** The properties of a primary constructor are the first fields of its class, in their order. */
    private static List<String> namesOf(Constructor<?> constructor) {
        List<Field> fields = Stream.<Class<?>>iterate(
                        constructor.getDeclaringClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
        Parameter[] parameters = constructor.getParameters();
        return IntStream.range(0, Math.min(parameters.length, fields.size()))
                .boxed()
                .flatMap(i -> parameters[i].isNamePresent()
                        ? fields.stream()
                                .filter(field -> field.getName().equals(parameters[i].getName()))
                                .limit(1)
                        : Stream.of(fields.get(i))
                                .filter(field -> field.getType() == parameters[i].getType()
                                        && field.getDeclaringClass() == constructor.getDeclaringClass()))
                .map(Field::getName)
                .toList();
    }

    private static @Nullable Constructor<?> twinOf(Constructor<?> primary) {
        int count = primary.getParameterCount();
        return Stream.of(primary.getDeclaringClass().getDeclaredConstructors())
                .filter(each -> each.isSynthetic() && each.getParameterCount() == count + masksFor(count) + 1)
                .filter(each ->
                        Arrays.equals(each.getParameterTypes(), 0, count, primary.getParameterTypes(), 0, count))
                .findFirst()
                .orElse(null);
    }

    private static int masksFor(int parameters) {
        return (parameters + Integer.SIZE - 1) / Integer.SIZE;
    }

    /** Makes an object. A parameter that is not given takes its default if it has one, and otherwise its argument. */
    public Object newInstance(@Nullable Object[] arguments, IntPredicate isGiven) throws ReflectiveOperationException {
        Constructor<?> chosen = Objects.requireNonNullElse(withDefaults, primary);
        @Nullable Object[] all = Arrays.copyOf(arguments, chosen.getParameterCount());
        int[] masks = new int[withDefaults == null ? 0 : masksFor(arguments.length)];
        for (int i = 0; i < arguments.length && masks.length > 0; i++) {
            masks[i / Integer.SIZE] |= isGiven.test(i) ? 0 : 1 << i;
        }
        for (int i = 0; i < masks.length; i++) {
            all[arguments.length + i] = masks[i];
        }
        chosen.trySetAccessible();
        return chosen.newInstance(all);
    }

    /** Returns the argument for a parameter that is not given: zero, null, or a new collection. */
    public @Nullable Object emptyAt(int position) {
        Class<?> type = primary.getParameterTypes()[position];
        if (type == List.class || type == Collection.class) {
            return new ArrayList<>();
        }
        return type == Set.class ? new LinkedHashSet<>() : Array.get(Array.newInstance(type, 1), 0);
    }
}

package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes many objects of one class, as an {@link ObjectAssembler} would, with each slot looked up once. It is for what a
 * server has sent, so it also fills fields that have no setter. Thread-safe.
 */
public final class PreparedAssembler {
    /** Stands for a null among the values, where null itself is a value that was not sent. */
    public static final Object NULL = new Object();

    private final ObjectAssembler assembler;
    private final Creator creator;
    private final @Nullable Object[] defaults;

    /**
     * Where the class takes one value.
     *
     * @param position that among the creator's parameters, if it has no mutator
     * @param isEarly whether the value must be there before the object is
     */
    public record Slot(
            Type type,
            Class<?> rawType,
            int position,
            @Nullable AccessibleObject mutator,
            boolean isEarly) {}

    /**
     * Prepares for a class.
     *
     * @param javaName gives the Java name for a name on the wire
     * @throws IllegalArgumentException if the class can't be built
     */
    public PreparedAssembler(Class<?> type, UnaryOperator<String> javaName) {
        this.assembler = ObjectAssembler.toCreate(type, javaName);
        this.creator = requireNonNull(assembler.creator);
        this.defaults = new Object[creator.names().size()];
        for (int i = 0; i < defaults.length; i++) {
            Class<?> parameter = creator.typeAt(i);
            defaults[i] =
                    parameter.isPrimitive() || parameter == Optional.class ? ObjectAssembler.empty(parameter) : null;
        }
    }

    /** Returns the slot of a property. Of several setters, it prefers one that takes a given class. */
    public @Nullable Slot slot(String name, Class<?> given) {
        int position = assembler.positionOf(name);
        if (position >= 0) {
            Parameter parameter = creator.executable().getParameters()[position];
            return new Slot(parameter.getParameterizedType(), parameter.getType(), position, null, true);
        }
        Method setter = assembler.builder != null ? assembler.builder.methodFor(name) : setter(name, given);
        if (setter != null) {
            return new Slot(
                    setter.getGenericParameterTypes()[0],
                    setter.getParameterTypes()[0],
                    -1,
                    ObjectAssembler.open(setter),
                    assembler.builder != null);
        }
        return assembler
                .fields(name)
                .filter(field -> assembler.builder == null)
                .filter(field -> !Modifier.isFinal(field.getModifiers()) || isContainer(field.getType()))
                .findFirst()
                .map(field -> new Slot(field.getGenericType(), field.getType(), -1, ObjectAssembler.open(field), false))
                .orElse(null);
    }

    private @Nullable Method setter(String name, Class<?> given) {
        return Stream.of(assembler.type.getMethods())
                .filter(method -> method.getParameterCount() == 1
                        && !method.isBridge()
                        && !Modifier.isStatic(method.getModifiers()))
                .filter(method -> Names.loose(method.getName()).equals(Names.loose("set" + name)))
                .max(Comparator.<Method, Boolean>comparing(method ->
                                Scalar.boxed(method.getParameterTypes()[0]).isAssignableFrom(Scalar.boxed(given)))
                        .thenComparing(Method::toString))
                .orElse(null);
    }

    private static boolean isContainer(Class<?> type) {
        return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }

    /**
     * Makes an object, with a value or none for each slot.
     *
     * @throws InvocationTargetException if the class refuses
     */
    public Object create(Slot[] slots, @Nullable Object[] values) throws ReflectiveOperationException {
        Object object = construct(slots, values);
        for (int i = 0; i < slots.length; i++) {
            Object value = values[i];
            if (value != null && slots[i].mutator != null) {
                Object result = set(object, slots[i], value);
                // A builder's method may return a new builder.
                object = assembler.builder != null && assembler.type.isInstance(result)
                        ? requireNonNull(result)
                        : object;
            }
        }
        return assembler.builder == null ? object : assembler.builder.build(object);
    }

    /** A collection that was not sent is null, so that nobody takes it for empty, unless the class insists. */
    private Object construct(Slot[] slots, @Nullable Object[] values) throws ReflectiveOperationException {
        @Nullable Object[] arguments = defaults.clone();
        boolean[] given = new boolean[arguments.length];
        for (int i = 0; i < slots.length && arguments.length > 0; i++) {
            if (values[i] != null && slots[i].mutator == null) {
                arguments[slots[i].position] = argument(slots[i], values[i]);
                given[slots[i].position] = true;
            }
        }
        try {
            return invoke(arguments, given);
        } catch (InvocationTargetException refusal) {
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = given[i] ? arguments[i] : ObjectAssembler.empty(creator.typeAt(i));
            }
            return invoke(arguments, given);
        }
    }

    private Object invoke(@Nullable Object[] arguments, boolean[] given) throws ReflectiveOperationException {
        return assembler.kotlin == null
                ? creator.invoke(arguments)
                : assembler.kotlin.newInstance(arguments, i -> given[i]);
    }

    /** Sets a slot that has a mutator, and returns what a setter does. A final collection gets the value's content. */
    @SuppressWarnings("unchecked") // The value is of the field's own type.
    public @Nullable Object set(Object object, Slot slot, Object value) throws ReflectiveOperationException {
        Object argument = argument(slot, value);
        if (slot.mutator instanceof Method setter) {
            return setter.invoke(object, argument);
        }
        Field field = (Field) requireNonNull(slot.mutator);
        if (!Modifier.isFinal(field.getModifiers())) {
            field.set(object, argument);
        } else if (argument instanceof Collection<?> content) {
            Collection<Object> held = (Collection<Object>) field.get(object);
            held.clear();
            held.addAll(content);
        } else if (argument instanceof Map<?, ?> content) {
            Map<Object, Object> held = (Map<Object, Object>) field.get(object);
            held.clear();
            held.putAll(content);
        }
        return null;
    }

    private static @Nullable Object argument(Slot slot, @Nullable Object value) {
        return ObjectAssembler.fitted(slot.rawType, value == NULL ? null : value);
    }
}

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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes many objects of one class, as an {@link ObjectAssembler} would, with each slot looked up once. It is for what a
 * server has sent, so it also fills fields that have no setter. Thread-safe.
 */
public final class PreparedAssembler {
    /** Stands for a null among the values, where null itself is a value that was not sent. */
    public static final Object NULL = new Object();

    private static final Map<Class<?>, Object> NOTHING = Map.of(
            Optional.class,
            Optional.empty(),
            OptionalInt.class,
            OptionalInt.empty(),
            OptionalLong.class,
            OptionalLong.empty(),
            OptionalDouble.class,
            OptionalDouble.empty());

    private final ObjectAssembler assembler;
    private final Creator creator;
    private final @Nullable Object[] defaults;
    private final List<BeanPropertyDefinition> properties;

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
    public PreparedAssembler(Class<?> type, UnaryOperator<String> javaName, JsonMapper mapper) {
        JavaType described = mapper.constructType(type);
        ClassIntrospector introspector = mapper.deserializationConfig().classIntrospectorInstance();
        this.properties = introspector
                .introspectForDeserialization(described, introspector.introspectClassAnnotations(described))
                .findProperties();
        this.assembler = ObjectAssembler.toCreate(type, javaName);
        this.creator = requireNonNull(assembler.creator);
        this.defaults = new Object[creator.names().size()];
        for (int i = 0; i < defaults.length; i++) {
            Class<?> parameter = creator.typeAt(i);
            defaults[i] = parameter.isPrimitive() ? ObjectAssembler.empty(parameter) : NOTHING.get(parameter);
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
                .findFirst()
                .map(field -> new Slot(field.getGenericType(), field.getType(), -1, ObjectAssembler.open(field), false))
                .orElse(null);
    }

    /** The mapper's own choice comes first, since an annotation can make any method a setter. */
    private @Nullable Method setter(String name, Class<?> given) {
        for (BeanPropertyDefinition property : properties) {
            if (property.hasSetter()
                    && Stream.of(
                                    property.getInternalName(),
                                    property.hasGetter()
                                            ? property.getGetter().getName().replaceFirst("^(get|is)", "")
                                            : "")
                            .anyMatch(each -> Names.loose(each).equals(Names.loose(name)))) {
                return property.getSetter().getAnnotated();
            }
        }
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

    /** Sets a slot that has a mutator, and returns what a setter does. A final collection is filled, since others may hold it. */
    @SuppressWarnings("unchecked") // The value is of the field's own type.
    public @Nullable Object set(Object object, Slot slot, Object value) throws ReflectiveOperationException {
        Object argument = argument(slot, value);
        if (slot.mutator instanceof Method setter) {
            return setter.invoke(object, argument);
        }
        Field field = (Field) requireNonNull(slot.mutator);
        Object held = Modifier.isFinal(field.getModifiers()) ? field.get(object) : null;
        if (held instanceof Collection<?> own && argument instanceof Collection<?> content && emptied(own)) {
            ((Collection<Object>) own).addAll(content);
        } else {
            field.set(object, argument);
        }
        return null;
    }

    private static boolean emptied(Collection<?> collection) {
        try {
            // Some fixed ones let themselves be cleared, since they are empty.
            collection.clear();
            return !collection.getClass().getName().startsWith("java.util.Collections$Empty");
        } catch (UnsupportedOperationException fixed) {
            return false;
        }
    }

    private static @Nullable Object argument(Slot slot, @Nullable Object value) {
        return value == NULL ? NOTHING.get(slot.rawType) : ObjectAssembler.fitted(slot.rawType, value);
    }
}

package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.KotlinConstructor;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes or changes objects of one class. A slot is where it takes a value: a creator's parameter, a setter or a field. */
final class ObjectAssembler {

    final Class<?> type;

    /** Null for a bean that is changed in place. */
    final @Nullable Creator creator;

    /** How the class's objects are made, where {@link #type} is that of their builder. */
    final @Nullable BuilderMethods builder;

    final @Nullable KotlinConstructor kotlin;

    private ObjectAssembler(Class<?> type, @Nullable Creator creator) {
        this(type, creator, null, null);
    }

    private ObjectAssembler(
            Class<?> type,
            @Nullable Creator creator,
            @Nullable BuilderMethods builder,
            @Nullable KotlinConstructor kotlin) {
        this.builder = builder;
        this.kotlin = kotlin;
        this.type = type;
        this.creator = creator;
    }

    /** Returns the assembler for an object that exists. */
    static ObjectAssembler toChange(Class<?> type) {
        return new ObjectAssembler(type, type.isRecord() ? reflecting(type, () -> Creator.canonical(type)) : null);
    }

    /**
     * Returns the assembler for a new object.
     *
     * @param javaName gives the Java name for a name on the wire
     * @throws IllegalArgumentException if the class can't be built
     */
    static ObjectAssembler toCreate(Class<?> type, UnaryOperator<String> javaName) {
        BuilderMethods builder = BuilderMethods.of(type);
        KotlinConstructor kotlin = KotlinConstructor.of(type);
        if (builder == null && kotlin != null) {
            return new ObjectAssembler(type, new Creator(kotlin.primary(), kotlin.names(), false), null, kotlin);
        }
        if (builder == null && type.isRecord()) {
            return toChange(type);
        }
        Class<?> made = builder == null ? type : builder.type();
        ObjectAssembler bare = new ObjectAssembler(made, null, builder, null);
        return new ObjectAssembler(
                made, reflecting(made, () -> bare.choose(Creator.allOf(made, javaName))), builder, null);
    }

    /** Returns the class of the slot with a name in any style, or null if there is none. */
    @Nullable
    Class<?> typeOf(String name) {
        int position = positionOf(name);
        if (position >= 0) {
            return requireNonNull(creator).typeAt(position);
        }
        AccessibleObject mutator = mutator(name);
        if (mutator instanceof Method setter) {
            return setter.getParameterTypes()[0];
        }
        return mutator instanceof Field field ? field.getType() : null;
    }

    Object create(Map<String, @Nullable Object> values) {
        return reflecting(type, () -> {
            Object made = set(construct(null, values), values);
            return builder == null ? made : builder.build(made);
        });
    }

    Object change(Object object, Map<String, @Nullable Object> values) {
        return reflecting(type, () -> type.isRecord() ? construct(object, values) : set(object, values));
    }

    /** Returns the members of a relationship in the form that a slot takes. */
    static @Nullable Object holding(Class<?> slot, List<Object> members, boolean toMany) {
        if (!toMany) {
            return members.isEmpty() ? null : members.get(0);
        }
        if (slot.isArray()) {
            return members.toArray((Object[]) Array.newInstance(slot.getComponentType(), 0));
        }
        return slot.isInstance(members) ? members : new LinkedHashSet<>(members);
    }

    /** A bean's constructor without parameters keeps its defaults, so another is used only to reach a final field. */
    private Creator choose(List<Creator> all) throws NoSuchMethodException {
        Optional<Creator> bare =
                all.stream().filter(each -> each.names().isEmpty()).findFirst();
        List<Creator> usable = all.stream()
                .filter(each -> each.isMarked() || takesOnlyFields(each))
                .filter(each -> bare.isEmpty() || each.names().stream().anyMatch(this::isFinal))
                .toList();
        Comparator<Creator> preference = Comparator.comparing(Creator::isMarked)
                .thenComparingInt(each -> each.names().size());
        Creator best = usable.stream().max(preference).or(() -> bare).orElseThrow(NoSuchMethodException::new);
        if (usable.stream().filter(each -> preference.compare(each, best) == 0).count() > 1) {
            return bare.orElseThrow(() -> new NoSuchMethodException("Several constructors fit"));
        }
        return best;
    }

    private boolean takesOnlyFields(Creator candidate) {
        return candidate.names().stream()
                .allMatch(name -> fields(name).findAny().isPresent());
    }

    private boolean isFinal(String name) {
        return mutator(name) == null && fields(name).anyMatch(field -> Modifier.isFinal(field.getModifiers()));
    }

    int positionOf(String name) {
        List<String> names = creator == null ? List.of() : creator.names();
        return IntStream.range(0, names.size())
                .filter(i -> same(names.get(i), name))
                .findFirst()
                .orElse(-1);
    }

    /** Calls the creator. What is not given comes from the base, which is a record, or is empty. */
    private Object construct(@Nullable Object base, Map<String, @Nullable Object> values)
            throws ReflectiveOperationException {
        Creator chosen = requireNonNull(creator);
        @Nullable Object[] arguments = new Object[chosen.names().size()];
        for (int i = 0; i < arguments.length; i++) {
            String parameter = chosen.names().get(i);
            Optional<String> given = values.keySet().stream()
                    .filter(name -> same(name, parameter))
                    .findFirst();
            if (given.isPresent()) {
                arguments[i] = fitted(chosen.typeAt(i), values.get(given.get()));
            } else if (base != null) {
                arguments[i] = open(type.getRecordComponents()[i].getAccessor()).invoke(base);
            } else {
                arguments[i] = kotlin == null ? empty(chosen.typeAt(i)) : kotlin.emptyAt(i);
            }
        }
        return kotlin == null
                ? chosen.invoke(arguments)
                : kotlin.newInstance(
                        arguments,
                        i -> values.keySet().stream()
                                .anyMatch(name -> same(name, chosen.names().get(i))));
    }

    /** Sets the values that the creator does not take. */
    private Object set(Object start, Map<String, @Nullable Object> values) throws ReflectiveOperationException {
        Object object = start;
        for (Map.Entry<String, @Nullable Object> value : values.entrySet()) {
            if (positionOf(value.getKey()) >= 0) {
                continue;
            }
            AccessibleObject mutator = open(requireNonNull(mutator(value.getKey())));
            Object argument = fitted(requireNonNull(typeOf(value.getKey())), value.getValue());
            if (mutator instanceof Method setter) {
                Object result = invoke(setter, object, value.getKey(), argument);
                // A builder's method may return a new builder.
                object = builder != null && type.isInstance(result) ? requireNonNull(result) : object;
            } else {
                ((Field) mutator).set(object, argument);
            }
        }
        return object;
    }

    private static @Nullable Object invoke(Method setter, Object object, String name, @Nullable Object argument)
            throws ReflectiveOperationException {
        try {
            return setter.invoke(object, argument);
        } catch (InvocationTargetException e) {
            throw rejectionOf(name, e);
        }
    }

    private static RuntimeException rejectionOf(@Nullable String name, InvocationTargetException e) {
        return e.getCause() instanceof RuntimeException refusal
                ? new Refused(name, Rejection.of(refusal))
                : new IllegalStateException(e);
    }

    /** The class has refused the value of a slot, or with no name, some of its values. */
    @SuppressWarnings("serial") // It never leaves this package.
    static final class Refused extends RuntimeException {
        final @Nullable String name;
        final Rejection rejection;

        Refused(@Nullable String name, Rejection rejection) {
            super(rejection);
            this.name = name;
            this.rejection = rejection;
        }
    }

    static @Nullable Object empty(Class<?> slot) {
        if (slot == List.class || slot == Set.class) {
            return slot == List.class ? List.of() : Set.of();
        }
        return fitted(slot, Array.get(Array.newInstance(slot, 1), 0));
    }

    static @Nullable Object fitted(Class<?> slot, @Nullable Object value) {
        if (slot == Optional.class) {
            return value instanceof Optional ? value : Optional.ofNullable(value);
        }
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** A private field counts only in a class without any setter, since otherwise a missing one says read-only. */
    private @Nullable AccessibleObject mutator(String name) {
        if (builder != null) {
            return builder.methodFor(name);
        }
        List<Method> setters = Arrays.stream(type.getMethods())
                .filter(method -> method.getName().startsWith("set") && method.getParameterCount() == 1)
                .filter(method -> !method.isBridge() && !Modifier.isStatic(method.getModifiers()))
                .toList();
        for (Method setter : setters) {
            if (same(setter.getName(), "set" + name)) {
                return setter;
            }
        }
        return fields(name)
                .filter(field -> !Modifier.isFinal(field.getModifiers()))
                .filter(field -> setters.isEmpty() || !Modifier.isPrivate(field.getModifiers()))
                .findFirst()
                .orElse(null);
    }

    Stream<Field> fields(String name) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .filter(field -> same(field.getName(), name) && !Modifier.isStatic(field.getModifiers()));
    }

    private static boolean same(String first, String second) {
        return Names.loose(first).equals(Names.loose(second));
    }

    static <T extends AccessibleObject> T open(T member) {
        member.trySetAccessible();
        return member;
    }

    private static <T> T reflecting(Class<?> type, Reflection<T> work) {
        try {
            return work.run();
        } catch (InvocationTargetException e) {
            throw rejectionOf(null, e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "Linkage can't build a " + type.getName() + ". It must be a record, or have a constructor without"
                            + " parameters, or one whose parameters are named by @JsonCreator, @ConstructorProperties or"
                            + " javac -parameters; and its package must be open to dev.linkage.jsonapi.",
                    e);
        }
    }

    private interface Reflection<T> {
        T run() throws ReflectiveOperationException;
    }
}

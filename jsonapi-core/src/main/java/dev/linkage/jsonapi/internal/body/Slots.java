package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a class takes values: the components of a record, or the setters and fields of a bean. */
final class Slots {

    private final Class<?> type;

    Slots(Class<?> type) {
        this.type = type;
    }

    /** Returns the class of the slot with a name in any style, or null if there is none. */
    @Nullable
    Class<?> typeOf(String name) {
        if (type.isRecord()) {
            return Arrays.stream(type.getRecordComponents())
                    .filter(component -> same(component.getName(), name))
                    .<Class<?>>map(RecordComponent::getType)
                    .findFirst()
                    .orElse(null);
        }
        AccessibleObject mutator = mutator(name);
        if (mutator instanceof Method setter) {
            return setter.getParameterTypes()[0];
        }
        return mutator instanceof java.lang.reflect.Field field ? field.getType() : null;
    }

    Object create(Map<String, @Nullable Object> values) {
        return reflecting(() -> type.isRecord()
                ? construct(null, values)
                : change(open(type.getDeclaredConstructor()).newInstance(), values));
    }

    Object change(Object object, Map<String, @Nullable Object> values) {
        return reflecting(() -> {
            if (type.isRecord()) {
                return construct(object, values);
            }
            for (Map.Entry<String, @Nullable Object> value : values.entrySet()) {
                AccessibleObject mutator = open(requireNonNull(mutator(value.getKey())));
                Object argument = fitted(requireNonNull(typeOf(value.getKey())), value.getValue());
                if (mutator instanceof Method setter) {
                    setter.invoke(object, argument);
                } else {
                    ((java.lang.reflect.Field) mutator).set(object, argument);
                }
            }
            return object;
        });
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

    private Object construct(@Nullable Object base, Map<String, @Nullable Object> values)
            throws ReflectiveOperationException {
        RecordComponent[] components = type.getRecordComponents();
        @Nullable Object[] arguments = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            RecordComponent component = components[i];
            Optional<String> given = values.keySet().stream()
                    .filter(name -> same(name, component.getName()))
                    .findFirst();
            if (given.isPresent()) {
                arguments[i] = fitted(component.getType(), values.get(given.get()));
            } else {
                arguments[i] = base != null ? open(component.getAccessor()).invoke(base) : empty(component.getType());
            }
        }
        Constructor<?> canonical = type.getDeclaredConstructor(
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        return open(canonical).newInstance(arguments);
    }

    private static @Nullable Object empty(Class<?> slot) {
        if (slot == List.class || slot == Set.class) {
            return slot == List.class ? List.of() : Set.of();
        }
        return fitted(slot, Array.get(Array.newInstance(slot, 1), 0));
    }

    private static @Nullable Object fitted(Class<?> slot, @Nullable Object value) {
        if (slot == Optional.class) {
            return value instanceof Optional ? value : Optional.ofNullable(value);
        }
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** A private field counts only in a class without any setter, since otherwise a missing one says read-only. */
    private @Nullable AccessibleObject mutator(String name) {
        List<Method> setters = Arrays.stream(type.getMethods())
                .filter(method -> method.getName().startsWith("set") && method.getParameterCount() == 1)
                .filter(method -> !method.isBridge() && !Modifier.isStatic(method.getModifiers()))
                .toList();
        for (Method setter : setters) {
            if (same(setter.getName(), "set" + name)) {
                return setter;
            }
        }
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .filter(field ->
                        same(field.getName(), name) && (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)
                .filter(field -> setters.isEmpty() || !Modifier.isPrivate(field.getModifiers()))
                .findFirst()
                .orElse(null);
    }

    private static boolean same(String first, String second) {
        return Names.loose(first).equals(Names.loose(second));
    }

    private static <T extends AccessibleObject> T open(T member) {
        member.trySetAccessible();
        return member;
    }

    private Object reflecting(Reflection work) {
        try {
            return work.run();
        } catch (InvocationTargetException e) {
            // The application's own refusal, which it may have mapped to an error.
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "Linkage can't build a " + type.getName() + ". It must be a record or have a"
                            + " constructor without parameters, in a package that is open to dev.linkage.jsonapi.",
                    e);
        }
    }

    private interface Reflection {
        Object run() throws ReflectiveOperationException;
    }
}

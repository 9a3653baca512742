package dev.linkage.jsonapi.hibernate.twin;

import jakarta.persistence.Entity;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes a value of any ordinary type. Equal seeds give equal values, but never the same object. */
final class Samples {
    private final Random random;

    private Samples(long seed) {
        this.random = new Random(seed);
    }

    /** Returns null for a type of which it knows no value. */
    static Object of(Type type, long seed) {
        try {
            return new Samples(seed).next(type, 0);
        } catch (ReflectiveOperationException | ClassCastException unknown) {
            return null;
        }
    }

    private Object next(Type type, int depth) throws ReflectiveOperationException {
        if (type instanceof ParameterizedType generic) {
            Class<?> raw = (Class<?>) generic.getRawType();
            Object element = Collection.class.isAssignableFrom(raw)
                    ? next(generic.getActualTypeArguments()[0], depth + 1)
                    : null;
            if (element == null) {
                return null;
            }
            Collection<Object> elements = raw == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
            elements.add(element);
            elements.add(next(generic.getActualTypeArguments()[0], depth + 1));
            return elements;
        }
        Class<?> raw = MethodType.methodType((Class<?>) type).wrap().returnType();
        if (raw.isEnum()) {
            return raw.getEnumConstants()[random.nextInt(raw.getEnumConstants().length)];
        }
        return raw.getName().matches("(java|\\[).*") ? scalar(raw) : depth > 4 ? null : object(raw, depth);
    }

    private Object scalar(Class<?> type) {
        int number = 1 + random.nextInt(99);
        LocalDateTime time = LocalDateTime.of(2015, 1, 1, 12, 0)
                .plusDays(random.nextInt(3000))
                .plusSeconds(number);
        return switch (type.getSimpleName()) {
            case "String" -> "t" + Integer.toString(random.nextInt(1_000_000), 36);
            case "Integer" -> number;
            case "Short" -> (short) number;
            case "Long" -> (long) number;
            case "Double" -> number / 4.0;
            case "Float" -> number / 4f;
            case "Boolean" -> random.nextBoolean();
            case "BigDecimal" -> BigDecimal.valueOf(number * 10L + 1, 2);
            case "UUID" -> new UUID(0x4000L + (random.nextLong() << 16), Long.MIN_VALUE + number);
            case "LocalDate" -> time.toLocalDate();
            case "LocalTime" -> time.toLocalTime();
            case "LocalDateTime" -> time;
            case "Instant" -> time.toInstant(ZoneOffset.UTC);
            case "OffsetDateTime" -> time.atOffset(ZoneOffset.ofHours(number % 5));
            case "ZonedDateTime" -> time.atZone(ZoneOffset.UTC);
            case "Date" ->
                type == Date.class ? Date.from(time.toLocalDate().atStartOfDay().toInstant(ZoneOffset.UTC)) : null;
            default -> null;
        };
    }

    private Object object(Class<?> type, int depth) throws ReflectiveOperationException {
        List<Field> fields = Stream.of(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !Modifier.isTransient(field.getModifiers())
                        && !field.getName().startsWith("$"))
                .toList();
        List<Object> values = new ArrayList<>();
        for (Field field : fields) {
            values.add(
                    field.getType().isAnnotationPresent(Entity.class) ? null : next(field.getGenericType(), depth + 1));
        }
        Constructor<?> constructor = type.getDeclaredConstructor(
                type.isRecord() ? fields.stream().map(Field::getType).toArray(Class<?>[]::new) : new Class<?>[0]);
        constructor.setAccessible(true);
        if (type.isRecord()) {
            return constructor.newInstance(values.toArray());
        }
        Object object = constructor.newInstance();
        for (int i = 0; i < fields.size(); i++) {
            if (values.get(i) != null) {
                fields.get(i).setAccessible(true);
                fields.get(i).set(object, values.get(i));
            }
        }
        return object;
    }
}

package dev.linkage.jsonapi.internal.jdbc;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Estimates the memory of a value that has parts: bytes, JSON, a collection, or an object of the application's. */
final class ValueSizes {
    private static final int PART_BYTES = 32;
    private static final int MAX_DEPTH = 32;

    /** The fields that can be read. An entity has none, since it is counted as a row of its own. */
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Class<?>> lineage = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                    .toList();
            boolean entity = lineage.stream()
                    .flatMap(each -> Stream.of(each.getAnnotations()))
                    .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Entity"));
            return lineage.stream()
                    .filter(each -> !entity && !type.isEnum() && !each.getName().matches("(java|org\\.hibernate)\\..*"))
                    .flatMap(each -> Stream.of(each.getDeclaredFields()))
                    .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                            && field.trySetAccessible())
                    .toList();
        }
    };

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));

    private ValueSizes() {}

    static long of(Object value) {
        return value instanceof Temporal || value instanceof Boolean || value instanceof Enum
                ? 0
                : new ValueSizes().sizeOf(value, 0);
    }

    private long sizeOf(@Nullable Object value, int depth) {
        if (value instanceof String text) {
            return 2L * text.length();
        } else if (value instanceof byte[] bytes) {
            return 2L * bytes.length;
        } else if (value instanceof JsonNode node && node.isString()) {
            return sizeOf(node.stringValue(), depth);
        } else if (value == null || value instanceof Number || depth == MAX_DEPTH) {
            return 0;
        }
        long size = 0;
        for (Object part : partsOf(value)) {
            size += PART_BYTES + sizeOf(part, depth + 1);
        }
        return size;
    }

    /** A library's own collection is not opened, since that could load it. */
    private Iterable<?> partsOf(Object value) {
        boolean plain = value.getClass().getName().startsWith("java.util.");
        if (value instanceof JsonNode node) {
            return node;
        } else if (value instanceof Object[] array) {
            return Arrays.asList(array);
        } else if (plain && value instanceof Map<?, ?> map) {
            return map.values();
        } else if (plain && value instanceof Collection<?> collection) {
            return collection;
        }
        List<Field> fields = FIELDS.get(value.getClass());
        return fields.isEmpty() || !seen.add(value)
                ? List.of()
                : fields.stream().map(field -> read(field, value)).toList();
    }

    private static @Nullable Object read(Field field, Object holder) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}

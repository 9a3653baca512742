package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.json.TextCodec;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that identify a resource, and their text. The parts of a composite key are joined by {@code _}; within a
 * part, {@code ~} goes before each {@code _} and {@code ~}. Clients keep ids, so this format must never change.
 */
public final class Key {

    private static final char SEPARATOR = '_';
    private static final char ESCAPE = '~';

    private final List<Property> parts;
    private final List<TextCodec> codecs;
    private final @Nullable Getter getter;

    private final Class<?> first;
    private final boolean number;
    private final boolean selfEqual;

    Key(List<? extends Property> parts, Values values) {
        this.parts = List.copyOf(parts);
        this.codecs = parts.stream()
                .map(part -> new TextCodec(values, values.type(part.javaType())))
                .toList();
        this.first = values.type(parts.get(0).javaType()).getRawClass();
        this.getter = parts.get(0) instanceof ObjectProperty property ? property.getter() : null;

        this.number = parts.size() == 1 && Set.of(Integer.class, Long.class).contains(Scalar.boxed(first));
        this.selfEqual = parts.size() == 1
                && Set.of(Integer.class, Long.class, String.class, UUID.class).contains(Scalar.boxed(first));
    }

    public List<Property> parts() {
        return parts;
    }

    public TextCodec codec(int part) {
        return codecs.get(part);
    }

    /** Returns whether each key is an {@code Integer}, or each a {@code Long}. */
    public boolean isNumber() {
        return number;
    }

    /** Returns whether a part is text, which the storage may compare more loosely than Java does. */
    public boolean hasText() {
        return codecs.stream().anyMatch(TextCodec::isText);
    }

    boolean isOfClass(Class<?> type) {
        return parts.size() == 1 && first == type;
    }

    /** Returns what reads the key of a plain object. */
    public @Nullable Getter getter() {
        return getter;
    }

    /** Returns the key of an object, or null if it has none. */
    public @Nullable Object read(Object object) {
        if (getter != null) {
            Object key = getter.get(object);
            return isAbsent(key) ? null : key;
        }
        @Nullable Object[] values = new Object[parts.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = parts.get(i).read(object);
        }
        return from(values, 0);
    }

    /** Returns the key whose parts start at an index, or null if one of them has no value. */
    public @Nullable Object from(@Nullable Object[] values, int start) {
        if (parts.size() == 1) {
            return isAbsent(values[start]) ? null : values[start];
        }
        List<Object> key = new ArrayList<>(parts.size());
        for (int i = start; i < start + parts.size(); i++) {
            Object part = values[i];
            if (part == null || isAbsent(part)) {
                return null;
            }
            key.add(part);
        }
        return key;
    }

    private static boolean isAbsent(@Nullable Object part) {
        return part instanceof Mapping.Missing
                || Optional.empty().equals(part)
                || OptionalLong.empty().equals(part)
                || OptionalInt.empty().equals(part);
    }

    public List<?> split(Object key) {
        return parts.size() == 1 ? List.of(key) : (List<?>) key;
    }

    /** Returns a value that is equal for equal keys, which arrays, decimals and numbers of two classes are not. */
    public Object identity(Object key) {
        if (selfEqual) {
            return key;
        }
        List<?> values = split(key);
        return join(part -> {
            Object value = values.get(part);
            if (value instanceof OffsetDateTime moment) {
                return moment.toInstant().toString();
            }
            return codec(part).format(value instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : value);
        });
    }

    public String format(Object key) {
        if (key instanceof String text) {
            return text;
        }
        return parts.size() == 1
                ? codec(0).format(key)
                : join(part -> codec(part).format(split(key).get(part)));
    }

    /** Returns the key that has this id, or null if there can be none. */
    public @Nullable Object parse(String id) {
        List<String> texts = parts.size() == 1 ? List.of(id) : unescape(id);
        if (texts.size() != parts.size()) {
            return null;
        }
        @Nullable Object[] values = new Object[texts.size()];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = codec(i).parse(texts.get(i));
            } catch (InvalidValue e) {
                values[i] = parts.get(i) instanceof ColumnProperty column ? column.outlierOf(texts.get(i)) : null;
            }
        }
        Object key = from(values, 0);
        for (int i = 0; key != null && i < values.length; i++) {
            if (!codec(i).spells(texts.get(i), split(key).get(i))) {
                return null;
            }
        }
        return join(texts::get).equals(id) ? key : null;
    }

    /** Returns whether two ids are spellings of one. */
    public boolean same(String id, String other) {
        Object first = id.equals(other) ? null : parse(id);
        Object second = first == null ? null : parse(other);
        return id.equals(other)
                || (first != null && second != null && format(first).equals(format(second)));
    }

    private String join(IntFunction<String> part) {
        if (parts.size() == 1) {
            return part.apply(0);
        }
        return IntStream.range(0, parts.size())
                .mapToObj(part)
                .map(text -> text.replace("~", "~~").replace("_", "~_"))
                .collect(Collectors.joining("_"));
    }

    private static List<String> unescape(String id) {
        List<String> texts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        boolean escaped = false;
        for (int i = 0; i < id.length(); i++) {
            char c = id.charAt(i);
            if (!escaped && c == SEPARATOR) {
                texts.add(text.toString());
                text.setLength(0);
            } else if (escaped || c != ESCAPE) {
                text.append(c);
            }
            escaped = !escaped && c == ESCAPE;
        }
        texts.add(text.toString());
        return texts;
    }
}

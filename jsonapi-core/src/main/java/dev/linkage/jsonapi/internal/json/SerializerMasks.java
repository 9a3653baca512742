package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueSerializer;

/** Tells whether the mapper may write less of a value than is stored. A filter or a cursor would give the rest away. */
public final class SerializerMasks {
    private SerializerMasks() {}

    /** Only Jackson's own serializers are known to write a value whole, and only in a format that has all its fields. */
    public static boolean mayMask(Values values, ValueWriter writer, JavaType declared) {
        JavaType type = declared.isReferenceType() ? declared.getReferencedType() : declared;
        Class<?> raw = type.getRawClass();
        AnnotatedWriter property = writer.annotated();
        if (raw.isEnum()) {
            Object[] constants = raw.getEnumConstants();
            return Stream.of(constants)
                            .map(constant -> values.tree(writer, constant))
                            .distinct()
                            .count()
                    < constants.length;
        }
        if (property != null && property.hasSerializer() && !isKnown(property.getSerializer())) {
            return true;
        }
        if (Scalar.of(raw) == null && !Date.class.isAssignableFrom(raw)) {
            return false;
        }
        try (JsonSink sink = values.scratch()) {
            SerializationConfig config = sink.context().getConfig();
            JsonFormat.Value format =
                    property == null ? config.getDefaultPropertyFormat(raw) : property.findPropertyFormat(config, raw);
            return !isKnown(sink.context().findContentValueSerializer(type, property))
                    || (format.hasPattern() && lacksAField(format.getPattern(), raw));
        }
    }

    private static boolean isKnown(ValueSerializer<?> serializer) {
        return serializer.getClass().getEnclosingClass() == JdbcDates.class
                || (Accessors.isJacksons(serializer) && serializer.getDelegatee() == null);
    }

    /** Seconds are not missed. */
    private static boolean lacksAField(String pattern, Class<?> type) {
        String letters = pattern.replaceAll("'[^']*'", "");
        List<String> date = type == LocalTime.class || type == OffsetTime.class ? List.of() : List.of("yuY", "ML", "d");
        List<String> time =
                type == LocalDate.class || type.getName().equals("java.sql.Date") ? List.of() : List.of("HhkK", "m");
        return Stream.concat(date.stream(), time.stream()).anyMatch(field -> !letters.matches(".*[" + field + "].*"));
    }
}

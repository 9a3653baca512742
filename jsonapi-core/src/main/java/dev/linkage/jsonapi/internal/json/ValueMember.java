package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.UnrolledBeanSerializer;
import tools.jackson.databind.ser.bean.BeanSerializerBase;

/**
 * One member of an attribute's value, or of each of its elements, that the mapper writes or reads.
 *
 * @param name its name on the wire
 * @param javaNames the loose names that it may have in Java
 * @param isCertain false if the application's own code decides whether it is written
 */
public record ValueMember(String name, Set<String> javaNames, boolean isCertain, List<ValueMember> members) {

    private static final int MAX_DEPTH = 4;

    /** Returns the one of a name in Java, in any style. */
    public static @Nullable ValueMember find(List<ValueMember> members, String javaName) {
        return members.stream()
                .filter(member -> member.javaNames.contains(Names.loose(javaName)))
                .findFirst()
                .orElse(null);
    }

    /** Returns those that are written. There are none unless each is a member of its own name, at a known place. */
    public static List<ValueMember> writtenBy(Values values, JavaType type, ValueWriter writer) {
        try (JsonSink sink = values.scratch()) {
            return written(sink.context(), type, writer.annotated(), 0);
        }
    }

    static List<ValueMember> readBy(
            @Nullable ValueDeserializer<?> deserializer, DeserializationConfig config, int depth) {
        List<SettableBeanProperty> properties = depth == MAX_DEPTH ? null : ReadProperties.of(deserializer);
        return properties == null
                ? List.of()
                : properties.stream()
                        .filter(property -> ReadProperties.isRead(config, property))
                        .map(property -> new ValueMember(
                                property.getName(),
                                Accessors.namesOf(property),
                                true,
                                readBy(property.getValueDeserializer(), config, depth + 1)))
                        .toList();
    }

    private static List<ValueMember> written(
            SerializationContext context, JavaType declared, @Nullable BeanPropertyWriter property, int depth) {
        JavaType type = declared;
        while (type.isCollectionLikeType() || type.isArrayType() || type.isReferenceType()) {
            type = type.getContentType();
        }
        boolean custom = property != null
                && (ValueSchemas.convertsContent(property)
                        || (property.hasSerializer() && !ValueSchemas.isStock(property.getSerializer())));
        if (depth == MAX_DEPTH
                || custom
                || type.isJavaLangObject()
                || Scalar.of(type.getRawClass()) != null
                || isWrapped(context, type, property)) {
            return List.of();
        }
        ValueSerializer<?> serializer = context.findContentValueSerializer(type, property);
        if (serializer.getClass() != BeanSerializer.class && serializer.getClass() != UnrolledBeanSerializer.class) {
            return List.of();
        }
        List<ValueMember> members = new ArrayList<>();
        serializer.properties().forEachRemaining(each -> {
            BeanPropertyWriter writer = (BeanPropertyWriter) each;
            Presence presence = Presence.of(context, writer, GuardedFilters.ownIdOf((BeanSerializerBase) serializer));
            if (presence != Presence.NEVER && !writer.isUnwrapping()) {
                members.add(new ValueMember(
                        writer.getName(),
                        Accessors.namesOf(writer),
                        presence == Presence.ALWAYS,
                        written(context, writer.getType(), writer, depth + 1)));
            }
        });
        return List.copyOf(members);
    }

    private static boolean isWrapped(
            SerializationContext context, JavaType type, @Nullable BeanPropertyWriter property) {
        TypeSerializer typed = property != null && property.getTypeSerializer() != null
                ? property.getTypeSerializer()
                : context.findTypeSerializer(type);
        return typed != null && typed.getTypeInclusion().name().startsWith("WRAPPER");
    }
}

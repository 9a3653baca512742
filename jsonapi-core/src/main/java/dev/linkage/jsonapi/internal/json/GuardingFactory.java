package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.function.Predicate;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.SerializerFactory;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Puts a {@link GuardedSerializer} round those of some classes. A modifier would miss the one that a class names itself. */
final class GuardingFactory extends SerializerFactory {

    private final SerializerFactory base;
    private final Predicate<Class<?>> guarded;

    GuardingFactory(SerializerFactory base, Predicate<Class<?>> guarded) {
        this.base = base;
        this.guarded = guarded;
    }

    @Override
    public ValueSerializer<Object> createSerializer(
            SerializationContext context, JavaType type, BeanDescription.Supplier bean, JsonFormat.Value format) {
        ValueSerializer<Object> serializer = base.createSerializer(context, type, bean, format);
        return guarded.test(type.getRawClass()) ? new GuardedSerializer(serializer) : serializer;
    }

    /** A key is written by {@code toString}, which may well have every field. */
    @Override
    public ValueSerializer<Object> createKeySerializer(SerializationContext context, JavaType type) {
        ValueSerializer<Object> serializer = base.createKeySerializer(context, type);
        return !guarded.test(type.getRawClass())
                ? serializer
                : new ValueSerializer<>() {
                    @Override
                    public void serialize(Object key, JsonGenerator generator, SerializationContext serializers) {
                        ResourceGuard guard = GuardedFilters.guardOf(serializers);
                        if (!guard.shows(key) || !guard.hiddenIn(key).isEmpty()) {
                            throw new IllegalStateException(
                                    "A " + key.getClass().getName()
                                            + " is the key of a map, where it can't be hidden. Use its id.");
                        }
                        serializer.serialize(key, generator, serializers);
                    }
                };
    }

    @Override
    public ValueSerializer<Object> getDefaultNullKeySerializer() {
        return base.getDefaultNullKeySerializer();
    }

    @Override
    public ValueSerializer<Object> getDefaultNullValueSerializer() {
        return base.getDefaultNullValueSerializer();
    }

    @Override
    public SerializerFactory withAdditionalSerializers(Serializers more) {
        return new GuardingFactory(base.withAdditionalSerializers(more), guarded);
    }

    @Override
    public SerializerFactory withAdditionalKeySerializers(Serializers more) {
        return new GuardingFactory(base.withAdditionalKeySerializers(more), guarded);
    }

    @Override
    public SerializerFactory withSerializerModifier(ValueSerializerModifier modifier) {
        return new GuardingFactory(base.withSerializerModifier(modifier), guarded);
    }

    @Override
    public SerializerFactory withNullValueSerializer(ValueSerializer<?> serializer) {
        return new GuardingFactory(base.withNullValueSerializer(serializer), guarded);
    }

    @Override
    public SerializerFactory withNullKeySerializer(ValueSerializer<?> serializer) {
        return new GuardingFactory(base.withNullKeySerializer(serializer), guarded);
    }
}

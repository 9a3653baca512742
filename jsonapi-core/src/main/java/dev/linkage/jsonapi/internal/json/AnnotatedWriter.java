package dev.linkage.jsonapi.internal.json;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * Jackson's writer of a bean's property, opened up to write a value without its name or its bean. The value may come
 * from a row that never was a bean.
 */
final class AnnotatedWriter extends BeanPropertyWriter {

    AnnotatedWriter(BeanPropertyWriter base) {
        super(base);
    }

    boolean mayOmit() {
        return _suppressNulls || _suppressableValue != null;
    }

    boolean omits(@Nullable Object value, JsonSink sink) {
        if (value == null) {
            return _suppressNulls
                    || (_suppressableValue != null && sink.context().includeFilterSuppressNulls(_suppressableValue));
        }
        if (MARKER_FOR_EMPTY.equals(_suppressableValue)) {
            return serializerOf(value.getClass(), sink.context()).isEmpty(sink.context(), value);
        }
        return _suppressableValue != null && _suppressableValue.equals(value);
    }

    void write(@Nullable Object value, JsonGenerator generator, SerializationContext context) {
        if (value == null) {
            nullSerializer(context).serialize(null, generator, context);
        } else if (_typeSerializer == null) {
            serializerOf(value.getClass(), context).serialize(value, generator, context);
        } else {
            serializerOf(value.getClass(), context).serializeWithType(value, generator, context, _typeSerializer);
        }
    }

    ValueSerializer<Object> nullSerializer(SerializationContext context) {
        return _nullSerializer != null ? _nullSerializer : context.getDefaultNullValueSerializer();
    }

    ValueSerializer<Object> serializerOf(Class<?> type, SerializationContext context) {
        if (_serializer != null) {
            return _serializer;
        }
        ValueSerializer<Object> known = _dynamicSerializers.serializerFor(type);
        return known != null ? known : _findAndAddDynamic(_dynamicSerializers, type, context);
    }
}

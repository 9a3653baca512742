package dev.linkage.jsonapi.internal.json;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.util.NameTransformer;

/** Writes a resource that lies inside a value, unless the {@link ResourceGuard} hides it. */
final class GuardedSerializer extends ValueSerializer<Object> {

    private final ValueSerializer<Object> delegate;

    @SuppressWarnings("unchecked") // Jackson hands a serializer only values of its own class.
    GuardedSerializer(ValueSerializer<?> delegate) {
        this.delegate = (ValueSerializer<Object>) delegate;
    }

    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
        if (admits(value, generator, context)) {
            delegate.serialize(value, generator, context);
        }
    }

    @Override
    public void serializeWithType(
            Object value, JsonGenerator generator, SerializationContext context, TypeSerializer types) {
        if (admits(value, generator, context)) {
            delegate.serializeWithType(value, generator, context, types);
        }
    }

    /** A hidden resource is left out of an array, and is null anywhere else. */
    private boolean admits(Object value, JsonGenerator generator, SerializationContext context) {
        ResourceGuard guard = GuardedFilters.guardOf(context);
        if (!guard.shows(value)) {
            if (!generator.streamWriteContext().inArray() && !delegate.isUnwrappingSerializer()) {
                generator.writeNull();
            }
            return false;
        }
        boolean filters =
                delegate instanceof BeanSerializerBase bean && bean.getFilterId() != null && Accessors.isJacksons(bean);
        if (!filters && !guard.hiddenIn(value).isEmpty()) {
            throw new IllegalStateException(
                    "A " + value.getClass().getName() + " lies inside a value, where a serializer of its own would"
                            + " write its hidden fields. Make it a relationship, or put only what may be seen into the value.");
        }
        return true;
    }

    @Override
    public boolean isEmpty(SerializationContext context, Object value) {
        return !GuardedFilters.guardOf(context).shows(value) || delegate.isEmpty(context, value);
    }

    @Override
    public void resolve(SerializationContext context) {
        delegate.resolve(context);
    }

    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
        return new GuardedSerializer(delegate.createContextual(context, property));
    }

    @Override
    public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
        return new GuardedSerializer(delegate.unwrappingSerializer(names));
    }

    @Override
    public boolean isUnwrappingSerializer() {
        return delegate.isUnwrappingSerializer();
    }

    @Override
    public boolean usesObjectId() {
        return delegate.usesObjectId();
    }
}

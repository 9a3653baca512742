package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializer;

/**
 * One property of a class, as Jackson sees it.
 *
 * @param javaName its name in Java
 * @param explicitName the name that an annotation gives it
 * @param writer Jackson's writer, before any serializer has been looked up for it
 */
public record BeanMember(String javaName, @Nullable String explicitName, BeanPropertyWriter writer) {

    public JavaType type() {
        return writer.getType();
    }

    public boolean isReadOnly() {
        JsonProperty annotation = writer.getAnnotation(JsonProperty.class);
        return annotation != null && annotation.access() == JsonProperty.Access.READ_ONLY;
    }

    public boolean isRequired() {
        return writer.getMetadata().isRequired();
    }

    public boolean isAnnotated() {
        return writer.getAnnotation(JsonProperty.class) != null || explicitName != null;
    }

    /** Returns a writer with the serializers of the given context, found as for any bean. */
    AnnotatedWriter resolve(SerializationContext context) {
        AnnotatedWriter resolved = new AnnotatedWriter(writer);
        new Resolver(context.constructType(Object.class), resolved).resolve(context);
        return resolved;
    }

    private static final class Resolver extends BeanSerializer {
        Resolver(JavaType type, BeanPropertyWriter property) {
            super(type, null, new BeanPropertyWriter[] {property}, null);
        }
    }
}

package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.linkage.jsonapi.internal.common.Auditing;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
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
 * @param presence whether the mapper writes it, or would if it had a getter
 * @param isReadOnly whether the mapper would not read it, even if it had a setter
 */
public record BeanMember(
        String javaName,
        @Nullable String explicitName,
        BeanPropertyWriter writer,
        Presence presence,
        boolean isReadOnly) {

    public JavaType type() {
        return writer.getType();
    }

    /** Returns null where Jackson reads a field. */
    public @Nullable Method getter() {
        return writer.getMember().getMember() instanceof Method method ? method : null;
    }

    public boolean isPublic() {
        Member accessor = writer.getMember().getMember();
        return accessor != null && Modifier.isPublic(accessor.getModifiers());
    }

    public boolean isRequired() {
        return writer.getMetadata().isRequired();
    }

    public boolean isAnnotated() {
        return writer.getAnnotation(JsonProperty.class) != null || explicitName != null;
    }

    /** Returns whether Spring Data's auditing sets it. */
    public boolean isAudited() {
        return writer.getMember().annotations().anyMatch(Auditing::marks);
    }

    /** Returns whether the mapper writes its type as a member of its own, beside the value. */
    public boolean hasExternalTypeId() {
        return writer.getTypeSerializer() != null
                && writer.getTypeSerializer().getTypeInclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY;
    }

    /** Returns whether it has an annotation that may leave properties out of its values. */
    public boolean choosesInnerProperties() {
        return writer.getAnnotation(JsonIgnoreProperties.class) != null
                || writer.getAnnotation(JsonIncludeProperties.class) != null;
    }

    /** Returns whether its own annotations leave a property out of its values. */
    public boolean leavesOut(BeanMember inner) {
        String name = inner.writer.getName();
        JsonIgnoreProperties ignored = writer.getAnnotation(JsonIgnoreProperties.class);
        JsonIncludeProperties included = writer.getAnnotation(JsonIncludeProperties.class);
        return (ignored != null
                        && !ignored.allowGetters()
                        && List.of(ignored.value()).contains(name))
                || (included != null && !List.of(included.value()).contains(name));
    }

    public BeanMember with(Presence other) {
        return new BeanMember(javaName, explicitName, writer, other, isReadOnly);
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

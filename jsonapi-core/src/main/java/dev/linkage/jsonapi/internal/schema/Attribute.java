package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.TextCodec;
import dev.linkage.jsonapi.internal.json.ValueReader;
import dev.linkage.jsonapi.internal.json.ValueWriter;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.spi.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** An attribute, or a member of an embedded one. */
public final class Attribute extends Field {

    private final Property property;
    private final JavaType javaType;
    private final @Nullable Getter getter;
    private final ValueWriter writer;
    private final ValueReader reader;
    private final ValueReader input;
    private final TextCodec codec;
    private final List<Attribute> parts;
    private final ValueLayout layout;

    Attribute(
            Declaration declaration,
            Property property,
            ValueWriter writer,
            ValueReader reader,
            ValueReader input,
            List<Attribute> parts,
            ValueLayout layout,
            Values values) {
        super(declaration);
        this.property = property;
        this.javaType = values.type(property.javaType());
        this.getter = property instanceof ObjectProperty object ? object.getter() : null;
        this.writer = writer;
        this.reader = reader;
        this.input = input;
        this.codec = new TextCodec(values, javaType);
        this.parts = parts;
        this.layout = layout;
    }

    public Property property() {
        return property;
    }

    public JavaType javaType() {
        return javaType;
    }

    /** Returns how to read it from a whole object, unless it is {@linkplain Trait#STORED stored}. */
    public @Nullable Getter getter() {
        return getter;
    }

    public ValueWriter writer() {
        return writer;
    }

    public ValueReader reader() {
        return reader;
    }

    /** Returns what reads a body's values. It is the {@link #reader}, unless a setter takes another type than is stored. */
    public ValueReader input() {
        return input;
    }

    /** Returns the type that a filter compares, which for an optional is that of its content. */
    public JavaType comparedType() {
        return javaType.isReferenceType() ? javaType.getReferencedType() : javaType;
    }

    public TextCodec codec() {
        return codec;
    }

    /** Returns the embedded members that the mapper writes. */
    public List<Attribute> parts() {
        return parts;
    }

    public ValueLayout layout() {
        return layout;
    }

    @Override
    public boolean has(Property value) {
        return holds(property, value);
    }

    public static boolean holds(Property whole, Property value) {
        return whole.equals(value) || whole.parts().stream().anyMatch(part -> holds(part, value));
    }

    @Override
    public boolean isRequired() {
        return is(Trait.INSERTABLE) && !property.isNullable() && !property.hasDefault();
    }
}

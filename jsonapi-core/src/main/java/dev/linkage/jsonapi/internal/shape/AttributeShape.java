package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.schema.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * An attribute as it is written.
 *
 * @param attribute the attribute
 * @param first what goes before its value when it is the first
 * @param next what goes before its value when it follows another
 * @param number a getter for a primitive number that needs no mapper
 */
public record AttributeShape(
        Attribute attribute,
        Fragment first,
        Fragment next,
        @Nullable Getter number) {

    static AttributeShape of(Attribute attribute) {
        String member = Output.quoted(attribute.name()) + ':';
        boolean number =
                attribute.javaType().isPrimitive() && attribute.writer().isPlainInteger();
        return new AttributeShape(
                attribute,
                Fragment.of(",\"attributes\":{" + member),
                Fragment.of(',' + member),
                number ? attribute.getter() : null);
    }
}

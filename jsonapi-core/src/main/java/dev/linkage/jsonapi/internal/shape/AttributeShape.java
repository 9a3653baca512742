package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.json.ValueWriter;
import dev.linkage.jsonapi.internal.schema.Attribute;

/**
 * An attribute as it is written.
 *
 * @param attribute the attribute
 * @param writer what writes its values for the caller
 * @param first what goes before its value when it is the first
 * @param next what goes before its value when it follows another
 */
public record AttributeShape(Attribute attribute, ValueWriter writer, Fragment first, Fragment next) {

    static AttributeShape of(Attribute attribute) {
        String member = Output.quoted(attribute.name()) + ':';

        return new AttributeShape(
                attribute, attribute.writer(), Fragment.of(",\"attributes\":{" + member), Fragment.of(',' + member));
    }

    AttributeShape writtenBy(ValueWriter other) {
        return other.equals(writer) ? this : new AttributeShape(attribute, other, first, next);
    }
}

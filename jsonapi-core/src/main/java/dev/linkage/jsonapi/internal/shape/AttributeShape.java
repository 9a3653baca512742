package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.schema.Attribute;

/**
 * An attribute as it is written.
 *
 * @param attribute the attribute
 * @param first what goes before its value when it is the first
 * @param next what goes before its value when it follows another
 */
public record AttributeShape(Attribute attribute, Fragment first, Fragment next) {

    static AttributeShape of(Attribute attribute) {
        String member = Output.quoted(attribute.name()) + ':';

        return new AttributeShape(attribute, Fragment.of(",\"attributes\":{" + member), Fragment.of(',' + member));
    }
}

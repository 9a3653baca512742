package dev.linkage.jsonapi.internal.render;

import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.text.Urls;

/** Writes the text of an id, without its quotes. */
final class Ids {

    private Ids() {}

    static void write(Node node, Output out) {
        if (node.type().isIdANumber()) {
            out.number(node.number());
        } else {
            out.text(node.idText());
        }
    }

    static void writeInUrl(Node node, Output out) {
        if (node.type().isIdANumber()) {
            out.number(node.number());
        } else {
            out.text(Urls.encode(node.idText()));
        }
    }

    /** Writes the id of a type whose key is its id. */
    static void writeKey(ResourceType type, Object key, Output out) {
        if (type.isIdANumber()) {
            out.number(((Number) key).longValue());
        } else {
            out.text(type.key().format(key));
        }
    }

    /** Writes the id of an instance of a type whose key is its id. */
    static void writeOf(ResourceType type, Object instance, Output out) {
        if (type.isIdANumber()) {
            out.number(type.numberOf(instance));
        } else {
            out.text(type.key().format(type.keyOf(instance)));
        }
    }
}

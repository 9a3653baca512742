package dev.linkage.jsonapi.internal.render;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.json.ValueWriter;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.OpenAttributes;
import dev.linkage.jsonapi.internal.shape.AttributeShape;
import dev.linkage.jsonapi.internal.shape.ResourceShape;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Writes the attributes of a resource, and nothing if it has none. */
final class AttributeWriter {

    private static final Fragment ATTRIBUTES = Fragment.of(",\"attributes\":{");

    private final JsonSink sink;
    private final Output out;

    AttributeWriter(JsonSink sink) {
        this.sink = sink;
        this.out = sink.out();
    }

    void write(ResourceShape shape, Node node) {
        write(shape, node, ATTRIBUTES);
    }

    /** Writes them as another member than {@code attributes}, which the fragment opens. */
    void write(ResourceShape shape, Node node, Fragment opening) {
        Object source = node.source();
        boolean open = false;
        for (AttributeShape each : shape.attributes()) {
            Object value = node.value(each.attribute(), sink.guard());
            ValueWriter writer = each.writer();
            if (value != Mapping.Missing.ABSENT && !writer.omits(value, sink)) {
                name(each, open, opening);
                writer.write(value, sink);
                open = true;
            }
        }
        OpenAttributes supplied = shape.type().openAttributes();
        if (supplied != null && source != null) {
            open = writeSupplied(supplied, shape, source, open, opening);
        }
        if (open) {
            out.raw('}');
        }
    }

    private void name(AttributeShape attribute, boolean open, Fragment opening) {
        if (open || opening == ATTRIBUTES) {
            out.raw(open ? attribute.next() : attribute.first());
        } else {
            out.raw(opening);
            sink.name(attribute.attribute().name());
        }
    }

    /** Returns whether the object is open afterwards. */
    private boolean writeSupplied(
            OpenAttributes supplied, ResourceShape shape, Object source, boolean wasOpen, Fragment opening) {
        Predicate<String> wanted = key -> {
            OpenAttributes.Name name = supplied.name(key);
            Set<String> fieldset = shape.fieldset();
            return !name.hidden()
                    && !shape.hidden().contains(name.loose())
                    && (fieldset == null ? !name.onRequest() : fieldset.contains(name.wire()));
        };
        boolean open = wasOpen;
        for (Map.Entry<String, ?> entry : supplied.of(source, wanted).entrySet()) {
            if (wanted.test(entry.getKey())) {
                if (open) {
                    out.raw(',');
                } else {
                    out.raw(opening);
                }
                open = true;
                sink.name(supplied.name(entry.getKey()).wire());
                sink.value(entry.getValue());
            }
        }
        return open;
    }
}

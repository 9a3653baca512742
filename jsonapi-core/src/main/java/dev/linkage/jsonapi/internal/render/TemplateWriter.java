package dev.linkage.jsonapi.internal.render;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Template;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a resource by filling the holes of a {@link Template}. The bytes are those of the general writers. */
final class TemplateWriter {

    private static final Fragment END_OF_IDENTIFIER = Fragment.of("\"}");

    private final JsonSink sink;
    private final Output out;
    private final RelationshipWriter relationships;

    TemplateWriter(JsonSink sink, RelationshipWriter relationships) {
        this.sink = sink;
        this.out = sink.out();
        this.relationships = relationships;
    }

    /**
     * Writes an object.
     *
     * @param number its id, if it has no node
     * @param url the start of its URL, if the template has links
     */
    void write(Template template, Object source, @Nullable Node node, long number, @Nullable Fragment url) {
        for (Template.Hole hole : template.holes()) {
            // Comparisons, since a switch on an enum goes through a table.
            Template.Kind kind = hole.kind();
            if (kind == Template.Kind.TO_ONE) {
                toOne(hole, source);
                continue;
            }
            out.raw(hole.before());
            if (kind == Template.Kind.TEXT) {
                text(hole, hole.getter().get(source));
            } else if (kind == Template.Kind.NUMBER) {
                number(hole, source);
            } else if (kind == Template.Kind.VALUE) {
                value(hole, hole.getter().get(source));
            } else if (kind == Template.Kind.LINKAGE) {
                linkage(hole, source, node);
            } else {
                id(node, number, kind == Template.Kind.URL ? url : null);
            }
        }
        out.raw(template.end());
    }

    private void id(@Nullable Node node, long number, @Nullable Fragment url) {
        if (url != null) {
            out.raw(url);
        }
        if (node == null) {
            out.number(number);
        } else if (url == null) {
            Ids.write(node, out);
        } else {
            Ids.writeInUrl(node, out);
        }
    }

    private void text(Template.Hole hole, @Nullable Object value) {
        if (value instanceof String text) {
            out.string(text);
        } else {
            value(hole, value);
        }
    }

    private void number(Template.Hole hole, Object source) {
        long number = hole.getter().getLong(source);
        if (number != Getter.NO_NUMBER) {
            out.number(number);
        } else {
            value(hole, hole.getter().get(source));
        }
    }

    private void value(Template.Hole hole, @Nullable Object value) {
        ((Attribute) requireNonNull(hole.field())).writer().write(value, sink);
    }

    private void toOne(Template.Hole hole, Object source) {
        Relationship relationship = (Relationship) requireNonNull(hole.field());
        ResourceType target = relationship.target();
        Object member = hole.getter().get(source);
        if (member != null && target.isClassOf(member)) {
            out.raw(hole.beforeId());
            out.number(target.numberOf(member));
            out.raw(END_OF_IDENTIFIER);
        } else {
            out.raw(hole.before());
            relationships.linkage(
                    relationship, member instanceof Optional<?> optional ? optional.orElse(null) : member);
        }
    }

    private void linkage(Template.Hole hole, Object source, @Nullable Node node) {
        Relationship relationship = (Relationship) requireNonNull(hole.field());
        Object resolved = node == null ? null : node.members(relationship);
        relationships.linkage(
                relationship,
                resolved != null ? resolved : relationship.association().read(source));
    }
}

package dev.linkage.jsonapi.internal.render;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.json.ValueWriter;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.OpenAttributes;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.shape.LinkBase;
import dev.linkage.jsonapi.internal.shape.Projection;
import dev.linkage.jsonapi.internal.shape.Shape;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes resource objects by copying the fragments of their shape between their values. For one thread. */
final class ResourceWriter {

    private static final byte[] ATTRIBUTES = Shape.bytes(",\"attributes\":{");
    private static final byte[] META = Shape.bytes(",\"meta\":{");
    private static final byte[] LINKS = Shape.bytes("\"links\":{");
    private static final byte[] SELF = Shape.bytes("\"self\":\"");
    private static final byte[] RELATED = Shape.bytes("\"related\":\"");
    private static final byte[] DATA = Shape.bytes("\"data\":");
    private static final byte[] NULL = Shape.bytes("null");
    private static final byte[] NO_PATH = {};

    private final Projection projection;
    private final LinkBase linkBase;
    private final JsonSink sink;
    private final Output out;

    ResourceWriter(Projection projection, LinkBase linkBase, JsonSink sink) {
        this.projection = projection;
        this.linkBase = linkBase;
        this.sink = sink;
        this.out = sink.out();
    }

    void resource(Node node) {
        Shape shape = projection.shapeOf(node.type());
        byte[] url = linkBase.prefix(node.type());
        start(shape.head(), node.type(), node.id());
        attributes(shape, node, false);
        relationships(shape, node, url);
        if (url != null || !shape.links().isEmpty()) {
            out.raw(',');
            links(node, url, NO_PATH, null, shape.links());
        }
        extras(META, shape.meta(), node, false, false);
        out.raw('}');
    }

    void identifier(Node node) {
        start(projection.shapeOf(node.type()).head(), node.type(), node.id());
        out.raw('}');
    }

    private void start(byte[] head, ResourceType type, Object id) {
        out.raw(head);
        if (id instanceof Integer || id instanceof Long) {
            out.number(((Number) id).longValue());
        } else {
            out.text(type.id().format(id));
        }
        out.raw('"');
    }

    /** Writes the attributes, as such or as the meta of an identifier. */
    private void attributes(Shape shape, Node node, boolean asMeta) {
        Object source = node.source();
        boolean open = false;
        for (Shape.Value each : shape.attributes()) {
            Getter number = source == null ? null : each.number();
            Object value = number != null ? null : node.value(each.attribute());
            ValueWriter writer = each.attribute().writer();
            if (number == null && (value instanceof Mapping.Missing || writer.omits(value, sink))) {
                continue;
            }
            if (asMeta && !open) {
                out.raw(META);
                name(each.attribute().name());
            } else {
                out.raw(open ? each.next() : each.first());
            }
            open = true;
            if (number != null && source != null) {
                out.number(number.getLong(source));
            } else {
                writer.write(value, sink);
            }
        }
        OpenAttributes supplied = node.type().openAttributes();
        if (supplied != null && source != null) {
            open = openAttributes(supplied, shape, source, open ? null : asMeta ? META : ATTRIBUTES);
        }
        if (open) {
            out.raw('}');
        }
    }

    /** Returns whether the object is open. {@code opening} is null if it is already. */
    private boolean openAttributes(OpenAttributes supplied, Shape shape, Object source, byte @Nullable [] opening) {
        Predicate<String> wanted = key -> {
            OpenAttributes.Name name = supplied.name(key);
            Set<String> fieldset = shape.fieldset();
            return !name.hidden()
                    && !shape.hidden().contains(name.loose())
                    && (fieldset == null ? !name.onRequest() : fieldset.contains(name.wire()));
        };
        boolean open = opening == null;
        for (Map.Entry<String, ?> entry : supplied.of(source, wanted).entrySet()) {
            if (wanted.test(entry.getKey())) {
                separate(open ? null : opening);
                open = true;
                name(supplied.name(entry.getKey()).wire());
                sink.value(entry.getValue());
            }
        }
        return open;
    }

    private void relationships(Shape shape, Node node, byte @Nullable [] url) {
        boolean open = false;
        for (Shape.Link link : shape.relationships()) {
            List<TypeSettings.Extra> extras = link.relationship().extras();
            Object members = membersOf(link, node);
            boolean hasLinkage = !(members instanceof Mapping.Missing);
            boolean hasLinks =
                    url != null || (!extras.isEmpty() && extras.stream().anyMatch(TypeSettings.Extra::isLink));
            if (!hasLinkage && !hasLinks && extras.isEmpty()) {
                continue;
            }
            out.raw(open ? link.next() : link.first());
            open = true;
            if (hasLinks) {
                links(node, url, link.selfPath(), link.relatedPath(), extras);
            }
            if (hasLinkage) {
                if (hasLinks) {
                    out.raw(',');
                }
                linkage(link, members);
            }
            if (!extras.isEmpty()) {
                relationshipMeta(extras, node, hasLinks || hasLinkage);
            }
            out.raw('}');
        }
        if (open) {
            out.raw('}');
        }
    }

    /** Returns nodes, or what the owner holds (objects, ids or a key), or a {@code Missing} for no linkage. */
    private static @Nullable Object membersOf(Shape.Link link, Node node) {
        Relationship relationship = link.relationship();
        Object resolved = node.members(relationship);
        if (resolved != null) {
            return resolved;
        }
        if (link.source() != Shape.Source.OWNER || !link.appliesTo(node.source())) {
            return Mapping.Missing.ABSENT;
        }
        return relationship.is(Trait.STORED)
                ? node.foreignKey(relationship)
                : relationship.association().read(requireNonNull(node.source()));
    }

    private void linkage(Shape.Link link, @Nullable Object members) {
        out.raw(DATA);
        if (!link.relationship().isToMany()) {
            member(link, members instanceof Node[] nodes ? (nodes.length == 0 ? null : nodes[0]) : members);
            return;
        }
        out.raw('[');
        boolean first = true;
        for (Object member :
                members instanceof Node[] nodes ? Arrays.asList(nodes) : (Collection<?>) requireNonNull(members)) {
            if (member != null) {
                if (!first) {
                    out.raw(',');
                }
                first = false;
                member(link, member);
            }
        }
        out.raw(']');
    }

    private void member(Shape.Link link, @Nullable Object member) {
        Relationship relationship = link.relationship();
        ResourceType target = relationship.target();
        if (member == null) {
            out.raw(NULL);
            return;
        }
        if (member instanceof Node node) {
            start(headOf(link, node.type()), node.type(), node.id());
            if (relationship.is(Trait.IDENTIFIER_META)) {
                attributes(projection.shapeOf(node.type()), node, true);
            }
        } else if (relationship.is(Trait.STORED)) {
            start(link.targetHead(), target, member);
        } else if (target.mapping().isInstance(member)) {
            ResourceType type = target.concrete(member);
            start(headOf(link, type), type, type.keyOf(member));
        } else {
            start(link.targetHead(), target, target.idTextOf(member));
        }
        out.raw('}');
    }

    private byte[] headOf(Shape.Link link, ResourceType type) {
        return type == link.relationship().target()
                ? link.targetHead()
                : projection.shapeOf(type).head();
    }

    /** Writes a links object. A link from the application replaces the standard one of its name. */
    private void links(
            Node node,
            byte @Nullable [] url,
            byte[] selfPath,
            byte @Nullable [] relatedPath,
            List<TypeSettings.Extra> extras) {
        out.raw(LINKS);
        boolean any = false;
        if (url != null && !hasLink(extras, "self")) {
            standardLink(SELF, url, node, selfPath);
            any = true;
        }
        if (url != null && relatedPath != null && !hasLink(extras, "related")) {
            if (any) {
                out.raw(',');
            }
            standardLink(RELATED, url, node, relatedPath);
            any = true;
        }
        extras(null, extras, node, true, any);
        out.raw('}');
    }

    private void standardLink(byte[] name, byte[] url, Node node, byte[] path) {
        out.raw(name);
        out.raw(url);
        Object id = node.id();
        if (id instanceof Integer || id instanceof Long) {
            out.number(((Number) id).longValue());
        } else {
            out.text(Urls.encode(node.idText()));
        }
        out.raw(path);
        out.raw('"');
    }

    private static boolean hasLink(List<TypeSettings.Extra> extras, String name) {
        return !extras.isEmpty()
                && extras.stream()
                        .anyMatch(extra -> extra.isLink() && extra.name().equals(name));
    }

    private void relationshipMeta(List<TypeSettings.Extra> extras, Node node, boolean followsAnother) {
        if (followsAnother) {
            extras(META, extras, node, false, false);
            return;
        }
        // A relationship object can't be empty, so this meta is written even if it is.
        name("meta");
        out.raw('{');
        extras(null, extras, node, false, false);
        out.raw('}');
    }

    /** Writes the links or the meta that have a value: within the open object, or in one that {@code opening} starts. */
    private void extras(
            byte @Nullable [] opening,
            List<TypeSettings.Extra> extras,
            Node node,
            boolean links,
            boolean followsAnother) {
        boolean any = followsAnother;
        for (int i = 0; i < extras.size(); i++) {
            TypeSettings.Extra extra = extras.get(i);
            Object value = extra.isLink() == links && node.source() != null
                    ? extra.function().apply(node.source())
                    : null;
            if (value != null) {
                if (any || opening != null) {
                    separate(any ? null : opening);
                }
                any = true;
                name(extra.name());
                sink.value(value);
            }
        }
        if (any && opening != null) {
            out.raw('}');
        }
    }

    private void separate(byte @Nullable [] opening) {
        if (opening == null) {
            out.raw(',');
        } else {
            out.raw(opening);
        }
    }

    private void name(String name) {
        out.string(name);
        out.raw(':');
    }
}

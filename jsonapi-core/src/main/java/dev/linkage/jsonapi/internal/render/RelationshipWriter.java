package dev.linkage.jsonapi.internal.render;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.load.LinkageMeta;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.ObjectAssociation;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.shape.Projection;
import dev.linkage.jsonapi.internal.shape.RelationshipShape;
import dev.linkage.jsonapi.internal.shape.ResourceShape;
import dev.linkage.jsonapi.internal.shape.ShapeCache;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the relationships of a resource. One with no linkage, links or meta is left out. */
final class RelationshipWriter {

    private static final Fragment DATA = Fragment.of("\"data\":");
    private static final Fragment NULL = Fragment.of("null");
    private static final Fragment END_OF_TO_ONE = Fragment.of("\"}}");

    private final ShapeCache shapeCache;
    private final Projection projection;
    private final Output out;
    private final AttributeWriter attributes;
    private final ExtrasWriter extras;

    RelationshipWriter(
            ShapeCache shapeCache, Projection projection, Output out, AttributeWriter attributes, ExtrasWriter extras) {
        this.shapeCache = shapeCache;
        this.projection = projection;
        this.out = out;
        this.attributes = attributes;
        this.extras = extras;
    }

    void write(ResourceShape shape, Node node, @Nullable Fragment url, @Nullable LinkageMeta counts) {
        boolean open = false;
        for (RelationshipShape each : shape.relationships()) {
            Object members = membersOf(each, node);
            Relationship relationship = each.relationship();
            boolean linked = extras.isLinked(relationship, url);
            Map<String, Object> meta = counts == null ? Map.of() : counts.of(node, relationship);
            if (!linked
                    && members == Mapping.Missing.ABSENT
                    && relationship.extras().isEmpty()
                    && meta.isEmpty()) {
                continue;
            }
            if (linked || !each.isBare() || !writeBareToOne(each, members, open)) {
                write(each, node, members, meta, url, open);
            }
            open = true;
        }
        if (open) {
            out.raw('}');
        }
    }

    void identifier(Node node, boolean withAttributes) {
        out.raw(shapeCache.headOf(node.type()));
        Ids.write(node, out);
        out.raw('"');
        if (withAttributes) {
            attributes.write(projection.shapeOf(node.type()), node, ExtrasWriter.META);
        }
        out.raw('}');
    }

    /** Returns nodes, or what the owner holds (objects, ids or a key), or {@code ABSENT} for no linkage. */
    private static @Nullable Object membersOf(RelationshipShape shape, Node node) {
        Relationship relationship = shape.relationship();
        Object resolved = node.members(relationship);
        if (resolved != null) {
            return resolved;
        }
        if (shape.source() != RelationshipShape.Source.OWNER || !shape.appliesTo(node.source())) {
            return Mapping.Missing.ABSENT;
        }
        return relationship.association() instanceof ObjectAssociation held
                ? held.read(requireNonNull(node.source()))
                : node.foreignKey(relationship);
    }

    /** The commonest relationship is constant but for one id. Returns false if this one is not of that kind. */
    private boolean writeBareToOne(RelationshipShape shape, @Nullable Object member, boolean open) {
        ResourceType target = shape.relationship().target();
        Fragment start = open ? shape.fragments().nextToId() : shape.fragments().firstToId();
        if (member instanceof Node node) {
            out.raw(start);
            Ids.write(node, out);
        } else if (member != null && target.isClassOf(member)) {
            out.raw(start);
            Ids.writeOf(target, member, out);
        } else if (member instanceof Number key && shape.relationship().is(Trait.STORED)) {
            out.raw(start);
            Ids.writeKey(target, key, out);
        } else {
            return false;
        }
        out.raw(END_OF_TO_ONE);
        return true;
    }

    private void write(
            RelationshipShape shape,
            Node node,
            @Nullable Object members,
            Map<String, Object> meta,
            @Nullable Fragment url,
            boolean open) {
        out.raw(open ? shape.fragments().next() : shape.fragments().first());
        boolean any = extras.linksOf(shape, node, url);
        if (members != Mapping.Missing.ABSENT) {
            if (any) {
                out.raw(',');
            }
            any = true;
            out.raw(DATA);
            linkage(shape.relationship(), members);
        }
        extras.metaOf(shape.relationship(), node, meta, any);
        out.raw('}');
    }

    void linkage(Relationship relationship, @Nullable Object members) {
        if (!relationship.isToMany()) {
            member(relationship, members instanceof Node[] nodes ? (nodes.length == 0 ? null : nodes[0]) : members);
            return;
        }
        out.raw('[');
        boolean first = true;
        for (Object member :
                members instanceof Node[] nodes ? nodes : ((Collection<?>) requireNonNull(members)).toArray()) {
            if (member != null) {
                if (!first) {
                    out.raw(',');
                }
                first = false;
                member(relationship, member);
            }
        }
        out.raw(']');
    }

    private void member(Relationship relationship, @Nullable Object member) {
        if (member == null) {
            out.raw(NULL);
            return;
        }
        if (member instanceof Node node) {
            identifier(node, projection.hasAttributesIn(relationship));
            return;
        }
        ResourceType target = relationship.target();
        if (relationship.is(Trait.STORED)) {
            out.raw(shapeCache.headOf(target));
            Ids.writeKey(target, member, out);
        } else if (target.isClassOf(member) || target.mapping().isInstance(member)) {
            ResourceType type = target.concrete(member);
            out.raw(shapeCache.headOf(type));
            Ids.writeOf(type, member, out);
        } else {
            out.raw(shapeCache.headOf(target));
            out.text(target.idTextOf(member));
        }
        out.raw('"');
        out.raw('}');
    }
}

package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The shapes and layouts of one document, each worked out when its type is first met. For one thread. */
public final class Projection {

    private final View view;
    private final ShapeCache shapeCache;
    private final Map<ResourceType, Set<String>> fieldsets;
    private final IncludeTree includes;
    private final @Nullable Linkage linkage;
    private final Map<ResourceType, Set<String>> listed;
    private final Map<ResourceType, Set<String>> withAttributes;
    private final @Nullable ResourceShape[] shapes;
    private final Map<ResourceType, Layout> layouts = new HashMap<>();

    /**
     * Creates a projection.
     *
     * @param linkage the document's own policy, if it has one
     * @param listed for some types, the only relationships to write, with linkage
     * @param withAttributes for some types, more relationships whose identifiers have their members' attributes
     */
    public Projection(
            View view,
            ShapeCache shapeCache,
            Map<ResourceType, Set<String>> fieldsets,
            IncludeTree includes,
            @Nullable Linkage linkage,
            Map<ResourceType, Set<String>> listed,
            Map<ResourceType, Set<String>> withAttributes) {
        this.withAttributes = withAttributes;
        this.view = view;
        this.shapeCache = shapeCache;
        this.fieldsets = fieldsets;
        this.includes = includes;
        this.linkage = linkage;
        this.listed = listed;
        this.shapes = new ResourceShape[view.schema().types().size()];
    }

    public ResourceShape shapeOf(ResourceType type) {
        ResourceShape shape = shapes[type.index()];
        if (shape == null) {
            Set<String> fieldset = inherited(fieldsets, type);
            Set<String> only = inherited(listed, type);
            shape = fieldset == null && only == null && linkage == null && withAttributes.isEmpty()
                    ? shapeCache.defaultOf(type)
                    : null;
            // Linkage that is loaded enters other types, which not every request may.
            shape = shape != null && !(shape.loadsLinkage() && view.reach().gate() != null)
                    ? shape
                    : shape(type, fieldset, only);
            shapes[type.index()] = shape;
        }
        return shape;
    }

    /** Returns how a type's relationship of a name is written, or null if it is not. */
    public @Nullable RelationshipShape linkOf(ResourceType type, String name) {
        for (RelationshipShape link : shapeOf(type).relationships()) {
            if (link.relationship().name().equals(name)) {
                return link;
            }
        }
        return null;
    }

    public boolean hasAttributesIn(Relationship relationship) {
        Set<String> asked = withAttributes.isEmpty() ? null : inherited(withAttributes, relationship.owner());
        return (relationship.is(Trait.IDENTIFIER_META) || (asked != null && asked.contains(relationship.name())))
                && view.reach().mayFollow(relationship, false);
    }

    /** Returns what to select for resources of a type and its subtypes. */
    public Layout layoutOf(ResourceType type) {
        return layouts.computeIfAbsent(type, key -> layoutOf(key, List.of()));
    }

    /** Returns what to select for resources of a type, with some more fields. */
    public Layout layoutOf(ResourceType type, List<Field> more) {
        List<Field> fields = new ArrayList<>(more);
        boolean needsObjects = false;
        for (ResourceType member : type.family()) {
            ResourceShape shape = shapeOf(member);
            needsObjects |= shape.needsObjects();
            for (AttributeShape value : shape.attributes()) {
                fields.add(value.attribute());
            }
            for (RelationshipShape link : shape.relationships()) {
                if (link.source() != RelationshipShape.Source.NONE) {
                    fields.add(link.relationship());
                }
            }
            for (Field field : member.fields()) {
                if (field instanceof Relationship && includes.mentions(field.name())) {
                    fields.add(field);
                }
            }
        }
        return shapeCache.layoutOf(type, fields, needsObjects);
    }

    /** Returns whether a fieldset asks for an attribute that is otherwise not sent. */
    public boolean asksForMore(ResourceType type) {
        for (ResourceType member : type.family()) {
            for (AttributeShape value : shapeOf(member).attributes()) {
                if (value.attribute().is(Trait.ON_REQUEST)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether a resource's own row has all that is written of it. A collection among its attributes may be kept elsewhere. */
    public boolean fitsOneRow(ResourceType type) {
        for (ResourceType member : type.family()) {
            ResourceShape shape = shapeOf(member);
            for (AttributeShape value : shape.attributes()) {
                if (value.attribute().javaType().isContainerType()) {
                    return false;
                }
            }
            if (shape.loadsLinkage()) {
                return false;
            }
        }
        return true;
    }

    private ResourceShape shape(ResourceType type, @Nullable Set<String> fieldset, @Nullable Set<String> only) {
        List<AttributeShape> attributes = new ArrayList<>();
        List<RelationshipShape> relationships = new ArrayList<>();
        for (Field field : type.fields()) {
            boolean wanted = fieldset == null ? !field.is(Trait.ON_REQUEST) : fieldset.contains(field.name());
            if (field instanceof Attribute attribute && wanted && view.sees(field)) {
                attributes.add(shapeCache.of(attribute).writtenBy(view.writerOf(attribute)));
            } else if (field instanceof Relationship relationship && wanted && view.sees(field)) {
                if (only == null || only.contains(field.name())) {
                    relationships.add(link(relationship, only != null));
                } else if (includes.touches(field.name())) {
                    relationships.add(shapeCache.of(relationship, RelationshipShape.Source.NONE, null, false));
                }
            }
        }
        return new ResourceShape(
                type,
                shapeCache.headOf(type),
                attributes.toArray(AttributeShape[]::new),
                relationships.toArray(RelationshipShape[]::new),
                fieldset,
                view.rules(type).hidden(),
                extrasOf(type),
                new AtomicReferenceArray<>(2));
    }

    private RelationshipShape link(Relationship relationship, boolean isListed) {
        if (hasAttributesIn(relationship)) {
            return shapeCache.of(relationship, RelationshipShape.Source.LOADED, null, true);
        }
        Linkage own = linkage != null ? linkage : relationship.owner().settings().linkage;
        Linkage rule = isListed
                ? Linkage.of(LinkagePolicy.ALWAYS)
                : own != null ? own : view.options().linkage();
        boolean inObject = !relationship.is(Trait.STORED);
        RelationshipShape.Source source;
        if (rule.policy() == LinkagePolicy.WHEN_INCLUDED) {
            source = RelationshipShape.Source.NONE;
        } else if (relationship.isMasked()) {
            source = inObject || relationship.holdsKey() || rule.policy() == LinkagePolicy.ALWAYS
                    ? RelationshipShape.Source.LOADED
                    : RelationshipShape.Source.NONE;
        } else if ((inObject ? isPlainlyIdentified(relationship.target()) : relationship.holdsIdentifier())
                && view.seesAllRows(relationship.target())) {
            source = RelationshipShape.Source.OWNER;
        } else {
            source = inObject || rule.policy() == LinkagePolicy.ALWAYS
                    ? RelationshipShape.Source.LOADED
                    : RelationshipShape.Source.NONE;
        }
        if (source == RelationshipShape.Source.LOADED
                && !inObject
                && !relationship.isOnOwner()
                && !view.reach().mayFollow(relationship, false)) {
            source = RelationshipShape.Source.NONE;
        }
        return shapeCache.of(relationship, source, rule.predicate(), false);
    }

    /** A proxy of a stored type may hide a subtype, or an id that is not its key. */
    private static boolean isPlainlyIdentified(ResourceType target) {
        return !target.isStored() || (target.isLeaf() && target.isKeyTheId());
    }

    private static List<TypeSettings.Extra> extrasOf(ResourceType type) {
        List<TypeSettings.Extra> all = type.settings().extras;
        return all.isEmpty()
                ? List.of()
                : all.stream().filter(extra -> extra.relationship() == null).toList();
    }

    private static @Nullable Set<String> inherited(Map<ResourceType, Set<String>> names, ResourceType type) {
        Set<String> own = names.get(type);
        ResourceType supertype = type.supertype();
        return own != null || supertype == null ? own : inherited(names, supertype);
    }
}

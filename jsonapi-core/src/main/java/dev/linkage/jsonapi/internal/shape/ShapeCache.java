package dev.linkage.jsonapi.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** What shapes are made of, encoded once for the whole API; and each type's shape when nothing is asked for. */
public final class ShapeCache {

    private static final int MAX_LAYOUTS = 2000;

    private record LayoutKey(ResourceType type, List<Field> fields, boolean needsObjects) {}

    private final Fragment[] heads;
    private final Map<LayoutKey, Layout> layouts = new ConcurrentHashMap<>();
    private final Map<Attribute, AttributeShape> attributes = new HashMap<>();
    private final Map<Relationship, RelationshipShape.Fragments> relationships = new HashMap<>();
    private final @Nullable ResourceShape[] defaults;

    public ShapeCache(Schema schema) {
        this.heads = schema.types().stream()
                .map(ResourceShape::headOf)
                .map(Fragment::of)
                .toArray(Fragment[]::new);
        this.defaults = new ResourceShape[heads.length];
        Projection everything =
                new Projection(View.of(schema, null), this, Map.of(), IncludeTree.EMPTY, null, Map.of(), Map.of());
        for (ResourceType type : schema.types()) {
            boolean guarded = type.hidesRows();
            for (Field field : type.fields()) {
                if (field instanceof Relationship relationship) {
                    relationships.put(relationship, RelationshipShape.Fragments.of(relationship));
                    guarded |= relationship.target().hidesRows();
                } else if (field instanceof Attribute attribute) {
                    attributes.put(attribute, AttributeShape.of(attribute));
                }
            }
            defaults[type.index()] = guarded ? null : everything.shapeOf(type);
        }
    }

    public Fragment headOf(ResourceType type) {
        return heads[type.index()];
    }

    /** Returns a layout, which depends on nothing but its arguments. Clients choose the fields, so only so many are kept. */
    Layout layoutOf(ResourceType type, List<Field> fields, boolean needsObjects) {
        LayoutKey key = new LayoutKey(type, fields, needsObjects);
        Layout layout = layouts.get(key);
        if (layout == null) {
            if (layouts.size() >= MAX_LAYOUTS) {
                layouts.clear();
            }
            layout = new Layout(type, fields, needsObjects);
            layouts.put(key, layout);
        }
        return layout;
    }

    AttributeShape of(Attribute attribute) {
        return requireNonNull(attributes.get(attribute));
    }

    RelationshipShape of(
            Relationship relationship,
            RelationshipShape.Source source,
            @Nullable BiPredicate<String, Object> predicate,
            boolean withAttributes) {
        return new RelationshipShape(
                relationship, source, predicate, withAttributes, requireNonNull(relationships.get(relationship)));
    }

    /** Returns null where the shape depends on the caller. */
    @Nullable
    ResourceShape defaultOf(ResourceType type) {
        return defaults[type.index()];
    }
}

package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shape of each type when nothing is asked for, where that is the same for every caller. */
public final class DefaultShapes {

    private final @Nullable Shape[] shapes;

    public DefaultShapes(Schema schema) {
        this.shapes = new Shape[schema.types().size()];
        Projection everything =
                new Projection(View.of(schema, null), this, Map.of(), IncludeTree.EMPTY, null, Map.of());
        for (ResourceType type : schema.types()) {
            boolean guarded = type.isGuarded()
                    || type.fields().stream()
                            .anyMatch(field -> field instanceof Relationship related
                                    && related.target().isGuarded());
            shapes[type.index()] = guarded ? null : everything.shapeOf(type);
        }
    }

    @Nullable
    Shape of(ResourceType type) {
        return shapes[type.index()];
    }
}

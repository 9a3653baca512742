package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import java.util.List;

/**
 * The part of a stored resource that {@code If-Match} compares: the visible values of its own row.
 *
 * @param context whom it is for
 * @param full whether it has the attributes that are sent only on request
 */
public record EtagFields(Context context, boolean full) {

    public List<Field> fieldsOf(ResourceType type) {
        return context.view().fields(type).stream()
                .filter(field -> field.is(Trait.STORED) && (full || !field.is(Trait.ON_REQUEST)))
                .filter(field -> !(field instanceof Relationship relationship) || showsKey(relationship))
                .toList();
    }

    public List<Field> fieldsOfFamily(ResourceType type) {
        return type.family().stream()
                .flatMap(member -> fieldsOf(member).stream())
                .toList();
    }

    private boolean showsKey(Relationship relationship) {
        View view = context.view();
        ResourceType target = relationship.target();
        return relationship.holdsKey()
                && !relationship.isMasked()
                && (view.caller() != null || !target.isGuarded())
                && view.seesAllRows(target);
    }
}

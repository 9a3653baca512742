package dev.linkage.jsonapi;

import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.AttributeSchemas;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.write.Verb;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** What one attribute or relationship is. For integrations that generate routes or descriptions. */
public final class FieldDescription {

    private final View view;
    private final Field field;

    FieldDescription(View view, Field field) {
        this.view = view;
        this.field = field;
    }

    /** Returns the name on the wire. */
    public String name() {
        return field.name();
    }

    /** Returns the type of a relationship's members. It is empty for an attribute. */
    public Optional<TypeDescription> target() {
        return field instanceof Relationship relationship
                ? Optional.of(new TypeDescription(view, relationship.target()))
                : Optional.empty();
    }

    /** Returns whether it is a to-many relationship. */
    public boolean isToMany() {
        return field instanceof Relationship relationship && relationship.isToMany();
    }

    /** Returns whether a create, or else an update, may set it: for the caller, or without one for any caller. */
    public boolean accepts(Verb verb) {
        return view.caller() == null
                ? field.accepts(verb)
                : view.rules(field.owner()).allows(verb, field);
    }

    /** Returns whether there is no {@linkplain JsonApi#as caller}, and access rules could hide it from one. */
    public boolean needsCaller() {
        return view.caller() == null
                && (field.owner().isGuarded()
                        || (field instanceof Relationship relationship
                                && relationship.target().isGuarded()
                                && relationship.inverse() != null));
    }

    /** Returns whether no resource can be created without it, because neither a hook nor the id can supply it. */
    public boolean isRequired() {
        ResourceType owner = field.owner();
        return field.isRequired()
                && (!owner.isStored() || owner.settings().beforeWrite.isEmpty())
                && !(field instanceof Relationship relationship
                        && !relationship.association().keyPositions().isEmpty());
    }

    /** Returns whether it is sent only when a fieldset names it. */
    public boolean isOnRequest() {
        return field.is(Trait.ON_REQUEST);
    }

    /** Returns whether a filter may compare it with a value. */
    public boolean isFilterable() {
        return field.is(Trait.FILTERABLE) && (!(field instanceof Attribute attribute) || isComparable(attribute));
    }

    /** Returns whether a sort may name it. */
    public boolean isSortable() {
        return field.is(Trait.SORTABLE)
                && (field instanceof Attribute attribute ? isComparable(attribute) : !isToMany());
    }

    /** Returns whether it is a to-many whose count a filter may compare, as {@code NAME:count}. */
    public boolean isCountFilterable() {
        return field instanceof Relationship relationship && relationship.offersCount(Trait.FILTERABLE);
    }

    /** Returns whether it is a to-many whose count a sort may name. */
    public boolean isCountSortable() {
        return field instanceof Relationship relationship && relationship.offersCount(Trait.SORTABLE);
    }

    /**
     * Returns a new JSON Schema, of draft 2020-12, for the values of an attribute as the mapper writes them.
     *
     * @throws IllegalStateException for a relationship
     */
    public ObjectNode schema() {
        return schema(false);
    }

    /** Returns a {@linkplain #schema() schema} for the values that a client may send. */
    public ObjectNode inputSchema() {
        return schema(true);
    }

    @Override
    public String toString() {
        return name();
    }

    private ObjectNode schema(boolean input) {
        if (!(field instanceof Attribute attribute)) {
            throw new IllegalStateException("'" + name() + "' is a relationship, so it has a target and no schema");
        }
        return new AttributeSchemas(view.options().values(), input)
                .of(attribute, view.caller() == null ? attribute.layout().hidden() : view.hiddenIn(attribute));
    }

    private static boolean isComparable(Attribute attribute) {
        return attribute.property().isComparable() && attribute.parts().isEmpty();
    }
}

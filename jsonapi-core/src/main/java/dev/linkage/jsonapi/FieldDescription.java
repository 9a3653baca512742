package dev.linkage.jsonapi;

import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.write.Verb;
import java.util.Optional;

/** What one attribute or relationship is, for code that generates routes or descriptions. */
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

    /** Returns whether its mapping and configuration let a create, or else an update, set it. */
    public boolean accepts(Verb verb) {
        return field.accepts(verb);
    }

    @Override
    public String toString() {
        return name();
    }
}

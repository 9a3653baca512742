package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A resolved filter or sort path.
 *
 * @param hops the relationships that it follows
 * @param end the type where they end
 * @param attribute the attribute or embedded member there, or null for the id
 * @param endsInRelationship whether the last step names a relationship, and so its id only by implication
 */
record FieldPath(
        List<Relationship> hops, ResourceType end, @Nullable Attribute attribute, boolean endsInRelationship) {

    static FieldPath resolve(View view, ResourceType start, String path, Trait use) {
        String title = use == Trait.FILTERABLE ? "Invalid filter" : "Invalid sort";
        List<String> steps = QueryErrors.steps(path, view.options(), title);
        List<Relationship> hops = new ArrayList<>();
        ResourceType type = start;
        for (int i = 0; i < steps.size(); i++) {
            String step = steps.get(i);
            if (step.equals("id") && i == steps.size() - 1) {
                return new FieldPath(hops, type, null, false);
            }
            Field field = view.field(type, step);
            if (field == null) {
                throw QueryErrors.of(title, view.unknown(type, step, Field.class));
            }
            if (!view.permits(field, use)) {
                throw QueryErrors.of(
                        title,
                        "The field '" + field.name() + "' of '" + type.name() + "' can't be used in a "
                                + (use == Trait.FILTERABLE ? "filter." : "sort."));
            }
            if (field instanceof Attribute attribute) {
                return new FieldPath(
                        hops, type, member(attribute, steps.subList(i + 1, steps.size()), view, title), false);
            }
            hops.add((Relationship) field);
            QueryErrors.check(view.options(), Limit.PATH_HOPS, hops.size(), "relationships in one path");
            type = ((Relationship) field).target();
        }
        return new FieldPath(hops, type, null, true);
    }

    /** Returns the path in its canonical spelling. */
    String text() {
        return Stream.concat(hops.stream().map(Field::name), Stream.of(attribute == null ? "id" : attribute.name()))
                .collect(Collectors.joining("."));
    }

    private static Attribute member(Attribute attribute, List<String> steps, View view, String title) {
        if (steps.isEmpty()) {
            return attribute;
        }
        String step = steps.get(0);
        for (Attribute part : attribute.parts()) {
            if (part.name().equals(step)
                    || (view.options().lenient() && Names.loose(part.name()).equals(Names.loose(step)))) {
                return member(part, steps.subList(1, steps.size()), view, title);
            }
        }
        throw QueryErrors.of(
                title,
                "The attribute '" + attribute.name() + "' has no member " + Names.quote(step) + "."
                        + Names.advice(
                                step,
                                attribute.parts().stream().map(Field::name).toList()));
    }
}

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
        String title = titleOf(use);
        List<String> steps = QueryErrors.steps(path, view.options(), title);
        List<Relationship> hops = new ArrayList<>();
        ResourceType type = start;
        for (int i = 0; i < steps.size(); i++) {
            String step = steps.get(i);
            if (step.equals("id") && i == steps.size() - 1) {
                return new FieldPath(hops, type, null, false);
            }
            if (step.equals("id") && !type.idParts().isEmpty()) {
                return new FieldPath(
                        hops, type, idPart(type, String.join(".", steps.subList(i, steps.size())), title), false);
            }
            Field field = view.field(type, step);
            if (field == null) {
                throw QueryErrors.of(title, view.unknown(type, step, Field.class));
            }
            checkUse(view, field, use);
            if (field instanceof Attribute attribute) {
                return new FieldPath(
                        hops, type, member(attribute, steps.subList(i + 1, steps.size()), view, use), false);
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

    private static Attribute idPart(ResourceType type, String name, String title) {
        return type.idParts().stream()
                .filter(part -> Names.loose(part.name()).equals(Names.loose(name)))
                .findFirst()
                .orElseThrow(() -> QueryErrors.of(
                        title,
                        "The id of '" + type.name() + "' has no part " + Names.quote(name) + "."
                                + Names.advice(
                                        name,
                                        type.idParts().stream().map(Field::name).toList())));
    }

    private static Attribute member(Attribute whole, List<String> steps, View view, Trait use) {
        Attribute member = whole;
        List<String> path = new ArrayList<>();
        for (String step : steps) {
            List<Attribute> parts = view.parts(whole, member, path);
            String holder = member.name();
            member = parts.stream()
                    .filter(part -> part.name().equals(step)
                            || (view.options().lenient()
                                    && Names.loose(part.name()).equals(Names.loose(step))))
                    .findFirst()
                    .orElseThrow(() -> QueryErrors.of(
                            titleOf(use),
                            "The attribute '" + holder + "' has no member " + Names.quote(step) + "."
                                    + Names.advice(
                                            step,
                                            parts.stream().map(Field::name).toList())));
            checkUse(view, member, use);
            path.add(member.name());
        }
        List<Attribute> parts = view.parts(whole, member, path);
        if (!member.parts().isEmpty()) {
            throw QueryErrors.of(
                    titleOf(use),
                    "'" + member.name() + "' is an object, so name one of its members after a dot."
                            + Names.advice("", parts.stream().map(Field::name).toList()));
        }
        return member;
    }

    private static void checkUse(View view, Field field, Trait use) {
        if (!view.permits(field, use)) {
            throw QueryErrors.of(
                    titleOf(use),
                    "The field '" + field.name() + "' of '" + field.owner().name() + "' can't be used in a "
                            + (use == Trait.FILTERABLE ? "filter." : "sort."));
        }
    }

    private static String titleOf(Trait use) {
        return use == Trait.FILTERABLE ? "Invalid filter" : "Invalid sort";
    }
}

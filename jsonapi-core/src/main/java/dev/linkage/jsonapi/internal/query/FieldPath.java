package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Operand;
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
 * @param counted the to-many there whose members are counted, in place of an attribute or the id
 * @param endsInRelationship whether the last step names a relationship, and so its id only by implication
 */
record FieldPath(
        List<Relationship> hops,
        ResourceType end,
        @Nullable Attribute attribute,
        @Nullable Relationship counted,
        boolean endsInRelationship) {

    static FieldPath resolve(View view, ResourceType start, String path, Trait use) {
        FieldPath resolved = walk(view, start, path, use);
        if (view.isRequest()) {
            resolved.entered().forEach(hop -> view.reach().follow(hop, false));
        }
        return resolved;
    }

    /** Returns the relationships whose members it looks at. The id of a to-one's member may be on the owner's row. */
    Stream<Relationship> entered() {
        boolean endsOnOwner = attribute == null
                && counted == null
                && !hops.isEmpty()
                && hops.get(hops.size() - 1).holdsIdentifier();
        return Stream.concat(hops.stream().limit(hops.size() - (endsOnOwner ? 1 : 0)), Stream.ofNullable(counted));
    }

    /** Returns whether it leads through anything that a rule hides from the caller, as that of a named filter can. */
    boolean isHiddenByRule(View view) {
        return Stream.concat(hops.stream(), Stream.ofNullable(counted)).anyMatch(view::isHiddenByRule)
                || (attribute != null
                        && end.fields().stream()
                                .anyMatch(field -> field instanceof Attribute whole
                                        && whole.has(attribute.property())
                                        && (view.isHiddenByRule(whole) || view.isHiddenByRule(whole, pathIn(whole)))));
    }

    private List<String> pathIn(Attribute holder) {
        return holder.parts().stream()
                .filter(part -> part.has(requireNonNull(attribute).property()))
                .findFirst()
                .map(part -> Lists.concat(List.of(part.name()), pathIn(part)))
                .orElse(List.of());
    }

    private static FieldPath walk(View view, ResourceType start, String path, Trait use) {
        String title = titleOf(use);
        List<String> steps = QueryErrors.steps(path, view.options(), title);
        List<Relationship> hops = new ArrayList<>();
        ResourceType type = start;
        for (int i = 0; i < steps.size(); i++) {
            String step = steps.get(i);
            if (step.equals("id") && i == steps.size() - 1) {
                return new FieldPath(hops, type, null, null, false);
            }
            if (step.equals("id") && !type.idParts().isEmpty()) {
                return new FieldPath(
                        hops, type, idPart(type, String.join(".", steps.subList(i, steps.size())), title), null, false);
            }
            String counted = i == steps.size() - 1 ? Names.countedBy(step) : null;
            if (counted != null) {
                QueryErrors.check(view.options(), Limit.PATH_HOPS, steps.size(), "relationships in one path");
                return new FieldPath(hops, type, null, toCount(view, type, counted, use), false);
            }
            Field field = view.field(type, step);
            if (field == null && !view.isClient()) {
                if (i == steps.size() - 1
                        && type.id().parts().size() == 1
                        && Names.loose(type.id().parts().get(0).name()).equals(Names.loose(step))) {
                    return new FieldPath(hops, type, null, null, false);
                }
                field = offTheWire(view, type, step);
            }
            if (field == null) {
                throw QueryErrors.of(
                        title, view.unknown(type, step, Field.class) + adviceOnCount(view, type, step, hops, use));
            }
            checkUse(view, field, use);
            if (field instanceof Attribute attribute) {
                return new FieldPath(
                        hops, type, member(attribute, steps.subList(i + 1, steps.size()), view, use), null, false);
            }
            hops.add((Relationship) field);
            QueryErrors.check(view.options(), Limit.PATH_HOPS, hops.size(), "relationships in one path");
            type = ((Relationship) field).target();
        }
        return new FieldPath(hops, type, null, null, true);
    }

    /** Returns the path in its canonical spelling. */
    String text() {
        String last = counted != null ? counted.name() + Names.COUNT : attribute == null ? "id" : attribute.name();
        return Stream.concat(hops.stream().map(Field::name), Stream.of(last)).collect(Collectors.joining("."));
    }

    /** Returns how many relationships it crosses. */
    int length() {
        return hops.size() + (counted == null ? 0 : 1);
    }

    /** Returns the count where it ends, of the members that the caller can see; or null if it ends in none. */
    Operand.@Nullable Count count(View view) {
        return counted == null ? null : new Operand.Count(counted.association(), view.rows(counted.target()));
    }

    /** The application may name a field as it does in configuration, also one that is not on the wire, such as a tenant's column. */
    private static @Nullable Field offTheWire(View view, ResourceType type, String name) {
        String loose = Names.loose(name);
        return Stream.<Field>concat(
                        type.fields().stream()
                                .filter(field ->
                                        view.sees(field) && field.looseName().equals(loose)),
                        type.idParts().stream()
                                .filter(part ->
                                        Names.loose(part.property().name()).equals(loose)))
                .findFirst()
                .orElse(null);
    }

    /** Returns a sentence for a step that misspells a count, as {@code tracks.count} and {@code tracks:size} do, or else none. */
    private static String adviceOnCount(View view, ResourceType type, String step, List<Relationship> hops, Trait use) {
        int colon = step.indexOf(':');
        Field meant = colon >= 0
                ? view.field(type, step.substring(0, colon))
                : step.equals("count") && !hops.isEmpty() ? hops.get(hops.size() - 1) : null;
        return meant instanceof Relationship toMany && toMany.isToMany() && toMany.offersCount(use)
                ? " For the number of members, write '" + toMany.name() + Names.COUNT + "'."
                : "";
    }

    private static Relationship toCount(View view, ResourceType type, String name, Trait use) {
        if (!(view.field(type, name) instanceof Relationship relationship)) {
            throw QueryErrors.of(titleOf(use), view.unknown(type, name, Relationship.class));
        }
        if (!relationship.isToMany()) {
            throw QueryErrors.of(
                    titleOf(use), "'" + relationship.name() + "' is a to-one, and only a to-many has a count.");
        }
        if (!(view.isClient() ? relationship.offersCount(use) : relationship.canCount())) {
            throw notOffered("The count of", relationship, use);
        }
        return relationship;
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
            throw notOffered("The field", field, use);
        }
    }

    private static JsonApiException notOffered(String what, Field field, Trait use) {
        return QueryErrors.of(
                titleOf(use),
                what + " '" + field.name() + "' of '" + field.owner().name() + "' can't be used in a "
                        + (use == Trait.FILTERABLE ? "filter." : "sort."));
    }

    private static String titleOf(Trait use) {
        return use == Trait.FILTERABLE ? "Invalid filter" : "Invalid sort";
    }
}

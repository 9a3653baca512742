package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reports each name in a type's configuration that is none of its fields. */
record ConfiguredNames(ResourceType type, List<String> problems) {
    void check() {
        TypeSettings settings = type.settings();
        List<String> relationships = new ArrayList<>(settings.identifierMeta);
        settings.extras.stream()
                .map(TypeSettings.Extra::relationship)
                .filter(Objects::nonNull)
                .forEach(relationships::add);
        check(relationships, "relationship", Relationship.class::isInstance);
        check(settings.writeOnly.keySet(), "attribute", Attribute.class::isInstance);
        check(settings.clearable, "write-only attribute", field -> field.is(Trait.WRITE_ONLY));
        Stream.of(
                        settings.filterableCounts,
                        settings.sortableCounts,
                        settings.includeSizes.keySet(),
                        settings.replaceable,
                        settings.openLinks)
                .forEach(names ->
                        check(names, "to-many", field -> field instanceof Relationship each && each.isToMany()));
        if (type.openAttributes() == null) {
            Stream.of(
                            settings.renames.keySet(),
                            fieldsIn(settings.hidden),
                            fieldsIn(settings.shown),
                            settings.onRequest,
                            settings.readOnly,
                            settings.writable,
                            settings.createOnly,
                            settings.filterable,
                            settings.sortable)
                    .filter(Objects::nonNull)
                    .forEach(names -> check(names, "field", field -> true));
        }
        for (String name : settings.writable == null ? Set.<String>of() : settings.writable) {
            Field field = type.configured(name);
            if (field != null && field.is(Trait.WITHHELD)) {
                problems.add(
                        type + "." + name
                                + " is listed as writable, but is left out. Name it in writeOnly(...), or in show(...) if clients may read it.");
            }
        }
        for (String name : settings.namedFilters.keySet()) {
            Field taken = type.field(name);
            if (name.equals("id") || !Names.isMemberName(name) || (taken != null && !taken.is(Trait.CONCEALED))) {
                problems.add("The filter '" + name + "' of " + type + " needs a valid name that no field has.");
            }
        }
    }

    private void check(Collection<String> configured, String what, Predicate<Field> kind) {
        List<String> known =
                type.fields().stream().filter(kind).map(Field::sourceName).toList();
        for (String name : configured) {
            if (!FieldNames.among(known, name) && !(name.equals("id") && what.equals("field"))) {
                problems.add(type + " has no " + what + " '" + name + "'." + Names.advice(name, known));
            }
        }
    }

    /** A name may lead into the value of an attribute. */
    private List<String> fieldsIn(Set<String> names) {
        return names.stream()
                .map(name ->
                        type.configured(name.split("\\.", 2)[0]) instanceof Attribute attribute && name.contains(".")
                                ? attribute.sourceName()
                                : name)
                .toList();
    }
}

package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks sparse fieldsets. */
public final class Fieldsets {

    private static final String TITLE = "Invalid fieldset";

    private Fieldsets() {}

    /** Returns the names of the fields to write, for each type that has a fieldset. */
    public static Map<ResourceType, Set<String>> resolve(
            View view, Collection<ResourceType> primary, Map<String, List<String>> requested) {
        if (requested.isEmpty()) {
            return Map.of();
        }
        Map<ResourceType, Set<String>> fieldsets = new HashMap<>();
        requested.forEach((name, fields) -> {
            ResourceType type = typeOf(view, primary, name);
            if (type != null) {
                QueryErrors.check(view.options(), Limit.LIST_VALUES, fields.size(), "fields in one list");
                Set<String> names = fieldsets.computeIfAbsent(type, key -> new HashSet<>());
                fields.forEach(field -> names.add(nameOf(view, type, field)));
            }
        });
        return fieldsets;
    }

    /** Without primary data, there is no telling whether a name is one of its relationships. */
    private static @Nullable ResourceType typeOf(View view, Collection<ResourceType> primary, String name) {
        ResourceType exact = view.schema().find(name);
        if (exact != null && exact.name().equals(name)) {
            return exact;
        }
        for (ResourceType type : primary) {
            if (view.fieldInFamily(type, name) instanceof Relationship relationship) {
                return relationship.target();
            }
        }
        if (exact != null || primary.isEmpty()) {
            return exact;
        }
        throw QueryErrors.of(
                TITLE,
                "There is no type " + Names.quote(name) + "." + view.schema().advice(name));
    }

    private static String nameOf(View view, ResourceType type, String name) {
        Field field = view.fieldInFamily(type, name);
        if (field != null) {
            return field.name();
        }
        // Some clients list the id, which is always sent.
        if (type.openAttributes() != null || (view.options().lenient() && name.equals("id"))) {
            return name;
        }
        throw QueryErrors.of(
                TITLE,
                view.unknown(type, name, Field.class)
                        + (name.equals("id") || name.equals("type") ? " The type and id are always sent." : ""));
    }
}

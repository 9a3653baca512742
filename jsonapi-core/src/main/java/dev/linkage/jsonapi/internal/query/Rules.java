package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.write.Verb;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The access rules of one type for one caller, resolved. Where a type has several, all must allow.
 *
 * @param rows the rows that exist for the caller
 * @param writableRows the rows that the caller may write, all of which are visible
 * @param hidden the loose names of hidden fields
 * @param hiddenMembers by the loose name of an attribute, the paths of its hidden members
 * @param protectedFields for each verb that is allowed, the loose names of the fields that it may not set
 */
public record Rules(
        Condition rows,
        Condition writableRows,
        Set<String> hidden,
        Map<String, Set<List<String>>> hiddenMembers,
        Map<Verb, Set<String>> protectedFields) {

    static final Rules OPEN = new Rules(
            Condition.ALWAYS,
            Condition.ALWAYS,
            Set.of(),
            Map.of(),
            Map.of(Verb.CREATE, Set.of(), Verb.UPDATE, Set.of(), Verb.DELETE, Set.of()));

    static Rules of(ResourceType type, Object caller, View unrestricted) {
        List<Access> all = type.settings().access.stream()
                .map(rule -> ask(type, rule, caller))
                .toList();
        Map<Verb, Set<String>> protectedFields = new EnumMap<>(Verb.class);
        for (Verb verb : Verb.values()) {
            Set<String> names = looseNames(type, all, access -> access.protectedFields(verb));
            if (all.stream().allMatch(access -> access.allows(verb))) {
                protectedFields.put(verb, names);
            }
        }
        Condition rows = condition(type, all, Access::rows, unrestricted);
        return new Rules(
                rows,
                Conditions.and(rows, condition(type, all, Access::writableRows, unrestricted)),
                looseNames(
                        type,
                        all,
                        access -> access.hiddenFields().stream()
                                .filter(name -> pathsOf(type, name).isEmpty())
                                .collect(Collectors.toSet())),
                hiddenMembers(type, all),
                protectedFields);
    }

    public boolean hides(String looseName) {
        return hidden.contains(looseName);
    }

    public boolean allows(Verb verb) {
        return protectedFields.containsKey(verb);
    }

    /** Returns whether a rule that allows the verb keeps it from this field. */
    public boolean protects(Verb verb, Field field) {
        return protectedFields.getOrDefault(verb, Set.of()).contains(field.looseName());
    }

    /** Returns whether both the field's own settings and these rules let a write set it. */
    public boolean allows(Verb verb, Field field) {
        // A value that has no parts is replaced whole, which would erase its hidden members.
        boolean erases = hiddenMembers.containsKey(field.looseName())
                && field instanceof Attribute attribute
                && attribute.property().parts().isEmpty();
        return allows(verb) && field.accepts(verb) && !protects(verb, field) && !erases;
    }

    private static Access ask(ResourceType type, TypeSettings.AccessRule rule, Object caller) {
        if (!rule.callerType().isInstance(caller)) {
            throw new ClassCastException("An access rule of '" + type.name() + "' wants a caller of class "
                    + rule.callerType().getName() + ", but this one is a "
                    + caller.getClass().getName());
        }
        return requireNonNull(rule.function().apply(caller), "An access rule returned null");
    }

    private static Condition condition(ResourceType type, List<Access> all, Function<Access, Filter> part, View view) {
        try {
            return new Filters(view)
                    .resolve(type, new Filter.And(all.stream().map(part).toList()));
        } catch (JsonApiException e) {
            // The mistake is the application's, and its description may name what the caller must not know of.
            throw new IllegalStateException("An access rule of '" + type.name() + "' is wrong: " + e.getMessage(), e);
        }
    }

    private static Set<String> looseNames(ResourceType type, List<Access> all, Function<Access, Set<String>> part) {
        Set<String> names = new HashSet<>();
        all.stream().flatMap(access -> part.apply(access).stream()).forEach(name -> {
            List<Field> fields = type.family().stream()
                    .map(member -> member.configured(name))
                    .filter(Objects::nonNull)
                    .toList();
            if (fields.isEmpty() && type.openAttributes() == null) {
                throw new IllegalStateException(
                        "An access rule of '" + type.name() + "' names '" + name + "', which is no field");
            }
            names.add(Names.loose(name));
            fields.forEach(field -> names.add(field.looseName()));
        });
        return names;
    }

    private static Map<String, Set<List<String>>> hiddenMembers(ResourceType type, List<Access> all) {
        Map<String, Set<List<String>>> members = new HashMap<>();
        all.stream()
                .flatMap(access -> access.hiddenFields().stream())
                .forEach(name -> pathsOf(type, name)
                        .forEach((field, path) -> members.computeIfAbsent(field, any -> new HashSet<>())
                                .add(path)));
        return members;
    }

    /** Returns, by the loose name of its attribute, the member that a name with a dot leads to. */
    private static Map<String, List<String>> pathsOf(ResourceType type, String name) {
        String[] steps = name.split("\\.", 2);
        Map<String, List<String>> paths = new HashMap<>();
        for (ResourceType member : steps.length == 1 ? List.<ResourceType>of() : type.family()) {
            if (member.configured(steps[0]) instanceof Attribute attribute) {
                List<String> path = attribute.is(Trait.CONCEALED)
                        ? List.of(steps[1])
                        : attribute.layout().pathOf(steps[1]);
                if (path == null) {
                    throw new IllegalStateException("An access rule of '" + type.name() + "' names '" + name
                            + "', which the mapper does not write");
                }
                paths.put(attribute.looseName(), path);
            }
        }
        return paths;
    }
}

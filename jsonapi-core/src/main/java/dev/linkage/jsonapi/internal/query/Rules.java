package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.SoftDelete;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.write.Verb;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The access rules of one type for one caller, resolved. Where a type has several, all must allow.
 *
 * @param rows the rows that exist for the caller
 * @param writableRows the rows that the caller may write, all of which are visible
 * @param hidden the loose names of hidden fields
 * @param hiddenMembers by the loose name of an attribute, the paths of its hidden members
 * @param denied the kinds of write that are refused
 * @param protectedFields for each verb, the loose names of the fields that it may not set
 */
public record Rules(
        Condition rows,
        Condition writableRows,
        Set<String> hidden,
        Map<String, Set<List<String>>> hiddenMembers,
        Set<Verb> denied,
        Map<Verb, Set<String>> protectedFields) {
    static final Rules OPEN = new Rules(Condition.ALWAYS, Condition.ALWAYS, Set.of(), Map.of(), Set.of(), Map.of());

    static Rules of(ResourceType type, View view) {
        List<Access> all = type.settings().access.stream()
                .map(rule -> ask(type, rule, requireNonNull(view.caller())))
                .toList();
        Set<Verb> denied = EnumSet.noneOf(Verb.class);
        Map<Verb, Set<String>> protectedFields = new EnumMap<>(Verb.class);
        for (Verb verb : Verb.values()) {
            protectedFields.put(verb, looseNames(type, all, access -> access.protectedFields(verb)));
            if (!all.stream().allMatch(access -> access.allows(verb))) {
                denied.add(verb);
            }
        }
        Condition rows = Conditions.and(
                unmarked(type, view), condition(type, all.stream().map(Access::rows), view.forRule()));
        Condition writable = condition(type, all.stream().map(Access::writableRows), view.forRule());
        for (String name : type.settings().accessVia) {
            Relationship owner = (Relationship) requireNonNull(type.configured(name));
            Rules owners = view.rules(owner.target());
            rows = Conditions.and(rows, through(owner, owners.rows));
            if (!owners.writableRows.equals(owners.rows)) {
                writable = Conditions.and(writable, through(owner, owners.writableRows));
            }
            denied.addAll(owners.denied);
        }
        return new Rules(
                rows,
                Conditions.and(rows, writable),
                looseNames(
                        type,
                        all,
                        access -> access.hiddenFields().stream()
                                .filter(name -> pathsOf(type, name).isEmpty())
                                .collect(Collectors.toSet())),
                hiddenMembers(type, all),
                denied,
                protectedFields);
    }

    /** Returns rules that hide only the rows that are deleted softly. */
    static Rules ofUnmarked(ResourceType type, View view) {
        Condition rows = unmarked(type, view);
        return new Rules(rows, rows, Set.of(), Map.of(), Set.of(), Map.of());
    }

    /** Returns the rows of a type that are not deleted softly, as far as it has said how to tell them. */
    public static Condition unmarked(ResourceType type, View view) {
        SoftDelete softDelete = type.settings().softDelete;
        return softDelete == null
                ? Condition.ALWAYS
                : condition(type, Stream.of(softDelete.unmarked(type)), view.unrestricted());
    }

    private static Condition through(Relationship owner, Condition owners) {
        return owners.equals(Condition.ALWAYS) ? owners : Conditions.exists(owner.association(), owners);
    }

    public boolean hides(String looseName) {
        return hidden.contains(looseName);
    }

    public boolean allows(Verb verb) {
        return !denied.contains(verb);
    }

    /** Returns whether a rule keeps a verb from this field, by whatever way the write comes to it. */
    public boolean protects(Verb verb, Field field) {
        return protects(verb, field.looseName());
    }

    public boolean protects(Verb verb, String looseName) {
        return protectedFields.getOrDefault(verb, Set.of()).contains(looseName);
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

    private static Condition condition(ResourceType type, Stream<Filter> filters, View view) {
        try {
            return new Filters(view).resolve(type, new Filter.And(filters.toList()));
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

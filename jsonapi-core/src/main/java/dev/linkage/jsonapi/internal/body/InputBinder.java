package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.load.NestedResources;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Puts the fields of a request into an object of the application's. It checks everything before it sets anything. */
final class InputBinder {

    private final ParsedInput input;
    private final ResourceType type;
    private final ObjectAssembler assembler;
    private final @Nullable Object existing;
    private final @Nullable Function<Identifier, ? extends @Nullable Object> finder;
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private final NestedResources guard;
    private final Faults faults = new Faults();

    InputBinder(
            ParsedInput input,
            Class<?> javaType,
            @Nullable Object existing,
            @Nullable Function<Identifier, ? extends @Nullable Object> finder) {
        this.input = input;
        this.type = input.resourceType();
        this.assembler = existing == null
                ? ObjectAssembler.toCreate(javaType, name -> javaName(input.resourceType(), name))
                : ObjectAssembler.toChange(javaType);
        this.existing = existing;
        this.finder = finder;
        this.guard = input.guard();
    }

    Object build() {
        input.echoes.forEach(this::checkUnchanged);
        input.values.forEach((attribute, value) -> {
            // Only the storage can put a value together from what was sent and what is hidden.
            if (assembler.typeOf(attribute.sourceName()) != null
                    && (existing == null || input.view().hiddenIn(attribute).isEmpty())) {
                values.put(attribute.sourceName(), value);
            } else {
                checkUnchanged(attribute, input.written(attribute, value));
            }
        });
        input.open.keySet().forEach(name -> faults.readOnly(name, Names.pointer("/data/attributes", name)));
        if (finder != null) {
            input.wholeLinks().forEach(this::link);
        } else {
            input.links.forEach((relationship, references) -> {
                if (wouldChange(relationship, references)) {
                    input.passedOver.add(relationship);
                }
            });
        }
        if (existing == null) {
            input.id().ifPresent(this::identify);
        }
        faults.throwIfAny();
        Object result = assemble();
        if (existing == null && type.mapping().isInstance(result)) {
            validateDefaults(result);
        }
        return result;
    }

    private Object assemble() {
        try {
            return existing == null ? assembler.create(values) : assembler.change(existing, values);
        } catch (ObjectAssembler.Refused refused) {
            List<Field> fields =
                    Lists.concat(input.view().fields(type), input.view().writeOnlyFields(type));
            String name = refused.name != null
                    ? refused.name
                    : refused.rejection
                            .culpritAmong(fields.stream().map(Field::sourceName).toList())
                            .orElse(
                                    values.size() == 1
                                            ? values.keySet().iterator().next()
                                            : "");
            Field field = type.configured(name);
            if (field == null || !fields.contains(field)) {
                faults.invalid("/data", "The resource would not be valid.");
            } else if (existing == null && !values.containsKey(name)) {
                faults.missing(field);
            } else {
                faults.invalid(Faults.pointerTo(field), "'" + field.name() + "' " + Rejection.FAULT + ".");
            }
            throw faults.toException(refused.rejection);
        }
    }

    private static String javaName(ResourceType type, String wireName) {
        Field field = type.field(wireName);
        return field == null ? wireName : field.sourceName();
    }

    private void checkUnchanged(Attribute attribute, JsonNode sent) {
        Object current = existing != null && type.mapping().isInstance(existing)
                ? Node.valueOf(attribute, existing, guard)
                : null;
        if (current instanceof Mapping.Missing || !input.isEchoOf(attribute, sent, current)) {
            faults.readOnly(attribute, Faults.pointerTo(attribute));
        }
    }

    private void identify(String id) {
        String name = type.id().parts().get(0).name();
        Object parsed = type.id().parse(id);
        Class<?> slot = type.id().parts().size() == 1 ? assembler.typeOf(name) : null;
        if (parsed == null || id.isEmpty()) {
            faults.invalid(
                    "/data/id", "The id " + (id.isEmpty() ? "can't be empty" : Validation.faultOfId(type, null)) + ".");
        } else if (slot != null && Scalar.boxed(slot).isInstance(parsed)) {
            input.checkIdIsFree(parsed);
            values.put(name, parsed);
        }
    }

    private void link(Relationship relationship, List<SentIdentifier> references) {
        Class<?> slot = assembler.typeOf(relationship.sourceName());
        if (slot == null || !input.view().rules(type).allows(input.verb(), relationship)) {
            if (differs(relationship, references)) {
                faults.readOnly(relationship, Faults.pointerTo(relationship));
            }
            return;
        }
        List<Object> members = new ArrayList<>();
        Set<Identifier> seen = new HashSet<>();
        for (SentIdentifier reference : references) {
            if (!seen.add(reference.identifier())) {
                continue;
            }
            Object member = requireNonNull(finder).apply(reference.identifier());
            member = member instanceof Optional<?> optional ? optional.orElse(null) : member;
            if (member == null || !isVisible(relationship.target(), member)) {
                faults.add(reference.notFound());
            } else {
                members.add(member);
            }
        }
        if (!relationship.mayLoseMembersInBody(input.view().options()) && !currentAreAmong(relationship, references)) {
            faults.removal(relationship, Faults.pointerTo(relationship));
        }
        // What the caller can't see, it can't have meant to remove.
        if (relationship.isToMany() || members.isEmpty()) {
            current(relationship)
                    .filter(member -> !isVisible(relationship.target(), member))
                    .forEach(members::add);
        }
        values.put(relationship.sourceName(), ObjectAssembler.holding(slot, members, relationship.isToMany()));
    }

    private boolean wouldChange(Relationship relationship, List<SentIdentifier> references) {
        return held(relationship) instanceof Mapping.Missing || differs(relationship, references);
    }

    private boolean differs(Relationship relationship, List<SentIdentifier> references) {
        return !currentIds(relationship)
                .equals(references.stream().map(SentIdentifier::id).collect(Collectors.toSet()));
    }

    /** Members that are not loaded may be any. */
    private boolean currentAreAmong(Relationship relationship, List<SentIdentifier> references) {
        return !(held(relationship) instanceof Mapping.Missing)
                && currentIds(relationship).stream()
                        .allMatch(references.stream().map(SentIdentifier::id).collect(Collectors.toSet())::contains);
    }

    private Set<String> currentIds(Relationship relationship) {
        ResourceType target = relationship.target();
        return current(relationship)
                .filter(member -> isVisible(target, member))
                .map(member -> target.mapping().isInstance(member)
                        ? target.id().format(requireNonNull(target.id().read(member)))
                        : target.idTextOf(member))
                .collect(Collectors.toSet());
    }

    private @Nullable Object held(Relationship relationship) {
        return existing != null && type.mapping().isInstance(existing)
                ? relationship.association().read(existing)
                : null;
    }

    private Stream<?> current(Relationship relationship) {
        Object held = held(relationship);
        return held instanceof Mapping.Missing ? Stream.empty() : relationship.membersIn(held);
    }

    /** A member that is given by its id is left to the finder. */
    private boolean isVisible(ResourceType target, Object member) {
        return !target.mapping().isInstance(member) || guard.shows(target, member);
    }

    /** What a bean has by default is known only once it exists. */
    private void validateDefaults(Object created) {
        for (Field field : input.view().fields(type)) {
            if (field instanceof Attribute attribute
                    && attribute.accepts(Verb.CREATE)
                    && !input.values.containsKey(attribute)
                    && assembler.typeOf(attribute.sourceName()) != null) {
                Validation.check(
                        input.view(), attribute, attribute.property().read(created), Faults.pointerTo(field), faults);
            }
        }
        faults.throwIfAny();
    }
}

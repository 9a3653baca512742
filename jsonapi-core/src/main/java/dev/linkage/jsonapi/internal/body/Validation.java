package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks values against the constraints of the resource's class, and a new resource for what it lacks. */
public final class Validation {

    private Validation() {}

    static void check(View view, Attribute attribute, @Nullable Object value, String pointer, Faults faults) {
        for (String given : violations(view, attribute, value)) {
            // A message can quote the value.
            boolean reveals = value != null
                    && attribute.is(Trait.WRITE_ONLY)
                    && !value.toString().isEmpty()
                    && given.contains(value.toString());
            String message = reveals ? Rejection.FAULT : given;
            faults.invalid(pointer, "'" + attribute.name() + "' " + message + (message.endsWith(".") ? "" : "."));
        }
    }

    /** Returns whether the constraints allow just the length of some text. They then describe a hash, and not what is hashed. */
    static boolean fixesLengthOf(View view, Attribute attribute, Object stored) {
        return stored instanceof String text
                && !text.isEmpty()
                && violations(view, attribute, text).isEmpty()
                && Stream.of(text + text.charAt(text.length() - 1), text.substring(0, text.length() - 1))
                        .noneMatch(other -> violations(view, attribute, other).isEmpty());
    }

    private static List<String> violations(View view, Attribute attribute, @Nullable Object value) {
        Class<?> type = attribute.owner().mapping().javaType();
        // A column's constraints are on the getter that jOOQ generates for it.
        String source = attribute.sourceName();
        String property =
                attribute.owner().isStored() && !attribute.owner().mapping().isBean()
                        ? Naming.camelCase().attribute(source)
                        : source;
        return type == null ? List.of() : view.options().validator().validate(type, property, value);
    }

    /** Reports the fields that a new resource must have, and that the caller could have sent. */
    public static void checkAbsent(View view, ResourceType type, Faults faults, Predicate<Field> isGiven) {
        for (Field field : Lists.concat(view.fields(type), view.writeOnlyFields(type))) {
            if (isGiven.test(field) || !view.rules(type).allows(Verb.CREATE, field)) {
                continue;
            }
            if (field.isRequired()) {
                faults.missing(field);
            } else if (field instanceof Attribute attribute
                    && !attribute.property().hasDefault()
                    && !attribute.javaType().isPrimitive()) {
                check(view, attribute, null, Faults.pointerTo(field), faults);
            }
        }
    }

    /** Returns the names of what each new row of a stored type needs, but no client can send. */
    public static List<String> neverGiven(ResourceType type) {
        return Stream.concat(
                        type.mapping().alsoRequired().stream()
                                .filter(name -> type.fields().stream()
                                        .noneMatch(field ->
                                                field.sourceName().equals(name) && field.accepts(Verb.CREATE))),
                        type.fields().stream()
                                .filter(field ->
                                        field.is(Trait.STORED) && !field.accepts(Verb.CREATE) && isNeeded(field))
                                .map(Field::sourceName))
                .toList();
    }

    private static boolean isNeeded(Field field) {
        // Another field may write the same column.
        List<Mapping.SharedKey> shared = field.owner().mapping().sharedKeys();
        if (field instanceof Attribute attribute) {
            Property property = attribute.property();
            return property.isInsertable()
                    && !property.isNullable()
                    && !property.hasDefault()
                    && !attribute.javaType().isPrimitive()
                    && shared.stream().noneMatch(key -> key.columns().contains(property));
        }
        Association link = ((Relationship) field).association();
        return link.storage() == Association.Storage.OWNER
                && link.isInsertable()
                && !link.isOptional()
                && !link.hasDefault()
                && link.keyPositions().isEmpty()
                && shared.stream().noneMatch(key -> link.equals(key.toOne()));
    }

    /** Returns what is wrong with a client's id for a new resource, if anything. */
    public static @Nullable String faultOfId(ResourceType type, @Nullable Object id) {
        if (id == null) {
            return "does not have the form of this type's ids";
        }
        List<?> values = type.id().split(id);
        return IntStream.range(0, values.size())
                .mapToObj(part -> Constraints.faultOf(type.id().parts().get(part), values.get(part)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}

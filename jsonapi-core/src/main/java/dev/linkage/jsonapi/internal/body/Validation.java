package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.common.Optionals;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.json.JavaPath;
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
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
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
            faults.add((reveals
                            ? StorageErrors.invalid("'" + attribute.name() + "' " + Rejection.FAULT + ".")
                            : StorageErrors.violated(given))
                    .pointer(pointer));
        }
        Class<?> type = attribute.owner().mapping().javaType();
        // What a getter has masked comes back masked, and is judged once it has been put together with what is stored.
        if (value != null
                && type != null
                && !attribute.is(Trait.WRITE_ONLY)
                && !(attribute.owner().isStored() && attribute.needsObject())
                && view.validator().cascades(type, propertyOf(attribute))) {
            within(view, value, (path, message) -> {
                String inner = pointerWithin(view, attribute, pointer, path);
                if (inner != null) {
                    faults.add(StorageErrors.violated(message).pointer(inner));
                }
            });
        }
    }

    /** Reports the path and the message of each fault in an object, or in the objects of a container. */
    static void within(View view, @Nullable Object value, BiConsumer<String, String> report) {
        Object plain = value instanceof Object[] array ? Arrays.asList(array) : Optionals.unwrap(value);
        if (plain instanceof Map<?, ?> map) {
            map.forEach((key, each) ->
                    within(view, each, (path, message) -> report.accept("[" + key + "]." + path, message)));
        } else if (plain instanceof Collection<?> all) {
            int index = 0;
            for (Object each : all) {
                String place = plain instanceof Set ? "[]." : "[" + index++ + "].";
                within(view, each, (path, message) -> report.accept(place + path, message));
            }
        } else if (plain != null) {
            view.validator().validate(plain).forEach(fault -> report.accept(fault.getKey(), fault.getValue()));
        }
    }

    /** Returns the pointer for a Java path in an attribute's value, or null if it leads to what the caller can't know of. */
    static @Nullable String pointerWithin(View view, Attribute attribute, String pointer, String javaPath) {
        JavaPath path = JavaPath.of(view.options().values(), attribute.javaType(), javaPath);
        boolean hidden = view.hiddenIn(attribute).stream()
                .anyMatch(each -> Collections.indexOfSubList(path.members(), each) == 0);
        return hidden || !path.isKnown() ? null : path.pointerBelow(pointer);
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
        return type == null ? List.of() : view.validator().validate(type, propertyOf(attribute), value);
    }

    /** A column's constraints are on the getter that jOOQ generates for it. */
    private static String propertyOf(Attribute attribute) {
        String source = attribute.sourceName();
        return attribute.owner().isStored() && !attribute.owner().mapping().isBean()
                ? Naming.camelCase().attribute(source)
                : source;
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

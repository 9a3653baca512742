package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks values against the constraints of the resource's class, and a new resource for what it lacks. */
public final class Validation {

    private Validation() {}

    static void check(View view, Attribute attribute, @Nullable Object value, String pointer, Faults faults) {
        Class<?> type = attribute.owner().mapping().javaType();
        if (type != null) {
            // A column's constraints are on the getter that jOOQ generates for it.
            String source = attribute.sourceName();
            String property =
                    attribute.owner().isStored() && !attribute.owner().mapping().isBean()
                            ? Naming.camelCase().attribute(source)
                            : source;
            for (String message : view.options().validator().validate(type, property, value)) {
                faults.invalid(pointer, "'" + attribute.name() + "' " + message + (message.endsWith(".") ? "" : "."));
            }
        }
    }

    /** Reports the fields that a new resource must have, and that the caller could have sent. */
    public static void checkAbsent(View view, ResourceType type, Faults faults, Predicate<Field> isGiven) {
        for (Field field : view.fields(type)) {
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

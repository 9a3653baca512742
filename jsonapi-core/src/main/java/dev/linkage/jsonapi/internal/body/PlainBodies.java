package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.JavaPath;
import dev.linkage.jsonapi.internal.json.ValueReader;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.query.View;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Reads a body that is no JSON:API document, as strictly as the value of an attribute. */
public record PlainBodies(View view) {
    public <T> T read(Class<T> javaType, JsonNode body) {
        Values values = view.options().values();
        JavaType type = values.type(javaType);
        Object object;
        try {
            object = requireNonNull(new ValueReader(values, type, null, values.writer(type)).fromJson(body));
        } catch (InvalidValue fault) {
            throw StorageErrors.invalid("The body must be " + fault.expected() + ".")
                    .pointer(fault.pointer())
                    .toException();
        }
        Faults faults = new Faults();
        Validation.within(
                view,
                object,
                (path, message) -> faults.add(StorageErrors.violated(message)
                        .pointer(JavaPath.of(values, type, path).pointerBelow(""))));
        faults.throwIfAny();
        return javaType.cast(object);
    }
}

package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.List;

/** The errors found in one body. */
public final class Faults {

    /** More would help nobody, and would let a small request cause a large response. */
    private static final int MAX_REPORTED = 200;

    private final List<ApiError> errors = new ArrayList<>();

    public void add(ApiError error) {
        errors.add(error);
        if (errors.size() == MAX_REPORTED) {
            throwIfAny();
        }
    }

    public void structure(String pointer, String detail) {
        add(ApiError.of(400, "Invalid document").detail(detail).pointer(pointer));
    }

    public void invalid(String pointer, String detail) {
        add(StorageErrors.invalid(detail).pointer(pointer));
    }

    public void missing(Field field) {
        add(ApiError.of(422, "Missing value")
                .detail("'" + field.name() + "' is required.")
                .pointer(pointerTo(field)));
    }

    void readOnly(String name, String pointer) {
        readOnly(name, pointer, "");
    }

    private void readOnly(String name, String pointer, String remedy) {
        add(ApiError.of(403, "Read-only field")
                .detail("'" + name + "' can't be set or changed. Leave it out." + remedy)
                .pointer(pointer));
    }

    /** Names the line that opens a field, if it is closed only by default. */
    public void readOnly(Field field, String pointer) {
        String remedy = field.is(Trait.HOLDS_WITHHELD)
                ? " The server opens it by naming what its value leaves out in show(...)."
                : field.is(Trait.UNOPENED) ? " The server opens it by listing it in writable(...)." : "";
        readOnly(field.name(), pointer, remedy);
    }

    /** Refuses the body of an update that would take members from a to-many. */
    public void removal(Relationship relationship, String pointer) {
        add(ApiError.of(403, "Removal not allowed")
                .detail("This would remove members from '" + relationship.name()
                        + "'. Leave it out, and remove members on its own route."
                        + " The server allows it in a body with replaceable(\"" + relationship.name() + "\").")
                .pointer(pointer));
    }

    public void closed(String relationship, String pointer) {
        add(ApiError.of(403, "Read-only field")
                .detail("Writes to the relationship '" + relationship + "' are not enabled. Leave it out.")
                .pointer(pointer));
    }

    void dropped(Relationship relationship) {
        readOnly(
                relationship.name(),
                pointerTo(relationship),
                " The server sets it by giving a finder to create(...) or applyTo(...).");
    }

    public boolean isEmpty() {
        return errors.isEmpty();
    }

    void addAll(Faults others) {
        others.errors.forEach(this::add);
    }

    public void throwIfAny() {
        if (!errors.isEmpty()) {
            throw new JsonApiException(errors);
        }
    }

    /** Returns the errors, of which there must be one, with their cause. */
    public JsonApiException toException(Throwable cause) {
        return new JsonApiException(errors, cause);
    }

    public static String pointerTo(Field field) {
        return Names.pointer(field instanceof Attribute ? "/data/attributes" : "/data/relationships", field.name());
    }
}

package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Points to the fields that the storage has refused, and names none that the caller can't see. */
public record StorageFaults(View view, ResourceType type) {
    /** Returns the errors for a refusal, or the other failure if there is no field to point to. */
    public RuntimeException of(StorageException refusal, RuntimeException otherwise) {
        List<ApiError> errors = Stream.concat(
                        refusal.violations().stream()
                                .map(violation -> ofViolation(violation, refusal.isOfValidation())),
                        refusal.constraint().stream().flatMap(name -> ofConstraint(name, refusal)))
                .distinct()
                .toList();
        return errors.isEmpty() ? otherwise : new JsonApiException(errors, refusal);
    }

    private ApiError ofViolation(Map.Entry<String, String> violation, boolean isVerbatim) {
        String message = violation.getValue();
        Field field = fieldAt(violation.getKey());
        String pointer =
                field != null && (view.sees(field) || view.writeOnlyFields(type).contains(field))
                        ? pointerTo(field, violation.getKey())
                        : null;
        if (field != null && pointer == null) {
            return StorageErrors.invalid("The resource would not be valid.").pointer("/data");
        }
        ApiError error = isVerbatim
                ? StorageErrors.violated(message)
                : StorageErrors.invalid(field == null ? message : "'" + field.name() + "' " + message + ".");
        return error.pointer(pointer == null ? "/data" : pointer);
    }

    private Stream<ApiError> ofConstraint(String name, StorageException refusal) {
        ApiError error = StorageErrors.of(refusal, true).errors().get(0);
        return type.mapping().coveredBy(name).stream()
                .flatMap(path -> {
                    Field field = fieldAt(path);
                    if (field == null) {
                        boolean isId = refusal.kind() == StorageException.Kind.DUPLICATE
                                && type.id().parts().size() == 1
                                && type.id().parts().get(0).name().equals(path);
                        return isId ? Stream.of("/data/id") : Stream.empty();
                    }
                    return view.sees(field) ? Stream.ofNullable(pointerTo(field, path)) : Stream.<String>empty();
                })
                .map(error::pointer);
    }

    private @Nullable Field fieldAt(String path) {
        Field whole = type.configured(path);
        return whole != null ? whole : type.configured(path.split("[.\\[]", -1)[0]);
    }

    private @Nullable String pointerTo(Field field, String path) {
        return field instanceof Attribute attribute && path.startsWith(field.sourceName())
                ? Validation.pointerWithin(
                        view,
                        attribute,
                        Faults.pointerTo(field),
                        path.substring(field.sourceName().length()))
                : Faults.pointerTo(field);
    }
}

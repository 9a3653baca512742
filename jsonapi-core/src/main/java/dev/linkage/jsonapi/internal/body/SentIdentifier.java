package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.write.Identifier;
import org.jspecify.annotations.Nullable;

/**
 * An identifier in a request.
 *
 * @param type the type that it names
 * @param id the id that it names
 * @param pointer where it stands, or null if it is not from a body
 */
public record SentIdentifier(
        ResourceType type, String id, @Nullable String pointer) {

    public Identifier identifier() {
        return new Identifier(type.name(), id);
    }

    public ApiError notFound() {
        ApiError error = RequestErrors.notFound(type.name(), id);
        return pointer == null ? error : error.pointer(pointer);
    }
}

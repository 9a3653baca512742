package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.ParsedInput;
import dev.linkage.jsonapi.internal.body.Validation;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Property;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out the key of a new row: from the client's id, and from relationships that are part of the key. */
public final class NewKey {

    static final String POINTER = "/data/id";

    private NewKey() {}

    public static boolean takesClientId(ResourceType type) {
        Property first = type.id().parts().get(0);
        return type.isKeyTheId() ? !type.mapping().isKeyGenerated() : !first.hasDefault() && first.isInsertable();
    }

    /** Returns the client's id as a value, after checking that it may give one. */
    static @Nullable Object clientId(ParsedInput input) {
        ResourceType type = input.resourceType();
        String text = input.id().orElse(null);
        if (text == null) {
            return null;
        }
        if (!takesClientId(type)) {
            throw RequestErrors.clientId(type.name()).toException();
        }
        Object id = type.id().parse(text);
        String fault = text.isEmpty() ? "can't be empty" : Validation.faultOfId(type, id);
        if (fault != null) {
            throw StorageErrors.invalid("The id " + fault + ".")
                    .pointer(POINTER)
                    .toException();
        }
        return id;
    }

    /** Returns, for each relationship that is part of a key, the key of its member. */
    static Map<Relationship, Object> impliedBy(ResourceType type, Object key) {
        Map<Relationship, Object> implied = new LinkedHashMap<>();
        List<?> parts = type.key().split(key);
        for (Field field : type.fields()) {
            if (field instanceof Relationship relationship
                    && !relationship.association().keyPositions().isEmpty()) {
                Object[] values = relationship.association().keyPositions().stream()
                        .map(parts::get)
                        .toArray();
                implied.put(
                        relationship, requireNonNull(relationship.target().key().from(values, 0)));
            }
        }
        return implied;
    }

    /** Returns the key, or null if the storage generates it. */
    static @Nullable Object of(ResourceType type, @Nullable Object clientId, RowChange change) {
        if (clientId != null && !type.isKeyTheId()) {
            change.values.put(type.id().parts().get(0), clientId);
        } else if (!type.isKeyTheId() && takesClientId(type)) {
            throw missingId(type);
        }
        if (type.mapping().isKeyGenerated()) {
            return null;
        }
        @Nullable
        Object[] parts = clientId != null && type.isKeyTheId()
                ? type.key().split(clientId).toArray()
                : new Object[type.key().parts().size()];
        for (RelationshipChange delta : change.deltas.values()) {
            List<Integer> positions = delta.relationship().association().keyPositions();
            for (int i = 0; i < positions.size() && !delta.added().isEmpty(); i++) {
                Object value = delta.relationship()
                        .target()
                        .key()
                        .split(delta.added().get(0).key())
                        .get(i);
                Object known = parts[positions.get(i)];
                if (known != null && !Objects.deepEquals(known, value)) {
                    throw ApiError.of(409, "Wrong id")
                            .detail("The id disagrees with '"
                                    + delta.relationship().name() + "', which is part of it.")
                            .pointer(POINTER)
                            .toException();
                }
                parts[positions.get(i)] = value;
            }
        }
        Object key = type.key().from(parts, 0);
        if (key == null) {
            throw missingId(type);
        }
        return key;
    }

    private static JsonApiException missingId(ResourceType type) {
        return ApiError.of(422, "Missing value")
                .detail("A new resource of type '" + type.name() + "' needs an id.")
                .pointer(POINTER)
                .toException();
    }
}

package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.SensitiveNames;
import dev.linkage.jsonapi.write.Verb;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells a hook which fields of a row change, and from what to what.
 *
 * @param isWritten whether the row has changed already, so that the storage can tell
 */
record ChangedFields(ResourceType type, RowChange change, RowHistory history, boolean isWritten) {
    Set<String> names() {
        return type.fields().stream()
                .filter(this::changes)
                .map(Field::sourceName)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private boolean changes(Field field) {
        if (!RowState.keeps(field)) {
            return field instanceof Relationship && change.alters(field);
        } else if (field instanceof Attribute attribute && attribute.property().isVersion()) {
            return false;
        } else if (isKnownToStorage()) {
            return history.before().differsFrom(history.after(), field);
        }
        return change.alters(field) && (change.verb() != Verb.CREATE || given(field) != null);
    }

    @Nullable
    Object before(Field field) {
        if (field instanceof Relationship && !RowState.keeps(field)) {
            return change.removed(field.sourceName());
        }
        return isSecret(field) ? null : history.before().valueOf(field);
    }

    @Nullable
    Object after(Field field) {
        if (field instanceof Relationship && !RowState.keeps(field)) {
            return change.added(field.sourceName());
        } else if (isSecret(field)) {
            return null;
        }
        return isKnownToStorage()
                ? history.after().valueOf(field)
                : change.alters(field) ? given(field) : before(field);
    }

    private boolean isKnownToStorage() {
        return change.verb() == Verb.DELETE || (isWritten && history.after().exists());
    }

    private @Nullable Object given(Field field) {
        return field instanceof Attribute
                ? change.value(field.sourceName())
                : change.added(field.sourceName()).stream().findFirst().orElse(null);
    }

    /** An audit trail that copies every value must not hold the passwords. */
    private boolean isSecret(Field field) {
        return field.is(Trait.WRITE_ONLY)
                || (field.is(Trait.CONCEALED)
                        && field instanceof Attribute attribute
                        && SensitiveNames.isSecret(
                                type.mapping().name(),
                                field.sourceName(),
                                attribute.javaType().getRawClass()));
    }
}

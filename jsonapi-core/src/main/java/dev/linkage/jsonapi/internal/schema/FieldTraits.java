package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Presence;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what the configuration of one type, and the mapper, say about a field. */
record FieldTraits(ResourceType type) {
    /** Returns the traits of a field. One that is {@code ignored} is left out by the mapper. */
    Set<Trait> of(String name, boolean stored, @Nullable BeanMember member, boolean ignored, boolean writeOnly) {
        TypeSettings settings = type.settings();
        boolean queryable = stored || !type.isStored();
        boolean fixed = FieldNames.among(settings.readOnly, name);
        boolean readOnly = fixed || (member != null && (member.isReadOnly() || member.isAudited()));
        boolean filteredOut = member != null && member.presence() == Presence.NEVER;
        boolean hidden = FieldNames.among(settings.hidden, name);
        boolean concealed = ignored || filteredOut || hidden || writeOnly;
        boolean writable = !readOnly && (writeOnly ? !hidden : !concealed);
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        keepIf(traits, Trait.STORED, stored);
        keepIf(traits, Trait.CONCEALED, concealed);
        keepIf(traits, Trait.WRITE_ONLY, writeOnly && !hidden);
        keepIf(traits, Trait.MASKED, filteredOut);
        keepIf(traits, Trait.FIXED_ON_CREATE, fixed);
        keepIf(traits, Trait.FIXED_ON_UPDATE, fixed || FieldNames.among(settings.createOnly, name));
        keepIf(traits, Trait.ON_REQUEST, FieldNames.among(settings.onRequest, name));
        keepIf(traits, Trait.IDENTIFIER_META, FieldNames.among(settings.identifierMeta, name));
        keepIf(
                traits,
                Trait.FILTERABLE,
                queryable && (settings.filterable == null || FieldNames.among(settings.filterable, name)));
        keepIf(
                traits,
                Trait.SORTABLE,
                queryable && (settings.sortable == null || FieldNames.among(settings.sortable, name)));
        keepIf(traits, Trait.INSERTABLE, writable);
        keepIf(traits, Trait.UPDATABLE, writable && !FieldNames.among(settings.createOnly, name));
        return traits;
    }

    static void keepIf(Set<Trait> traits, Trait trait, boolean holds) {
        if (!holds) {
            traits.remove(trait);
        }
    }
}

package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Presence;
import dev.linkage.jsonapi.internal.text.SensitiveNames;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what the configuration of one type, and the mapper, say about a field. */
record FieldTraits(ResourceType type) {
    /** Returns the traits of a field. One that is {@code ignored} is left out by the mapper. */
    Set<Trait> of(String name, boolean stored, @Nullable BeanMember member, boolean ignored, boolean writeOnly) {
        TypeSettings settings = type.settings();
        boolean queryable = stored || !type.isStored();
        boolean fixed = FieldNames.among(settings.readOnly, name) || (settings.writable != null && !isOpened(name));
        boolean readOnly = fixed || (member != null && (member.isReadOnly() || member.isAudited()));
        boolean filteredOut = member != null && member.presence() == Presence.NEVER;
        boolean hidden = FieldNames.among(settings.hidden, name);
        boolean leftOut = ignored || filteredOut || hidden || writeOnly;
        boolean concealed = leftOut || type.withholds(name);
        boolean writable = !readOnly && (writeOnly ? !hidden : !concealed);
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        keepIf(traits, Trait.STORED, stored);
        keepIf(traits, Trait.CONCEALED, concealed);
        keepIf(traits, Trait.WITHHELD, concealed && !leftOut);
        keepIf(traits, Trait.UNOPENED, concealed && !leftOut && !readOnly);
        traits.removeAll(Set.of(Trait.PRIVILEGE, Trait.HOLDS_WITHHELD));
        keepIf(traits, Trait.CLEARABLE, FieldNames.among(settings.clearable, name));
        keepIf(traits, Trait.REPLACEABLE, FieldNames.among(settings.replaceable, name));
        keepIf(traits, Trait.OPEN_LINKS, FieldNames.among(settings.openLinks, name));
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

    /**
     * Closes a privilege to all writes, and a field without a setter to updates, unless the application has opened it. The
     * members of a to-many change through its collection, which needs no setter.
     */
    void closeUnlessOpened(Set<Trait> traits, String name, boolean holdsPrivilege, boolean isToMany) {
        Class<?> javaType = type.mapping().javaType();
        if (isOpened(name)) {
            return;
        }
        if (holdsPrivilege || SensitiveNames.isPrivilege(name)) {
            traits.addAll(Set.of(Trait.FIXED_ON_CREATE, Trait.FIXED_ON_UPDATE, Trait.PRIVILEGE));
            if (traits.removeAll(Set.of(Trait.INSERTABLE, Trait.UPDATABLE))) {
                traits.add(Trait.UNOPENED);
            }
        } else if (traits.contains(Trait.UPDATABLE)
                && !isToMany
                && javaType != null
                && (type.mapping().isBean() || !type.isStored())
                && new Encapsulation(javaType).lacksSetter(name)) {
            traits.remove(Trait.UPDATABLE);
            traits.add(Trait.UNOPENED);
        }
    }

    /** Returns whether the application has said that clients write a field. */
    boolean isOpened(String name) {
        TypeSettings settings = type.settings();
        return Stream.of(settings.writable, settings.createOnly, settings.writeOnly.keySet())
                .anyMatch(names -> names != null && FieldNames.among(names, name));
    }

    /** A query for a type also selects the rows of its subtypes, so it may not use what one of them hides. */
    static void maskWhatSubtypesHide(ResourceType type) {
        for (Field field : type.fields()) {
            if (type.family().stream()
                    .skip(1)
                    .map(subtype -> subtype.configured(field.sourceName()))
                    .anyMatch(own -> own != null && (own.is(Trait.CONCEALED) || own.is(Trait.MASKED)))) {
                new FieldTraits(type).mask(field.traits(), field.sourceName());
            }
        }
    }

    /** Keeps a field out of cursors, and clients from filtering and sorting by it unless the application has named it for that. */
    void mask(Set<Trait> traits, String name) {
        TypeSettings settings = type.settings();
        traits.add(Trait.MASKED);
        if (!type.isTakenAsStored(name)) {
            keepIf(
                    traits,
                    Trait.FILTERABLE,
                    settings.filterable != null && FieldNames.among(settings.filterable, name));
            keepIf(traits, Trait.SORTABLE, settings.sortable != null && FieldNames.among(settings.sortable, name));
        }
    }

    static void keepIf(Set<Trait> traits, Trait trait, boolean holds) {
        if (!holds) {
            traits.remove(trait);
        }
    }
}

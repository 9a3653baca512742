package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.jspecify.annotations.Nullable;

/** Finds the foreign keys of one exposed entity that an attribute, or another association, can change. */
final class SharedKeyReader {

    private final EntityMapping entity;
    private final Map<Set<String>, Draft> drafts = new LinkedHashMap<>();
    private final Map<String, Property> columns = new HashMap<>();

    /** A foreign key. Its columns are named with their table, and those that it refers to without. */
    private static final class Draft {
        final List<String> columns;
        final EntityMapping target;
        final List<String> referenced;

        @Nullable
        AssociationEnd toOne;

        @Nullable
        AssociationEnd toMany;

        Draft(List<String> columns, EntityMapping target, List<String> referenced) {
            this.columns = columns;
            this.target = target;
            this.referenced = referenced;
        }
    }

    SharedKeyReader(EntityMapping entity) {
        this.entity = entity;
        entity.key().forEach(part -> columns.put(part.columnName(), part));
        attributesOf(entity)
                .filter(attribute -> attribute.isInsertable() || attribute.isUpdatable())
                .forEach(attribute -> columns.putIfAbsent(String.valueOf(attribute.columnName()), attribute));
    }

    List<Mapping.SharedKey> read(ColumnCatalog catalog, List<EntityMapping> exposed) {
        for (AssociationEnd end : entity.ends()) {
            if (!end.isToMany() && !end.isInverse()) {
                Optional.ofNullable(draft(end.toOne().getForeignKeyDescriptor(), end.target()))
                        .ifPresent(draft -> draft.toOne = preferred(draft.toOne, end));
                end.reference().forEach(part -> columns.putIfAbsent(part.columnName(), part));
            }
        }
        for (AssociationEnd end : entity.allEnds()) {
            if (end.isToMany()
                    && !end.isInverse()
                    && end.collection().isOneToMany()
                    && end.target().family().contains(entity)) {
                Optional.ofNullable(
                                draft(end.attribute().asPluralAttributeMapping().getKeyDescriptor(), end.owner()))
                        .ifPresent(draft -> draft.toMany = end);
            }
        }
        for (ColumnCatalog.DeclaredKey key : catalog.foreignKeys()) {
            EntityMapping target = exposed.stream()
                    .filter(type -> type.persister()
                            .getMappedTableDetails()
                            .getTableName()
                            .equals(key.target()))
                    .findFirst()
                    .orElse(null);
            List<String> names = key.columns().stream()
                    .map(column -> key.table() + '.' + ColumnCatalog.plain(column))
                    .toList();
            // The tables of one hierarchy refer to each other by their keys.
            if (target != null
                    && columns.keySet().containsAll(names)
                    && !(target.root() == entity.root() && names.stream().allMatch(this::isInKey))) {
                drafts.putIfAbsent(
                        Set.copyOf(names),
                        new Draft(
                                names,
                                target,
                                key.referenced().stream()
                                        .map(ColumnCatalog::plain)
                                        .toList()));
            }
        }
        return drafts.values().stream()
                .filter(this::isShared)
                .flatMap(draft -> Stream.ofNullable(keyOf(draft)))
                .toList();
    }

    /** Of two associations on one key, one writes it. */
    private static AssociationEnd preferred(@Nullable AssociationEnd first, AssociationEnd second) {
        return first == null || second.attribute().getAttributeMetadata().isInsertable() ? second : first;
    }

    private @Nullable Draft draft(ForeignKeyDescriptor key, EntityMapping target) {
        EntityMapping served = target.servedAs();
        List<String> names = ColumnCatalog.columnsOf(key.getKeyPart()).stream()
                .map(ColumnCatalog::nameOf)
                .toList();
        List<String> referenced = ColumnCatalog.columnsOf(key.getTargetPart()).stream()
                .map(column -> ColumnCatalog.plain(column.getSelectionExpression()))
                .toList();
        return served == null
                ? null
                : drafts.computeIfAbsent(Set.copyOf(names), any -> new Draft(names, served, referenced));
    }

    private boolean isShared(Draft draft) {
        return (draft.toOne != null && draft.toMany != null)
                || draft.columns.stream().anyMatch(column -> {
                    if (isInKey(column)) {
                        return draft.toOne == null;
                    }
                    return columns.get(column) instanceof EntityAttribute
                            || drafts.values().stream()
                                    .anyMatch(other -> other != draft && other.columns.contains(column));
                });
    }

    private boolean isInKey(String column) {
        return columns.get(column) instanceof KeyPart part && part.reference() == null;
    }

    /** Where a column can't be named in a query, the link can't be checked, and so its attributes are not written. */
    private Mapping.@Nullable SharedKey keyOf(Draft draft) {
        List<Property> own = draft.columns.stream()
                .map(columns::get)
                .filter(Objects::nonNull)
                .toList();
        List<Property> referenced = draft.referenced.stream()
                .flatMap(column -> referenced(draft, column).stream())
                .toList();
        if (own.size() < draft.columns.size() || referenced.size() < own.size()) {
            own.stream()
                    .filter(EntityAttribute.class::isInstance)
                    .map(EntityAttribute.class::cast)
                    .forEach(attribute -> {
                        attribute.freeze();
                        ColumnCatalog.LOG.log(
                                System.Logger.Level.WARNING,
                                attribute + " is read-only, since Linkage can't check the link to " + draft.target
                                        + " that it holds. Map each column of that foreign key, on both sides.");
                    });
            return null;
        }
        AssociationEnd toMany = draft.toMany != null || draft.toOne == null
                ? draft.toMany
                : draft.toOne.inverses().stream().findFirst().orElse(null);
        return new Mapping.SharedKey(
                own, draft.target, referenced, associationOf(entity, draft.toOne), associationOf(draft.target, toMany));
    }

    /** The table of a subclass may have its own name for the key. */
    private static Optional<Property> referenced(Draft draft, String column) {
        List<KeyPart> key = draft.target.key();
        return Stream.<Property>concat(
                        key.stream().filter(part -> part.columnName().endsWith('.' + column)),
                        attributesOf(draft.target).filter(attribute -> attribute.isStoredIn(column)))
                .findFirst()
                .or(() -> Optional.<Property>of(key.get(0))
                        .filter(any -> key.size() == 1 && draft.target.root() != draft.target));
    }

    private static Stream<EntityAttribute> attributesOf(EntityMapping type) {
        return type.properties().stream().flatMap(EntityAttribute::withParts);
    }

    private static @Nullable Association associationOf(EntityMapping owner, @Nullable AssociationEnd end) {
        return owner.associations().stream()
                .filter(association -> association.end() == end)
                .findFirst()
                .orElse(null);
    }
}

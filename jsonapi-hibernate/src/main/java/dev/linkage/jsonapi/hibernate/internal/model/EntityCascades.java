package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.internal.jdbc.CascadeGraph;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.metamodel.mapping.ValuedModelPart;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.jspecify.annotations.Nullable;

/** The tables of all entities, exposed or not, and the deletions that Hibernate cascades between them. */
public final class EntityCascades {

    private final List<EntityMapping> entities;
    private final Vendor vendor;
    private final List<AssociationEnd> ends;
    private final Map<EntityMapping, Set<EntityMapping>> read = new ConcurrentHashMap<>();
    private final List<CascadeGraph.MappedCascade> mapped = new ArrayList<>();
    private boolean followable = true;
    private final CascadeGraph graph;

    EntityCascades(List<EntityMapping> entities, List<AssociationEnd> ends, Vendor vendor) {
        this.entities = entities;
        this.vendor = vendor;
        this.ends = ends;
        ends.stream().filter(AssociationEnd::cascadesRemoval).forEach(this::add);
        this.graph = new CascadeGraph(
                vendor,
                entities.stream().flatMap(EntityCascades::tablesOf).distinct().toList(),
                List.copyOf(mapped));
    }

    /** Returns null if the database is not known, or a cascade goes by a formula. */
    public @Nullable CascadeGraph graph() {
        return followable && vendor.isKnown() ? graph : null;
    }

    /** Returns the topmost entity of each hierarchy. */
    public List<EntityMapping> roots() {
        return entities.stream().filter(entity -> entity.root() == entity).toList();
    }

    /**
     * Returns the hierarchies whose rows decide what a deletion does, and so must be locked before they are read: those that Hibernate
     * cascades to, and the entity's own if lists have it.
     */
    public Set<EntityMapping> readToDelete(EntityMapping type) {
        return read.computeIfAbsent(type.root(), root -> {
            Set<EntityMapping> found = new HashSet<>();
            addCascades(root, found);
            if (ends.stream().anyMatch(end -> end.isIndexed() && end.target().root() == root)) {
                found.add(root);
            }
            return Set.copyOf(found);
        });
    }

    private void addCascades(EntityMapping root, Set<EntityMapping> found) {
        for (AssociationEnd end : ends) {
            if (end.cascadesRemoval()
                    && end.owner().root() == root
                    && found.add(end.target().root())) {
                addCascades(end.target().root(), found);
            }
        }
    }

    private static Stream<CascadeGraph.KeyedTable> tablesOf(EntityMapping entity) {
        List<TableDetails> tables = new ArrayList<>();
        if (!(entity.persister() instanceof UnionSubclassEntityPersister)) {
            entity.persister().forEachTableDetails(tables::add);
        } else if (!entity.isAbstract()) {
            tables.add(entity.persister().getMappedTableDetails());
        }
        // A table has the columns of the key in the identifier's order.
        List<String> inOrder = ColumnCatalog.columnsOf(entity.root().persister().getIdentifierMapping()).stream()
                .map(ColumnCatalog::nameOf)
                .toList();
        return tables.stream()
                .filter(table -> !table.getTableName().startsWith("("))
                .map(table -> {
                    List<String> key = entity.key().stream()
                            .map(part -> table.getKeyDetails()
                                    .getKeyColumn(Math.max(0, inOrder.indexOf(part.columnName())))
                                    .getColumnName())
                            .toList();
                    return new CascadeGraph.KeyedTable(entity.root(), table.getTableName(), key, key);
                });
    }

    private void add(AssociationEnd end) {
        if (!end.isToMany()) {
            ForeignKeyDescriptor key = end.toOne().getForeignKeyDescriptor();
            boolean holdsKey = end.toOne().getSideNature() == ForeignKeyDescriptor.Nature.KEY;
            add(
                    end.owner(),
                    holdsKey ? key.getKeyPart() : key.getTargetPart(),
                    end.target(),
                    holdsKey ? key.getTargetPart() : key.getKeyPart());
            return;
        }
        PluralAttributeMapping many = end.attribute().asPluralAttributeMapping();
        ForeignKeyDescriptor key = many.getKeyDescriptor();
        if (end.collection().isOneToMany()) {
            add(end.owner(), key.getTargetPart(), end.target(), key.getKeyPart());
        } else if (many.getElementDescriptor() instanceof EntityAssociationMapping element) {
            add(end.owner(), key.getTargetPart(), null, key.getKeyPart());
            add(
                    null,
                    element.getForeignKeyDescriptor().getKeyPart(),
                    end.target(),
                    element.getForeignKeyDescriptor().getTargetPart());
        }
    }

    /** An entity is null for a join table. */
    private void add(
            @Nullable EntityMapping from,
            ValuedModelPart columns,
            @Nullable EntityMapping to,
            ValuedModelPart matched) {
        for (String source : tablesWith(columns, from)) {
            for (String target : tablesWith(matched, to)) {
                mapped.add(new CascadeGraph.MappedCascade(source, namesOf(columns), target, namesOf(matched)));
            }
        }
    }

    /** With a table for each class, each has the inherited columns. */
    private List<String> tablesWith(ValuedModelPart columns, @Nullable EntityMapping entity) {
        List<String> tables = entity != null && entity.persister() instanceof UnionSubclassEntityPersister
                ? entity.family().stream()
                        .flatMap(EntityCascades::tablesOf)
                        .map(CascadeGraph.KeyedTable::table)
                        .toList()
                : List.of(columns.getSelectable(0).getContainingTableExpression());
        followable &= tables.stream().noneMatch(table -> table.startsWith("("))
                && ColumnCatalog.columnsOf(columns).stream().noneMatch(SelectableMapping::isFormula);
        return tables;
    }

    private static List<String> namesOf(ValuedModelPart columns) {
        return ColumnCatalog.columnsOf(columns).stream()
                .map(SelectableMapping::getSelectionExpression)
                .toList();
    }
}

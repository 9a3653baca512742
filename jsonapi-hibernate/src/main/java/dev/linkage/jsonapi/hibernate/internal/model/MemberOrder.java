package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.ordering.OrderByFragment;
import org.hibernate.metamodel.mapping.ordering.OrderByFragmentImpl;
import org.hibernate.metamodel.mapping.ordering.ast.ColumnReference;
import org.hibernate.metamodel.mapping.ordering.ast.DomainPath;
import org.hibernate.metamodel.mapping.ordering.ast.OrderingSpecification;
import org.hibernate.query.SortDirection;

/** Turns an order column or an {@code @OrderBy} into sort terms, so that it also holds for pages and cursors. */
final class MemberOrder {

    private MemberOrder() {}

    static List<Order> of(AssociationEnd end, EntityMapping target) {
        if (!(end.attribute() instanceof PluralAttributeMapping many)) {
            return List.of();
        }
        if (end.isIndexed()) {
            return List.of(new Order(Operand.of(new ListPosition(end)), false));
        }
        List<Order> order = new ArrayList<>();
        for (OrderByFragment fragment : Arrays.asList(many.getOrderByFragment(), many.getManyToManyOrderByFragment())) {
            for (OrderingSpecification term : fragment instanceof OrderByFragmentImpl parsed
                    ? parsed.getFragmentSpecs()
                    : List.<OrderingSpecification>of()) {
                boolean descending = term.getSortOrder() == SortDirection.DESCENDING;
                List<EntityProperty> sorted = properties(term, end, target);
                if (sorted.isEmpty()
                        || term.getCollation() != null
                        || term.getNullPrecedence() == (descending ? Nulls.LAST : Nulls.FIRST)) {
                    if (!EntityClasses.isIgnored(end.attribute())) {
                        ColumnCatalog.LOG.log(
                                System.Logger.Level.WARNING,
                                ("%s is ordered by '%s', which a cursor can't follow, so its members are selected by id. Order it by attributes of %s"
                                                + " (a @Formula will do), with no collation or rule for nulls.")
                                        .formatted(end, term.getOrderByValue(), target.name()));
                    }
                    return List.of();
                }
                sorted.forEach(property -> order.add(new Order(Operand.of(property), descending)));
            }
        }
        return List.copyOf(order);
    }

    private static List<EntityProperty> properties(
            OrderingSpecification term, AssociationEnd end, EntityMapping target) {
        List<EntityProperty> candidates = new ArrayList<>(target.key());
        target.properties().forEach(attribute -> addLeaves(attribute, candidates));
        target.ends().forEach(toOne -> candidates.addAll(toOne.reference()));
        Stream<EntityProperty> all = candidates.stream().distinct();
        if (term.getExpression() instanceof ColumnReference column) {
            String name = column.getColumnExpression();
            return all.filter(property -> property instanceof EntityAttribute attribute
                            ? attribute.isStoredIn(name)
                            : ((KeyPart) property).columnName().endsWith("." + ColumnCatalog.plain(name)))
                    .limit(1)
                    .toList();
        }
        if (!(term.getExpression() instanceof DomainPath last)) {
            return List.of();
        }
        List<String> path = new ArrayList<>();
        for (DomainPath step = last;
                step != null && step.getReferenceModelPart() != end.attribute();
                step = step.getLhs()) {
            ModelPart part = step.getReferenceModelPart();
            if (part instanceof EntityIdentifierMapping id) {
                path.addAll(0, EntityIds.path(id));
            } else if (part instanceof AttributeMapping attribute) {
                path.add(0, attribute.getAttributeName());
            }
        }
        return path.isEmpty()
                ? List.copyOf(target.key())
                : all.filter(property -> Collections.indexOfSubList(property.path(), path) == 0)
                        .toList();
    }

    private static void addLeaves(EntityAttribute attribute, List<EntityProperty> leaves) {
        if (attribute.isComparable()) {
            leaves.add(attribute);
        }
        attribute.parts().forEach(part -> addLeaves(part, leaves));
    }
}

package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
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
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.expression.SqmSelfRenderingExpression;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.sql.ast.tree.select.QuerySpec;

/** Turns an order column or an {@code @OrderBy} into sort terms, so that it also holds for pages and cursors. */
public final class MemberOrder {

    private MemberOrder() {}

    static List<Order> of(AssociationEnd end, EntityMapping target) {
        if (!(end.attribute() instanceof PluralAttributeMapping many)) {
            return List.of();
        }
        if (end.isIndexed()) {
            return List.of(new Order(Operand.of(new Position(end)), false));
        }
        List<Order> order = new ArrayList<>();
        for (OrderByFragment fragment : Arrays.asList(many.getOrderByFragment(), many.getManyToManyOrderByFragment())) {
            for (OrderingSpecification term : fragment instanceof OrderByFragmentImpl parsed
                    ? parsed.getFragmentSpecs()
                    : List.<OrderingSpecification>of()) {
                boolean descending = term.getSortOrder() == SortDirection.DESCENDING;
                boolean nullIsLeast = nullsFirst(term, end) != descending;
                List<EntityProperty> sorted = term.getCollation() == null ? properties(term, end, target) : List.of();
                for (EntityProperty property : sorted.isEmpty() ? List.of(new Fragment(end, term)) : sorted) {
                    order.add(new Order(Operand.of(property), descending, nullIsLeast && property.isNullable()));
                }
            }
        }
        return List.copyOf(order);
    }

    /** The term says where its nulls go, or else Hibernate's setting does, or else the database. */
    private static boolean nullsFirst(OrderingSpecification term, AssociationEnd end) {
        SessionFactoryImplementor factory = end.owner().persister().getFactory();
        Nulls rule = term.getNullPrecedence() != Nulls.NONE
                ? term.getNullPrecedence()
                : factory.getSessionFactoryOptions().getDefaultNullPrecedence();
        if (rule != null && rule != Nulls.NONE) {
            return rule == Nulls.FIRST;
        }
        return switch (factory.getJdbcServices().getDialect().getNullOrdering()) {
            case FIRST -> true;
            case LAST -> false;
            case SMALLEST -> term.getSortOrder() != SortDirection.DESCENDING;
            case GREATEST -> term.getSortOrder() == SortDirection.DESCENDING;
        };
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

    /** A member's index in a list that has an order column. It exists only in a selection through that list. */
    public static final class Position extends EntityProperty {

        Position(AssociationEnd list) {
            super(
                    "position",
                    Integer.class,
                    list.target().javaType(),
                    List.of(),
                    StoredColumn.of(
                            list.index().getSingleJdbcMapping(),
                            list.target().key().get(0).column().vendor()));
        }

        @Override
        public Object read(Object object) {
            return Mapping.Missing.UNLOADED;
        }

        @Override
        public boolean isNullable() {
            return false;
        }
    }

    /**
     * A term of a mapped order that is no attribute, such as a function. Hibernate makes its SQL. It exists only in a selection through its
     * collection, and has no value that a cursor could hold.
     */
    public static final class Fragment extends EntityProperty {
        private final OrderingSpecification term;

        Fragment(AssociationEnd collection, OrderingSpecification term) {
            super(
                    term.getOrderByValue(),
                    String.class,
                    collection.target().javaType(),
                    List.of(),
                    StoredColumn.of(
                            null, collection.target().key().get(0).column().vendor()));
            this.term = term;
        }

        /** Returns it for the members that a join to its collection gives. */
        public Expression<?> in(SqmFrom<?, ?> members) {
            NodeBuilder builder = members.nodeBuilder();
            return new SqmSelfRenderingExpression<>(
                    walker -> {
                        if (!(walker instanceof SqmToSqlAstConverter sql)) {
                            // Other walkers look for parameters, of which it has none.
                            return null;
                        }
                        QuerySpec sorted = new QuerySpec(false);
                        term.getExpression()
                                .apply(
                                        sorted,
                                        sql.getFromClauseAccess().getTableGroup(members.getNavigablePath()),
                                        term.getCollation(),
                                        term.getOrderByValue(),
                                        term.getSortOrder(),
                                        term.getNullPrecedence(),
                                        sql);
                        return sorted.getSortSpecifications().get(0).getSortExpression();
                    },
                    builder.getStringType(),
                    builder);
        }

        @Override
        public Object read(Object object) {
            return Mapping.Missing.UNLOADED;
        }

        @Override
        public boolean isNullable() {
            return true;
        }
    }
}

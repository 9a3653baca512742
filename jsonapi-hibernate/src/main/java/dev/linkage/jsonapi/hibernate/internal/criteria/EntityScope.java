package dev.linkage.jsonapi.hibernate.internal.criteria;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.column.CodecType;
import dev.linkage.jsonapi.hibernate.internal.column.ComparedPart;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.EntityProperty;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.hibernate.internal.model.MemberOrder;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.PluralJoin;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hibernate.dialect.function.array.DdlTypeHelper;
import org.hibernate.query.criteria.JpaFrom;
import org.hibernate.query.criteria.JpaSelectCriteria;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.expression.SqmLiteralNull;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.type.BasicType;
import org.hibernate.type.spi.TypeConfiguration;
import org.jspecify.annotations.Nullable;

/** One entity in the FROM clause of a Criteria query, with the outer joins that have been made from it. */
public final class EntityScope {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");

    private final QueryScope query;
    private final NodeBuilder builder;
    private final JpaFrom<?, ?> from;
    private final Class<?> type;
    private final Map<Clause.Step, EntityScope> hops = new HashMap<>();
    private final Map<Term.Count, Expression<?>> counts = new HashMap<>();
    private final Map<Class<?>, JpaFrom<?, ?>> subtypes = new HashMap<>();

    EntityScope(QueryScope query, From<?, ?> from, Class<?> type) {
        this.query = query;
        this.builder = query.builder();
        this.from = (JpaFrom<?, ?>) from;
        this.type = type;
    }

    QueryScope query() {
        return query;
    }

    Class<?> type() {
        return type;
    }

    /** Takes a count from a column that the query already has. */
    void know(Term.Count count, Expression<?> column) {
        counts.put(count, column);
    }

    @Nullable
    Expression<?> known(Term.Count count) {
        return counts.get(count);
    }

    /** Adds this entity to a subquery as its root. */
    EntityScope again(Subquery<?> subquery) {
        return query.within(subquery).root(type);
    }

    NodeBuilder builder() {
        return builder;
    }

    Vendor vendor() {
        return query.vendor();
    }

    /** Returns whether a subquery of a condition here is {@linkplain Vendor#uncorrelates to run once}. */
    boolean uncorrelates() {
        return vendor().uncorrelates(query.nesting());
    }

    @SuppressWarnings("unchecked") // An expression only gives values.
    static Expression<Object> widen(Expression<?> expression) {
        return (Expression<Object>) expression;
    }

    /** Returns a subquery for values of one part of a key. */
    @SuppressWarnings("unchecked") // Only that part is selected.
    Subquery<Object> subquery(KeyPart selected) {
        return subquery((Class<Object>) selected.javaType());
    }

    From<?, ?> from() {
        return from;
    }

    <T> Subquery<T> subquery(Class<T> result) {
        return query.criteria().subquery(result);
    }

    /** Adds the elements of an argument that is an array to the FROM clause. */
    @SuppressWarnings("unchecked") // Only its elements are compared.
    Expression<?> elementsOf(int argument, Class<?> elementType) {
        TypeConfiguration types = builder.getTypeConfiguration();
        BasicType<?> arrayType = DdlTypeHelper.resolveArrayType(types.standardBasicTypeForJavaType(elementType), types);
        Expression<?> array = query.binder().like(argument, new SqmLiteralNull<>(arrayType, builder));
        return ((JpaSelectCriteria<?>) query.criteria()).from(builder.unnestArray((Expression<Object[]>) array));
    }

    Expression<?> argument(int argument, Expression<?> operand) {
        return query.binder().like(argument, (SqmExpression<?>) operand);
    }

    <T> Expression<T> argument(int argument, Class<T> valueType) {
        return query.binder().of(argument, valueType);
    }

    Expression<?> get(EntityProperty property) {
        if (property instanceof MemberOrder.Fragment term) {
            if (!(from instanceof PluralJoin<?, ?, ?>)) {
                throw new IllegalArgumentException(
                        "The members are sorted by " + term.name() + ", so pass the join to their collection");
            }
            return term.in((SqmFrom<?, ?>) from);
        }
        return property instanceof MemberOrder.Position ? index() : get(property.owner(), property.path());
    }

    List<Expression<?>> get(List<KeyPart> parts) {
        return parts.stream().<Expression<?>>map(this::get).toList();
    }

    /** Returns a value, or the part by which it is compared. */
    Expression<?> compared(EntityProperty property) {
        ComparedPart part = property.comparedPart();
        return part == null
                ? get(property)
                : get(property.owner(), property.path()).get(part.name());
    }

    /** In an ORDER BY clause, Hibernate would reach a foreign key by an inner join, and lose the rows without one. */
    Expression<?> sortedBy(EntityProperty property) {
        if (!(property instanceof KeyPart part) || part.reference() == null) {
            return compared(property);
        }
        AssociationEnd toOne = part.reference();
        return toOne.reference().size() == 1 && part.path().size() == 2
                ? builder.fk(get(part.owner(), toOne.path()))
                : follow(List.of(new Clause.Step(toOne, Clause.ALWAYS)))
                        .get(toOne.target().key().get(part.index()));
    }

    /** Returns a value to serve: just as it is stored, and for a part of a foreign key, as its target spells it. */
    Expression<?> served(EntityProperty property) {
        CodecType exact = property.column().served();
        if (exact != null) {
            return exact.selected(builder, get(property));
        }
        if (!(property instanceof KeyPart part) || !part.isLoose()) {
            return get(property);
        }
        AssociationEnd toOne = requireNonNull(part.reference());
        Subquery<Object> spelled = subquery(part);
        EntityScope target = query.within(spelled).root(toOne.target().javaType());
        return builder.coalesce(
                spelled.select(widen(target.get(toOne.target().key().get(part.index()))))
                        .where(matches(toOne.reference(), target, toOne.target().key())),
                widen(get(part)));
    }

    /** Returns an attribute of this entity, or of a subclass. */
    private Path<?> get(Class<?> owner, List<String> names) {
        Path<?> path = as(owner);
        for (String name : names) {
            path = path.get(name);
        }
        return path;
    }

    private Expression<Integer> index() {
        if (!(from instanceof ListJoin<?, ?> list)) {
            throw new IllegalArgumentException("The members are sorted by position, so pass the join to their list");
        }
        return list.index();
    }

    private JpaFrom<?, ?> as(Class<?> owner) {
        return owner.isAssignableFrom(type) ? from : subtypes.computeIfAbsent(owner, subtype -> treat(from, subtype));
    }

    @SuppressWarnings("unchecked") // Hibernate checks that it is a subtype.
    private static <T> JpaFrom<?, ?> treat(JpaFrom<?, T> from, Class<?> subtype) {
        return from.treatAs((Class<T>) subtype);
    }

    /** Joins the members of an association end that meet a clause. */
    EntityScope join(AssociationEnd end, JoinType joinType, Clause clause) {
        Class<?> target = end.target().javaType();
        List<Predicate> on = new ArrayList<>();
        EntityScope member;
        if (end.reference().isEmpty()) {
            From<?, ?> joined = as(end.owner().javaType());
            for (String name : end.path()) {
                joined = joined.join(name, joinType);
            }
            member = query.entity(joined, target);
            if (end.filtersTargets()) {
                on.add(member.passesFilters(end.target()));
            }
            if (end.hidesMembers()) {
                // Without a predicate, Hibernate reads the key from the join table, and drops the join that has the
                // restriction.
                on.add(builder.conjunction());
            }
        } else {
            member = query.entity(from.join(target, joinType), target);
            on.add(matches(end.reference(), member, end.target().key()));
        }
        if (!clause.equals(Clause.ALWAYS)) {
            on.add(clause.in(member));
        }
        if (!on.isEmpty()) {
            ((Join<?, ?>) member.from).on(on.toArray(Predicate[]::new));
        }
        return member;
    }

    /** Hibernate applies an entity's filters where a query names the entity, but not where it joins an attribute. */
    private Predicate passesFilters(EntityMapping entity) {
        Subquery<Integer> same = subquery(Integer.class).select(builder.literal(1));
        return builder.exists(
                same.where(matches(entity.key(), query.within(same).root(entity.javaType()), entity.key())));
    }

    /** Makes a subquery one of this row's members that meet a clause. */
    <T> Subquery<T> members(Subquery<T> subquery, AssociationEnd end, Clause clause) {
        memberIn(subquery, end, clause);
        return subquery;
    }

    /** Does the same, and returns the member. */
    EntityScope memberIn(Subquery<?> subquery, AssociationEnd end, Clause clause) {
        EntityScope member;
        Predicate link;
        if (end.reference().isEmpty()) {
            OwnerJoin join = OwnerJoin.of(end, query.below(subquery, end));
            member = join.member();
            link = join.and(matches(end.owner().key(), join.owner(), OwnerJoin.ownerKey(end)));
        } else {
            member = query.below(subquery, end).root(end.target().javaType());
            link = matches(end.reference(), member, end.target().key());
        }
        subquery.where(link, clause.in(member));
        return member;
    }

    /** Loads the members of an association end along with this entity. */
    EntityScope fetch(AssociationEnd end) {
        return query.entity(
                fetch(end.owner().javaType(), end.path()), end.target().javaType());
    }

    /** Loads what a path leads to along with this entity. */
    From<?, ?> fetch(Class<?> owner, List<String> path) {
        From<?, ?> fetched = as(owner);
        for (String name : path) {
            fetched = (From<?, ?>) fetched.fetch(name, JoinType.LEFT);
        }
        return fetched;
    }

    /** Returns the row that the steps lead to. Equal steps share one join. */
    EntityScope follow(List<Clause.Step> steps) {
        EntityScope scope = this;
        for (Clause.Step step : steps) {
            EntityScope owner = scope;
            scope = owner.hops.computeIfAbsent(step, first -> owner.join(first.end(), JoinType.LEFT, first.clause()));
        }
        return scope;
    }

    /** Returns that a part of this row is among the values of a subquery, which is to run once. */
    Predicate isIn(KeyPart part, Subquery<Object> values) {
        return builder.isTrue(sql(vendor().inResult(), Boolean.class, n -> n == 0 ? get(part) : values));
    }

    Predicate hasNoRow(Subquery<?> correlated) {
        String form = vendor().noRowIn(query.nesting());
        return form == null
                ? builder.not(builder.exists(correlated))
                : builder.isTrue(sql(form, Boolean.class, n -> correlated));
    }

    /** Returns a vendor's SQL, with an expression for each of its numbered placeholders. */
    <T> Expression<T> sql(String template, Class<T> result, IntFunction<Expression<?>> arguments) {
        Expression<?>[] inOrder = PLACEHOLDER
                .matcher(template)
                .results()
                .map(placeholder -> arguments.apply(Integer.parseInt(placeholder.group(1))))
                .toArray(Expression<?>[]::new);
        return builder.sql(PLACEHOLDER.matcher(template).replaceAll("?"), result, inOrder);
    }

    /** Returns that some parts of this row equal some of another. */
    Predicate matches(List<KeyPart> parts, EntityScope other, List<KeyPart> otherParts) {
        return builder.and(IntStream.range(0, parts.size())
                .mapToObj(i -> builder.equal(get(parts.get(i)), other.get(otherParts.get(i))))
                .toArray(Predicate[]::new));
    }
}

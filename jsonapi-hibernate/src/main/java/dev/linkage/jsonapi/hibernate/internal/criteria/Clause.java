package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.column.ExactColumn;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.internal.jdbc.TextSearch;
import dev.linkage.jsonapi.spi.Condition;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.query.SortDirection;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.criteria.JpaExpression;

/**
 * A condition with the numbers of {@link ClauseBuilder} in place of its values. Equal clauses make the same SQL, so they
 * can key a cache that holds nothing from a request but its template.
 */
public sealed interface Clause {

    Clause ALWAYS = new Junction(true, List.of());

    Predicate in(EntityScope scope);

    /** One outer join to a member that meets a clause. */
    record Step(AssociationEnd end, Clause clause) {}

    /** One term of an order. */
    record Sort(Term term, boolean descending, Nulls nulls) {

        public List<jakarta.persistence.criteria.Order> in(EntityScope scope) {
            Expression<?> value = term.sortedIn(scope);
            ExactColumn exact = term.column().exact();
            List<? extends Expression<?>> pieces =
                    exact == null || exact.sortTerms().isEmpty()
                            ? List.of(value)
                            : exact.sortTerms().stream()
                                    .map(sql -> scope.builder().sql(sql, String.class, value))
                                    .toList();
            return IntStream.range(0, pieces.size())
                    .<jakarta.persistence.criteria.Order>mapToObj(i -> scope.builder()
                            .sort(
                                    (JpaExpression<?>) pieces.get(i),
                                    descending ? SortDirection.DESCENDING : SortDirection.ASCENDING,
                                    i > 0 ? Nulls.NONE : nulls))
                    .toList();
        }
    }

    /** Met when all of the clauses are, or else when any is. */
    record Junction(boolean all, List<Clause> clauses) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            Predicate[] parts = clauses.stream()
                    .filter(clause -> !all || !clause.equals(ALWAYS))
                    .map(clause -> clause.in(scope))
                    .toArray(Predicate[]::new);
            if (parts.length == 1) {
                return parts[0];
            }
            return all ? scope.builder().and(parts) : scope.builder().or(parts);
        }
    }

    record Not(Clause clause) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            // NOT IN is slow on a large result.
            return clause instanceof Exists exists
                    ? scope.hasNoRow(exists.members(scope))
                    : scope.builder().not(clause.in(scope));
        }
    }

    record Exists(AssociationEnd end, Clause clause) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            boolean once = end.isToMany()
                    && end.owner().key().size() == 1
                    && !end.owner().key().get(0).column().isLoose()
                    && scope.uncorrelates();
            return once ? uncorrelated(scope) : scope.builder().exists(members(scope));
        }

        private Subquery<Integer> members(EntityScope scope) {
            return scope.members(
                    scope.subquery(Integer.class).select(scope.builder().literal(1)), end, clause);
        }

        private Predicate uncorrelated(EntityScope scope) {
            Subquery<Object> owners = scope.subquery(end.owner().key().get(0));
            OwnerJoin join = OwnerJoin.of(end, scope.query().below(owners, end));
            Expression<Object> owner =
                    EntityScope.widen(join.owner().get(OwnerJoin.ownerKey(end).get(0)));
            return scope.isIn(
                    end.owner().key().get(0),
                    owners.select(owner).distinct(true).where(join.and(owner.isNotNull()), clause.in(join.member())));
        }
    }

    /** A test that walks the members of an association end, and so is made once for each row where that saves work. */
    record Walk(AssociationEnd end, Clause test) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            List<KeyPart> key = end.owner().key();
            if (key.size() != 1 || !scope.uncorrelates()) {
                return test.in(scope);
            }
            Subquery<Object> passing = scope.subquery(key.get(0));
            EntityScope same = scope.again(passing);
            return scope.isIn(
                    key.get(0),
                    passing.select(EntityScope.widen(same.get(key.get(0))))
                            .distinct(true)
                            .where(test.in(same)));
        }
    }

    record IsNull(Term term) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            return term.in(scope).isNull();
        }
    }

    record Compare(Term term, Condition.Comparison comparison, int argument, boolean withText) implements Clause {

        static boolean isByPosition(Term term, Condition.Comparison comparison) {
            return comparison != Condition.Comparison.EQ
                    && !term.column().labels().isEmpty();
        }

        @Override
        @SuppressWarnings("unchecked") // The database compares the values, so Java's Comparable plays no part.
        public Predicate in(EntityScope scope) {
            Expression<?> operand = isByPosition(term, comparison)
                    ? scope.builder().sql("(?+0)", Integer.class, term.in(scope))
                    : term.comparedIn(scope, withText);
            var left = (Expression<Comparable<Object>>) operand;
            var right = (Expression<Comparable<Object>>) scope.argument(argument, operand);
            HibernateCriteriaBuilder builder = scope.builder();
            return switch (comparison) {
                case EQ -> builder.equal(left, right);
                case LT -> builder.lessThan(left, right);
                case LE -> builder.lessThanOrEqualTo(left, right);
                case GT -> builder.greaterThan(left, right);
                case GE -> builder.greaterThanOrEqualTo(left, right);
            };
        }
    }

    /** Met when the term equals one of {@code count} consecutive arguments. */
    record InList(Term term, int first, int count) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            Expression<?> operand = term.comparedIn(scope, false);
            return operand.in(IntStream.range(first, first + count)
                    .mapToObj(argument -> scope.argument(argument, operand))
                    .toArray(Expression<?>[]::new));
        }
    }

    /** Met when the term is in one argument that is an array, so that any number of values makes the same SQL. */
    record InArray(Term term, int argument) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            Expression<?> array =
                    scope.argument(argument, term.column().valueClass().arrayType());
            return scope.builder().isTrue(scope.builder().sql("?=any(?)", Boolean.class, term.in(scope), array));
        }
    }

    /** As {@link InArray}, by a join to the array's elements, which must be distinct. It must hold for the whole statement. */
    record JoinedToArray(Term term, int argument) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            return scope.builder()
                    .equal(
                            term.in(scope),
                            scope.elementsOf(argument, term.column().valueClass()));
        }
    }

    /**
     * Met when the term matches a pattern in any case.
     *
     * @param operand that of a {@link TextSearch}, whose arguments follow the pattern
     */
    record Like(Term term, String operand, int pattern) implements Clause {
        @Override
        public Predicate in(EntityScope scope) {
            Expression<String> text = scope.sql(
                    operand, String.class, n -> n == 0 ? term.in(scope) : scope.argument(pattern + n, String.class));
            return scope.builder().ilike(text, scope.argument(pattern, String.class), TextSearch.ESCAPE);
        }
    }
}

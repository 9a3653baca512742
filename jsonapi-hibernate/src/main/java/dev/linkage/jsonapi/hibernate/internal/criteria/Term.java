package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.column.CodecType;
import dev.linkage.jsonapi.hibernate.internal.column.ExactColumn;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityProperty;
import dev.linkage.jsonapi.hibernate.internal.model.MemberOrder;
import dev.linkage.jsonapi.hibernate.internal.model.StoredColumn;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Subquery;
import java.util.List;

/** A value of a row, or of a row that it reaches, in a {@link Clause}. */
public sealed interface Term {
    /** Returns how it is stored. A count is in no column, and so has no type of one. */
    StoredColumn column();

    Expression<?> in(EntityScope scope);

    /** Returns the value for an ORDER BY clause. */
    default Expression<?> sortedIn(EntityScope scope) {
        return in(scope);
    }

    /** Returns the value for a cursor. */
    default Expression<?> selectedIn(EntityScope scope) {
        return in(scope);
    }

    /** Returns what to compare with values, or with the database's own text. */
    default Expression<?> comparedIn(EntityScope scope, boolean withText) {
        CodecType type = withText ? CodecType.ofText(scope.vendor()) : column().served();
        return type == null ? in(scope) : type.compared(scope.builder(), in(scope));
    }

    /** A property. */
    record Value(List<Clause.Step> steps, EntityProperty property) implements Term {
        @Override
        public StoredColumn column() {
            return property.column();
        }

        @Override
        public Expression<?> in(EntityScope scope) {
            return scope.follow(steps).compared(property);
        }

        @Override
        public Expression<?> sortedIn(EntityScope scope) {
            return scope.follow(steps).sortedBy(property);
        }

        @Override
        public Expression<?> selectedIn(EntityScope scope) {
            if (property instanceof MemberOrder.Fragment) {
                return scope.builder().nullLiteral(String.class);
            }
            ExactColumn exact = property.column().exact();
            CodecType type = exact == null ? null : exact.sorted();
            return type == null ? scope.follow(steps).get(property) : type.selected(scope.builder(), in(scope));
        }
    }

    /** The number of members that meet a clause. It is null where the steps find no row. */
    record Count(List<Clause.Step> steps, AssociationEnd end, Clause clause) implements Term {
        @Override
        public StoredColumn column() {
            return StoredColumn.of(null, end.owner().key().get(0).column().vendor());
        }

        @Override
        public Expression<?> in(EntityScope scope) {
            Expression<?> known = scope.known(this);
            if (known != null) {
                return known;
            }
            EntityScope owner = scope.follow(steps);
            return steps.isEmpty()
                    ? of(owner)
                    : scope.builder()
                            .<Long>selectCase()
                            .when(owner.get(end.owner().key().get(0)).isNotNull(), of(owner));
        }

        /** Returns the count for the row that the steps lead to. */
        Subquery<Long> of(EntityScope owner) {
            return owner.members(
                    owner.subquery(Long.class).select(owner.builder().count()), end, clause);
        }
    }
}

package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.internal.common.Lists;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Predicate;
import java.util.List;

/**
 * The FROM clause that pairs the owners of an association end with its members.
 *
 * @param owner where the {@linkplain #ownerKey owner's key} is: the member itself, if that has it as a foreign key
 * @param found what the WHERE clause must have
 */
public record OwnerJoin(EntityScope owner, EntityScope member, List<Predicate> found) {

    static OwnerJoin of(AssociationEnd end, QueryScope query) {
        if (!joinsOwner(end)) {
            EntityScope member = query.root(end.target().javaType());
            return new OwnerJoin(member, member, List.of());
        }
        EntityScope owner = query.root(end.owner().javaType());
        EntityScope member = owner.join(end, JoinType.INNER, Clause.ALWAYS);
        // Where rows are deleted softly, Hibernate makes it an outer join.
        return new OwnerJoin(
                owner,
                member,
                end.hidesMembers()
                        ? List.of(member.get(end.target().key().get(0)).isNotNull())
                        : List.of());
    }

    /** Returns a predicate together with what the WHERE clause needs for this join. */
    Predicate and(Predicate predicate) {
        return found.isEmpty() ? predicate : member.builder().and(Lists.append(found, predicate));
    }

    private static boolean joinsOwner(AssociationEnd end) {
        return backReference(end).isEmpty();
    }

    /** Returns the parts that give the owner's key in {@link #owner}. */
    public static List<KeyPart> ownerKey(AssociationEnd end) {
        return joinsOwner(end) ? end.owner().key() : backReference(end);
    }

    private static List<KeyPart> backReference(AssociationEnd end) {
        AssociationEnd owning = end.owning();
        return owning == null || end.isRestricted() || end.isOrderedByItsJoin() || owning.isLoose()
                ? List.of()
                : owning.reference();
    }
}

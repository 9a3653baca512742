package dev.linkage.jsonapi.hibernate;

import jakarta.persistence.criteria.JoinType;
import java.util.List;
import java.util.function.Function;

/**
 * The FROM clause that pairs the owners of a role with its members.
 *
 * @param owner where the {@linkplain #ownerKey owner's key} is: the member itself, if that has it as a foreign key
 */
record Reach(Scope owner, Scope member) {

    static Reach of(Role role, Function<EntityMapping, Scope> roots) {
        if (!joinsOwner(role)) {
            Scope member = roots.apply(role.target());
            return new Reach(member, member);
        }
        Scope owner = roots.apply(role.owner());
        return new Reach(owner, owner.join(role, JoinType.INNER, Clause.ALWAYS));
    }

    static boolean joinsOwner(Role role) {
        return backReference(role).isEmpty();
    }

    /** Returns the parts that give the owner's key in {@link #owner}. */
    static List<KeyPart> ownerKey(Role role) {
        return joinsOwner(role) ? role.owner().key() : backReference(role);
    }

    private static List<KeyPart> backReference(Role role) {
        Role owning = role.owning();
        return owning == null || role.isRestricted() || role.isIndexed() ? List.of() : owning.reference();
    }
}

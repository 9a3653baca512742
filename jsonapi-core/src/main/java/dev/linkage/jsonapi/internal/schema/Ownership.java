package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.spi.Association;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Refuses a type whose rows would be open by oversight: beside an owner that has a rule, or after a soft delete. */
record Ownership(ResourceType type, List<String> problems) {
    void check() {
        if (!type.isComplete()) {
            return;
        }
        if (type.supertype() == null) {
            type.settings().accessVia.forEach(this::checkVia);
        }
        if (type.isGuarded()) {
            checkOwnsNothingOpen();
        } else {
            checkHasNoOwner();
        }
        SoftDelete softDelete = type.settings().softDelete;
        if (softDelete instanceof SoftDelete.LeftToRules && !type.isGuarded()) {
            problems.add(type + " has a softDelete, but nothing hides the rows that it marks. "
                    + SoftDelete.LeftToRules.REMEDY);
        } else if (softDelete instanceof SoftDelete.ByAttribute mark && !mark.fits(type)) {
            problems.add(
                    "softDelete(\"" + mark.name() + "\") needs an attribute of " + type
                            + " that is a boolean or a java.time date or time. For another mark, use softDelete(unmarked, marking).");
        }
    }

    private void checkHasNoOwner() {
        ResourceType supertype = type.supertype();
        List<Relationship> owners = type.fields().stream()
                .filter(field -> field instanceof Relationship each
                        && !each.isToMany()
                        && each.target().isGuarded())
                .filter(field -> supertype == null || supertype.configured(field.sourceName()) == null)
                .map(Relationship.class::cast)
                .toList();
        if (!owners.isEmpty()) {
            Relationship first = owners.get(0);
            problems.add("The type '" + type.root().name() + "' has no access rule, but its '" + first.name()
                    + "' leads to '"
                    + first.target().name()
                    + "', which has one. To see and write a row as its owner is, add accessVia(\""
                    + first.sourceName()
                    + "\"). To leave all rows open, add access(Object.class, caller -> Access.all()).");
        }
    }

    /** A member that has no to-one back can belong to its owner all the same. */
    private void checkOwnsNothingOpen() {
        ResourceType supertype = type.supertype();
        for (Field field : type.fields()) {
            if (field instanceof Relationship link
                    && link.is(Trait.STORED)
                    && owns(link.association())
                    && link.association().inverse() == null
                    && !link.target().isGuarded()
                    && (supertype == null || supertype.configured(field.sourceName()) == null)) {
                problems.add("The type '" + link.target().name() + "' has no access rule, but its rows belong to '"
                        + type.name() + "', which has one, through '" + link.name()
                        + "'. To see and write a row as its owner is, map a relationship back, and name it in accessVia(...)."
                        + " To leave all rows open, add access(Object.class, caller -> Access.all()).");
            }
        }
    }

    private static boolean owns(Association association) {
        return association.storage() == Association.Storage.TARGET
                || association.removesOrphans()
                || (association.cascadesDelete() && !association.isToMany());
    }

    private void checkVia(String name) {
        if (!(type.configured(name) instanceof Relationship owner) || owner.isToMany()) {
            problems.add(type + " has no to-one '" + name + "' for accessVia(...).");
        } else if (!owner.target().isGuarded()) {
            problems.add(
                    type + " takes its access from '" + owner.target().name() + "', which has no rule. Give that one.");
        } else if (!owner.is(Trait.STORED) && (type.isStored() || owner.target().isStored())) {
            problems.add("A rule can't follow " + type + "." + name
                    + " into or out of a database. Use access(...) in place of accessVia(...).");
        } else if (leadsBack(owner.target().root(), new HashSet<>())) {
            problems.add("accessVia(\"" + name + "\") of " + type + " leads back to " + type
                    + ". Give one type on the way a rule with access(...).");
        }
    }

    private boolean leadsBack(ResourceType from, Set<ResourceType> seen) {
        return from == type
                || (seen.add(from)
                        && from.settings().accessVia.stream()
                                .anyMatch(name -> from.configured(name) instanceof Relationship owner
                                        && leadsBack(owner.target().root(), seen)));
    }
}

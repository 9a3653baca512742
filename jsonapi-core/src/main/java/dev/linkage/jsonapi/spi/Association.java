package dev.linkage.jsonapi.spi;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One direction of a link between two mappings of one adapter. The side that declares it is its <em>owner</em>. */
public interface Association {

    /** Returns the name in the storage's own style, such as {@code supportRep} or {@code support_rep}. */
    String name();

    /** Returns the type of the members. */
    Mapping target();

    /** Returns whether an owner can have several members. */
    boolean isToMany();

    /** Returns which row changes when a link is made or broken. */
    Storage storage();

    /** Returns the same link seen from the target, if that is mapped. */
    default @Nullable Association inverse() {
        return null;
    }

    /**
     * Returns the owner's values that equal the member's {@linkplain Mapping#key key}, in the same order and of the
     * same types. Linkage then costs no query. Empty unless those values alone tell which member there is: so also
     * for a reference to a unique key, and where a restriction could hide the member. A selection gives them as the member spells its key, where the storage takes
     * several spellings for one.
     */
    default List<? extends Property> foreignKey() {
        return List.of();
    }

    /**
     * For an association that is part of the owner's key: returns the position in that key of each part of the
     * target's key.
     */
    default List<Integer> keyPositions() {
        return List.of();
    }

    /**
     * Returns the order that the mapping gives the members, if any. Its operands have no hops, and name properties of
     * the target or a position that exists only in selections {@linkplain Selection#association through} this.
     */
    default List<Order> order() {
        return List.of();
    }

    /**
     * Returns what an owner from the application holds in memory: a member or null, a {@code Collection} of members,
     * or {@link Mapping.Missing#UNLOADED}. Members may be proxies. Never loads or changes anything.
     */
    default @Nullable Object read(Object owner) {
        return Mapping.Missing.UNLOADED;
    }

    /** For a {@linkplain Mapping#isBean bean}: returns whether this getter may leave members out. Core then serves what it gives. */
    default boolean isMaskedBy(Method getter) {
        return false;
    }

    /**
     * Returns whether a link can be broken without another in its place. False where the reference may not be null,
     * on whichever row it is, unless the mapping {@linkplain #removesOrphans removes orphans}.
     */
    default boolean isOptional() {
        return true;
    }

    /** Returns whether a new owner gets a member when none is given. */
    default boolean hasDefault() {
        return false;
    }

    /** Returns whether a member is deleted when it is unlinked. */
    default boolean removesOrphans() {
        return false;
    }

    /** Returns whether the members are deleted with their owner, by the mapping or by the storage. */
    default boolean cascadesDelete() {
        return false;
    }

    /**
     * For a link in a join table: returns that table's own type, if it is exposed as one too. Core refuses to build if that
     * has rules or hooks, which the association would get round.
     */
    default @Nullable Mapping joinType() {
        return null;
    }

    /** For a link in a join table: returns whether that {@linkplain Mapping#canRollBack can roll back}. */
    default boolean canRollBack() {
        return true;
    }

    /** Returns whether members may be given for a new owner. */
    default boolean isInsertable() {
        return true;
    }

    /** Returns whether the members may be changed. */
    default boolean isUpdatable() {
        return true;
    }

    /** Where a link is kept. */
    enum Storage {
        /** On the owner's row: a many-to-one, or the owning end of a one-to-one. */
        OWNER,
        /** On the member's row: a one-to-many, or the other end of a one-to-one. */
        TARGET,
        /** On neither: a join table. */
        JOIN
    }

    /**
     * Returns whether a change must lock the members too. That is so for one end of a {@linkplain Storage#JOIN join}, if the storage could
     * take the same link twice: writes from both ends then wait for the same row.
     */
    default boolean locksMembers() {
        return false;
    }

    /** Returns whether the owner's class has methods to change this to-many that do more than that. Clients then can't, until it is opened. */
    default boolean hasOwnMethods() {
        return false;
    }
}

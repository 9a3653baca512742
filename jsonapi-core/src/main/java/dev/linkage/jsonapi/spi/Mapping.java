package dev.linkage.jsonapi.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One type as its storage sees it: an entity or a table. Every method returns the same instances each time. */
public interface Mapping {

    /** Returns the name in the storage's own style, such as {@code InvoiceLine} or {@code invoice_line}. */
    String name();

    /**
     * Returns the class that this type alone is an instance of, or null if it has none. Configuration can name a type
     * by this class, and Bean Validation reads its constraints.
     */
    default @Nullable Class<?> javaType() {
        return null;
    }

    /**
     * Returns whether the Jackson annotations of {@link #javaType} apply. They are matched to properties and
     * associations by name.
     */
    default boolean isBean() {
        return false;
    }

    /** Returns the nearest exposed supertype. A subtype repeats the instances of its key and of all that it inherits. */
    default @Nullable Mapping supertype() {
        return null;
    }

    /** For a {@linkplain #isBean bean}: returns the subclasses that are not exposed, and whose rows are served as this type. */
    default List<Class<?>> subclasses() {
        return List.of();
    }

    /** Returns whether this type exists only through its subtypes, and so can't be created. */
    default boolean isAbstract() {
        return false;
    }

    /** Returns the parts of the primary key, at least one. Their order is part of every id, so it must be stable. */
    List<? extends Property> key();

    /** Returns whether the storage makes the key of a new row. */
    default boolean isKeyGenerated() {
        return false;
    }

    /** Returns whether a rollback undoes changes to its rows. If not, core allows only writes of a single row. */
    default boolean canRollBack() {
        return true;
    }

    /** Returns the values that become attributes: all but the key and the foreign keys of associations. */
    List<? extends Property> properties();

    /** Returns the associations whose target is exposed too. */
    List<? extends Association> associations();

    /** Returns the foreign keys that can be changed otherwise than through their own association, so that core can check that too. */
    default List<SharedKey> sharedKeys() {
        return List.of();
    }

    /**
     * Returns the names of the key parts, properties and associations that a {@linkplain StorageException#constraint constraint} is about. That
     * of an embedded part follows its object's, after a dot.
     */
    default List<String> coveredBy(String constraint) {
        return List.of();
    }

    /** Returns the names of what each new row needs, where its properties and associations don't say so. It is for a warning. */
    default List<String> alsoRequired() {
        return List.of();
    }

    /** Returns whether an object from the application is of this type or a subtype. Loads nothing. */
    boolean isInstance(Object object);

    /**
     * Returns the object that holds the state of an instance: itself, or the target of a proxy. Returns null for a
     * proxy that is not loaded; core then reads only its key, and selects the row.
     */
    default @Nullable Object unwrap(Object instance) {
        return instance;
    }

    /** What is read from an object in place of a value that it does not hold. */
    enum Missing {
        /** The value is in the storage, and core will select it. */
        UNLOADED,
        /** The application left the value out, so the document leaves it out too. */
        ABSENT
    }

    /**
     * A foreign key that has a column in common with a property or another key, or that two unpaired associations map.
     *
     * @param columns this type's values: a key part, property or embedded part where there is one; a column has the same instance
     *     in all keys
     * @param target an exposed type
     * @param referenced the target's values, in the same order
     * @param toOne this type's association for it, if any
     * @param toMany the target's association for it, if any
     */
    record SharedKey(
            List<Property> columns,
            Mapping target,
            List<Property> referenced,
            @Nullable Association toOne,
            @Nullable Association toMany) {}
}

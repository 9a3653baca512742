package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Association.Storage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One direction of a foreign key, or of a join table. */
final class Link implements Association {

    private final Storage storage;
    private final boolean toMany;
    private final Reference near;
    private final Reference far;
    private String name = "";
    private @Nullable Link inverse;

    private Link(Storage storage, boolean toMany, Reference near, Reference far) {
        this.storage = storage;
        this.toMany = toMany;
        this.near = near;
        this.far = far;
    }

    /** Gives each end of a foreign key its association. */
    static void connect(Reference key, boolean unique) {
        pair(new Link(Storage.OWNER, false, key, key), new Link(Storage.TARGET, !unique, key, key));
    }

    /** Gives each end of a join table its association. */
    static void connect(Reference first, Reference second) {
        pair(new Link(Storage.JOIN, true, first, second), new Link(Storage.JOIN, true, second, first));
    }

    private static void pair(Link one, Link other) {
        one.inverse = other;
        other.inverse = one;
        one.owner().add(one);
        other.owner().add(other);
    }

    /** Sets the name, which depends on the owner's other names and so comes last. */
    void name(String chosen) {
        name = chosen;
    }

    TableMapping owner() {
        return storage == Storage.OWNER ? near.from() : near.to();
    }

    /** Returns the foreign key; of a join table, the one to the owner. */
    Reference near() {
        return near;
    }

    /** Returns the foreign key; of a join table, the one to the target. */
    Reference far() {
        return far;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public TableMapping target() {
        return storage == Storage.TARGET ? far.from() : far.to();
    }

    @Override
    public boolean isToMany() {
        return toMany;
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public @Nullable Association inverse() {
        return inverse;
    }

    @Override
    public List<Column> foreignKey() {
        return storage == Storage.OWNER && near.isToPrimaryKey() ? near.columns() : List.of();
    }

    @Override
    public List<Integer> keyPositions() {
        List<Integer> positions =
                foreignKey().stream().map(owner()::keyPosition).toList();
        return positions.contains(-1) ? List.of() : positions;
    }

    @Override
    public boolean isOptional() {
        return storage == Storage.JOIN || !near.clearable().isEmpty();
    }

    @Override
    public boolean hasDefault() {
        return storage == Storage.OWNER
                && keyPositions().isEmpty()
                && near.movable().stream().allMatch(Column::hasDefault);
    }

    @Override
    public boolean cascadesDelete() {
        return storage == Storage.TARGET && near.cascades();
    }

    @Override
    public boolean isInsertable() {
        return storage == Storage.OWNER ? near.movable().stream().allMatch(Column::isInsertable) : isUpdatable();
    }

    @Override
    public boolean isUpdatable() {
        List<Column> movable = near.movable();
        return storage == Storage.JOIN
                || (!movable.isEmpty() && movable.stream().allMatch(Column::isUpdatable));
    }

    @Override
    public String toString() {
        return owner().name() + "." + name;
    }
}

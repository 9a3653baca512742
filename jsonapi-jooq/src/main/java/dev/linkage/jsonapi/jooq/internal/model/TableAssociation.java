package dev.linkage.jsonapi.jooq.internal.model;

import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Association.Storage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One direction of a foreign key, or of a join table. */
public final class TableAssociation implements Association {

    private final Storage storage;
    private final boolean toMany;
    private final KeyReference near;
    private final KeyReference far;
    private final JoinTable join;
    private final int precedence;
    private String name = "";
    private boolean second;
    private @Nullable TableAssociation inverse;

    private TableAssociation(
            Storage storage, boolean toMany, KeyReference near, KeyReference far, JoinTable join, int precedence) {
        this.storage = storage;
        this.toMany = toMany;
        this.near = near;
        this.far = far;
        this.join = join;
        this.precedence = precedence;
    }

    /** Gives each end of a foreign key its association. */
    public static void connect(KeyReference key, boolean unique, int precedence) {
        pair(
                new TableAssociation(Storage.OWNER, false, key, key, JoinTable.PLAIN, precedence),
                new TableAssociation(Storage.TARGET, !unique, key, key, JoinTable.PLAIN, precedence));
    }

    /** Gives each end of a join table its association. */
    public static void connect(KeyReference first, KeyReference second, JoinTable join, int precedence) {
        pair(
                new TableAssociation(Storage.JOIN, true, first, second, join, precedence),
                new TableAssociation(Storage.JOIN, true, second, first, join, precedence));
    }

    private static void pair(TableAssociation one, TableAssociation other) {
        one.inverse = other;
        other.inverse = one;
        other.second = true;
        one.owner().add(one);
        other.owner().add(other);
    }

    /** Sets the name, which depends on the owner's other names and so comes last. */
    public void name(String chosen) {
        name = chosen;
    }

    /** Returns its turn to choose a name. A later turn changes no name of an earlier one. */
    public int precedence() {
        return precedence;
    }

    /** Returns whether the join table may have one link several times. */
    public boolean hasRepeats() {
        return join.hasRepeats();
    }

    @Override
    public @Nullable TableMapping joinType() {
        return join.isType() ? near.from() : null;
    }

    public TableMapping owner() {
        return storage == Storage.OWNER ? near.from() : near.to();
    }

    /** Returns the foreign key; of a join table, the one to the owner. */
    public KeyReference near() {
        return near;
    }

    /** Returns the foreign key; of a join table, the one to the target. */
    public KeyReference far() {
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
    public List<TableColumn> foreignKey() {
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
                && near.movable().stream().allMatch(TableColumn::hasDefault);
    }

    @Override
    public boolean cascadesDelete() {
        return storage == Storage.TARGET && near.cascades();
    }

    @Override
    public boolean locksMembers() {
        return second && hasRepeats();
    }

    @Override
    public boolean canRollBack() {
        return storage != Storage.JOIN || near.from().canRollBack();
    }

    @Override
    public boolean isInsertable() {
        return storage == Storage.OWNER ? near.movable().stream().allMatch(TableColumn::isInsertable) : isUpdatable();
    }

    @Override
    public boolean isUpdatable() {
        List<TableColumn> movable = near.movable();
        return storage == Storage.JOIN
                ? join.isWritable()
                : !movable.isEmpty() && movable.stream().allMatch(TableColumn::isUpdatable);
    }

    @Override
    public String toString() {
        return owner().name() + "." + name;
    }
}

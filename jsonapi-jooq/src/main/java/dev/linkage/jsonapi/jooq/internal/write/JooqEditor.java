package dev.linkage.jsonapi.jooq.internal.write;

import static java.util.stream.Collectors.joining;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.CascadeWalk;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableTraits;
import dev.linkage.jsonapi.jooq.internal.read.AliasedTable;
import dev.linkage.jsonapi.jooq.internal.read.SelectStatement;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Association.Storage;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.InsertQuery;
import org.jooq.Record;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Reads and changes rows on the connection of one transaction. */
public final class JooqEditor implements Editor {

    private static final int KEYS_PER_STATEMENT = 1000;

    private final DSLContext dsl;

    private final RowWriter writer;
    private final Supplier<DSLContext> sharing;
    private final BooleanSupplier inOldSnapshot;
    private final Consumer<Runnable> afterCommit;

    /**
     * Creates an editor.
     *
     * @param sharing gives the context for the application's code
     * @param inOldSnapshot whether it writes in a transaction whose reads may not show the present
     */
    public JooqEditor(
            DSLContext dsl,
            Supplier<DSLContext> sharing,
            BooleanSupplier inOldSnapshot,
            Consumer<Runnable> afterCommit) {
        this.afterCommit = afterCommit;
        this.dsl = dsl;
        this.writer = new RowWriter(dsl);
        this.sharing = sharing;
        this.inOldSnapshot = inOldSnapshot;
    }

    @Override
    public void afterCommit(Runnable task) {
        afterCommit.accept(task);
    }

    @Override
    public Object session() {
        return sharing.get();
    }

    @Override
    public List<Row> load(Selection selection) {
        Vendor vendor = ((TableMapping) selection.mapping()).vendor();
        boolean locksToRead = vendor.has(Quirk.READS_OLD_SNAPSHOT);
        return translating(() -> {
            if (!locksToRead
                    && !vendor.has(Quirk.SINGLE_WRITER)
                    && selection.association() instanceof TableAssociation link
                    && link.storage() == Storage.JOIN
                    && inOldSnapshot.getAsBoolean()) {
                lockJoinRows(link, selection.keys());
            }
            return SelectStatement.load(dsl, selection, locksToRead && inOldSnapshot.getAsBoolean());
        });
    }

    /** The database refuses to lock a row that has gone since the snapshot, so a stale member is a conflict. */
    private void lockJoinRows(TableAssociation link, List<Object> owners) {
        TableMapping joinTable = link.near().from();
        List<Object> referenced = referenced(link.near(), owners);
        if (!referenced.isEmpty()) {
            dsl.selectOne()
                    .from(joinTable.table())
                    .where(matching(joinTable, link.near().columns(), referenced))
                    .forUpdate()
                    .execute();
        }
    }

    @Override
    public long count(Selection selection) {
        return translating(() -> SelectStatement.count(dsl, selection));
    }

    @Override
    public Object insert(
            Mapping mapping,
            @Nullable Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references,
            Map<Association, List<Object>> toManys) {
        TableMapping table = (TableMapping) mapping;
        if (key != null && !table.key().stream().allMatch(TableColumn::isInsertable)) {
            throw RowAssignments.refusal("", "can't be created, since the database generates only a part of its id");
        }
        Object known = key == null && table.traits().newKey() == TableTraits.NewKey.DRAWN
                ? keyOf(table.key(), translating(() -> writer.drawKey(table)))
                : key;
        Map<Field<?>, Field<?>> fields =
                assign(table, known, values, references).forInsert(dsl.configuration());
        InsertQuery<?> insert = dsl.insertQuery(table.table());
        if (fields.isEmpty() && table.vendor().has(Quirk.LACKS_DEFAULT_VALUES)) {
            insert.addValues(Map.of(table.key().get(0).unqualified(), DSL.defaultValue()));
        } else if (fields.isEmpty()) {
            insert.setDefaultValues();
        } else {
            insert.addValues(fields);
        }
        if (known == null) {
            return keyOf(table.key(), translating(() -> writer.insertReturning(table, insert)));
        }
        run(() -> writer.insert(table, insert, 1, () -> matching(table, table.key(), List.of(known))));
        return known;
    }

    @Override
    public void update(
            Mapping mapping,
            Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references) {
        TableMapping table = (TableMapping) mapping;
        update(table, assign(table, key, values, references), List.of(key));
    }

    /** A record that is attached stores itself in this transaction. */
    @Override
    public Object objectToChange(Selection row) {
        Record record = (Record) Editor.super.objectToChange(row);
        record.attach(sharing.get().configuration());
        return record;
    }

    @Override
    public void delete(Mapping mapping, Object key) {
        TableMapping table = (TableMapping) mapping;
        needEnforcedKeys(table, !table.traits().referenced().isEmpty());
        for (KeyReference joinRows : table.joinRows()) {
            List<Object> referenced = referenced(joinRows, List.of(key));
            if (!referenced.isEmpty()) {
                delete(joinRows.from(), referringTo(joinRows, referenced), 0);
            }
        }
        RowWriter.refuseSurplus(delete(table, matching(table, table.key(), List.of(key)), 1), 1);
    }

    @Override
    public @Nullable Map<Mapping, List<Object>> lockCascade(
            Mapping mapping, List<Object> keys, Predicate<Mapping> wanted, int limit) {
        TableMapping table = (TableMapping) mapping;
        if (!table.cascades().hasAny(wanted)) {
            return Map.of();
        }
        return table.vendor().isKnown()
                ? translating(() -> new CascadeWalk(
                                table.cascades().graphOf(table, dsl),
                                new JooqRowLocker(dsl, table.vendor()),
                                wanted,
                                limit)
                        .from(table, keys))
                : null;
    }

    @Override
    public void relink(Association association, Object ownerKey, List<Object> removed, List<Object> added) {
        TableAssociation link = (TableAssociation) association;
        Object owner = required(link, link.near(), List.of(ownerKey)).get(0);
        if (link.storage() == Storage.JOIN) {
            inBatches(removed, members -> deleteJoinRows(link, owner, members));
            inBatches(added, members -> insertJoinRows(link, owner, members));
        } else {
            inBatches(removed, members -> repoint(link, null, members));
            inBatches(added, members -> repoint(link, owner, members));
        }
    }

    private RowAssignments assign(
            TableMapping table,
            @Nullable Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references) {
        needEnforcedKeys(table, values.keySet().stream().anyMatch(column -> table.isConstrained((TableColumn) column)));
        RowAssignments row = new RowAssignments(table);
        if (key != null) {
            row.setKey(key);
        }
        values.forEach((property, value) -> row.set((TableColumn) property, value));
        references.forEach((association, member) -> {
            TableAssociation link = (TableAssociation) association;
            row.refer(
                    link,
                    link.near(),
                    member == null
                            ? null
                            : required(link, link.near(), List.of(member)).get(0));
        });
        return row;
    }

    private void repoint(TableAssociation link, @Nullable Object owner, List<Object> members) {
        // Each member's key is checked against the reference, and all then get the same values.
        RowAssignments row = new RowAssignments(link.target());
        for (Object member : members) {
            row.setKey(member);
            row.refer(link, link.near(), owner);
        }
        update(link.target(), row, members);
    }

    private void deleteJoinRows(TableAssociation link, Object owner, List<Object> members) {
        delete(link.near().from(), joining(link, owner, members), members.size());
    }

    private Condition joining(TableAssociation link, Object owner, List<Object> members) {
        return referringTo(link.near(), List.of(owner))
                .and(referringTo(link.far(), required(link, link.far(), members)));
    }

    /** Matches the rows that refer to these values. A row that may spell them otherwise is compared as its target's columns are. */
    private static Condition referringTo(KeyReference key, List<Object> referenced) {
        if (!key.isLoose() || !key.from().vendor().has(Quirk.LOOSE_TYPES)) {
            return matching(key.from(), key.columns(), referenced);
        }
        AliasedTable target = new AliasedTable(key.to(), "linked_target");
        return DSL.condition(
                "exists ({0})",
                DSL.selectOne()
                        .from(target.table())
                        .where(
                                target.among(key.referenced(), referenced),
                                new AliasedTable(key.from(), null).refersTo(key, target)));
    }

    private void insertJoinRows(TableAssociation link, Object owner, List<Object> members) {
        TableMapping joinTable = link.near().from();
        InsertQuery<?> insert = dsl.insertQuery(joinTable.table());
        for (Object member : required(link, link.far(), members)) {
            RowAssignments row = new RowAssignments(joinTable);
            row.refer(link, link.near(), owner);
            row.refer(link, link.far(), member);
            insert.newRecord();
            insert.addValues(row.forInsert(dsl.configuration()));
        }
        run(() -> writer.insert(joinTable, insert, members.size(), () -> joining(link, owner, members)));
    }

    private void update(TableMapping table, RowAssignments row, List<Object> keys) {
        run(() -> writer.update(
                table, row.forUpdate(dsl.configuration()), matching(table, table.key(), keys), keys.size()));
    }

    private int delete(TableMapping table, Condition condition, int rows) {
        return translating(() -> writer.delete(table, condition, rows));
    }

    /** Core checks the target of a link itself, so only other changes depend on the database's foreign keys. */
    private void needEnforcedKeys(TableMapping table, boolean needed) {
        if (needed && !dsl.connectionResult(table.vendor()::enforcesKeys)) {
            throw new IllegalStateException("This write to " + table
                    + " needs its foreign keys, which are off in the transaction that it joins."
                    + " Turn them on for the connection, as with foreign_keys=on in the JDBC URL");
        }
    }

    /** Returns what a foreign key holds to refer to each of these rows, all of which must have it. */
    private List<Object> required(TableAssociation link, KeyReference key, List<Object> targets) {
        List<Object> referenced = referenced(key, targets);
        if (referenced.size() < targets.size()) {
            throw RowAssignments.refusal(
                    link.name(), "can't be linked while the unique value that it refers to is null");
        }
        return referenced;
    }

    /** Returns what a foreign key holds to refer to these rows: their keys, or else values that must be looked up. */
    private List<Object> referenced(KeyReference key, List<Object> targets) {
        if (key.isToPrimaryKey()) {
            return targets;
        }
        AliasedTable target = new AliasedTable(key.to(), TableMapping.ROOT);
        return translating(() -> dsl.select(key.referenced().stream()
                        .map(column -> column.type().select(target.field(column)))
                        .toList())
                .from(target.table())
                .where(target.among(key.to().key(), targets))
                .and(DSL.and(target.fields(key.referenced()).stream()
                        .map(Field::isNotNull)
                        .toList()))
                .fetch(record -> keyOf(key.referenced(), record)));
    }

    private static Object keyOf(List<TableColumn> columns, Record record) {
        List<Object> parts = IntStream.range(0, columns.size())
                .mapToObj(i -> Objects.requireNonNull(columns.get(i).type().adopt(record.get(i))))
                .toList();
        return parts.size() == 1 ? parts.get(0) : parts;
    }

    private static Condition matching(TableMapping table, List<TableColumn> columns, List<Object> keys) {
        return new AliasedTable(table, null).among(columns, keys);
    }

    private static void inBatches(List<Object> keys, Consumer<List<Object>> action) {
        Lists.batches(keys, KEYS_PER_STATEMENT).forEach(action);
    }

    private static void run(Runnable statement) {
        translating(() -> {
            statement.run();
            return true;
        });
    }

    private static <T> T translating(Supplier<T> statement) {
        try {
            return statement.get();
        } catch (RuntimeException e) {
            throw SqlFailures.translate(e);
        }
    }
}

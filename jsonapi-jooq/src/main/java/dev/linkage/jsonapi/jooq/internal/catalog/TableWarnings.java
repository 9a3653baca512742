package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.KeyFacts;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.TableQuirk;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.jooq.internal.model.TableTraits;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Tells at start-up what is left out of a schema, and what can't be written as one would expect. */
record TableWarnings(Catalog catalog) {
    private static final System.Logger LOG = System.getLogger("dev.linkage.jsonapi.jooq.JooqAdapter");

    static void warn(String message) {
        LOG.log(System.Logger.Level.WARNING, message);
    }

    /** Names, in one line, the tables and columns that the user's grants withhold, as far as the catalog shows them. */
    void ofGrants(List<TableName> tables, Predicate<TableName> excluded) {
        Set<String> withheld = new TreeSet<>();
        for (TableName table : tables) {
            if (catalog.columns(table).isEmpty()) {
                warn("Skipped table " + table.name() + ": the database can't tell its columns.");
            } else if (!catalog.isReadable(table)) {
                withheld.add(table.name());
            } else if (catalog.has(table, TableQuirk.HIDES_COLUMNS)) {
                withheld.add("some columns of " + table.name());
            } else {
                catalog.columns(table).values().stream()
                        .filter(column -> !column.readable())
                        .forEach(column -> withheld.add(table.name() + '.' + column.name()));
            }
            if (catalog.vendor().has(Quirk.LISTS_ONLY_GRANTED)) {
                catalog.foreignKeys(table).stream()
                        .map(ForeignKeyFacts::target)
                        .filter(target -> target.schema().equals(table.schema())
                                && catalog.columns(target).isEmpty()
                                && !excluded.test(target))
                        .forEach(target -> withheld.add(target.name()));
            }
        }
        if (!withheld.isEmpty()) {
            warn("The database user may not read these, so they are not served: " + String.join(", ", withheld)
                    + ". Grant SELECT on those that should be.");
        }
    }

    void ofType(TableMapping table) {
        if (table.traits().newKey() == TableTraits.NewKey.GIVEN
                && table.key().stream()
                        .allMatch(column -> column.facts().filling().isGenerated())) {
            warn("An insert into " + table + " can't tell which key it made, so "
                    + (table.key().stream().allMatch(TableColumn::isInsertable)
                            ? "a client must give the id of a new resource"
                            : "its resources can't be created")
                    + ". Give the key a default, such as a sequence's next value.");
        }
        if (table.traits().mayLackKey()
                && !catalog.keys(table.tableName(), KeyFacts.Kind.PRIMARY).isEmpty()
                && catalog.hasNulls(table, table.key())) {
            warn("Some rows of " + table + " have a null in their key, so they have no id and are not served.");
        }
        if (table.traits().hasBrokenKey()) {
            warn(
                    "A foreign key of " + table
                            + " leads to no primary or unique key. It is no relationship, and the database refuses the writes that would check it.");
        }
    }
}

package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.Declaration;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.Fact;
import dev.linkage.jsonapi.jooq.internal.model.TableCascades;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Table;

/**
 * Decides, once at start-up, which tables become types. They take their names in turns: the listed tables, and then for each
 * schema those with a primary key and those without. So a schema or a key that is added changes no name that was served.
 */
public final class SchemaInspector {
    private final Catalog catalog;
    private final ExposedTables exposure;
    private final Adapter.Inspection inspection;
    private final TableReader reader;
    private final TableWarnings warnings;
    private final List<String> schemas;
    private final TableLinker linker;

    /** Every table that was read, with or without a key. */
    private final Map<TableName, TableMapping> tables = new LinkedHashMap<>();

    private final Map<TableName, TableMapping> types = new LinkedHashMap<>();
    private final Set<TableName> listed = new HashSet<>();

    public SchemaInspector(Catalog catalog, ExposedTables exposure, Adapter.Inspection inspection) {
        this.catalog = catalog;
        this.exposure = exposure;
        this.inspection = inspection;
        this.reader = new TableReader(catalog, exposure.declarations(), inspection);
        this.warnings = new TableWarnings(catalog);
        this.schemas =
                exposure.schemas().stream().map(catalog::spelling).distinct().toList();
        this.linker = new TableLinker(catalog, reader, types, this::turnOf);
    }

    public List<TableMapping> describe() {
        exposure.tables().forEach(this::addListed);
        schemas.forEach(this::addSchema);
        checkExclusions();
        readJoinTables();
        exposure.declarations().forEach(this::check);

        List<TableMapping> joinTables =
                tables.values().stream().filter(linker::isJoinTable).toList();
        joinTables.stream()
                .filter(this::needsNoType)
                .map(TableMapping::tableName)
                .toList()
                .forEach(types::remove);
        tables.values().stream()
                .filter(table -> table.key().isEmpty()
                        && schemas.contains(table.tableName().schema())
                        && !joinTables.contains(table)
                        && !isDeclaredJoin(table))
                .forEach(
                        table -> TableWarnings.warn(
                                "Skipped " + table
                                        + ": it has no primary key, nor a unique key without nulls. JooqAdapter.primaryKey declares one."));
        Set<TableName> unnamed = leaveOutClashes();

        // The ids of a table that was left off the list are not to be shown. exposeAll() leaves nothing off by itself.
        types.values()
                .forEach(table -> linker.connectForeignKeys(
                        table, target -> schemas.isEmpty() || exposure.excludes(target) || unnamed.contains(target)));
        List<TableMapping> plain = joinTables.stream()
                .filter(table -> !types.containsKey(table.tableName())
                        && (listed.contains(table.tableName()) || !exposure.excludes(table.tableName())))
                .toList();
        plain.forEach(linker::connectJoinTable);
        for (Declaration declaration : exposure.declarations()) {
            TableMapping table = tables.get(catalog.resolve(declaration.table()));
            if (declaration.fact() == Fact.MANY_TO_MANY && table != null && !plain.contains(table)) {
                linker.connectDeclared(table, declaration.columns(), inspection);
            }
        }

        List<TableMapping> exposed = List.copyOf(types.values());
        exposed.forEach(new AssociationNames(inspection)::assign);
        ExpressionAttributes attributes = new ExpressionAttributes(catalog, types, inspection);
        exposure.expressions().forEach(attributes::add);
        exposed.forEach(warnings::ofType);
        TableCascades cascades = new TableCascades(exposed);
        exposed.forEach(table -> table.complete(cascades));
        return exposed.stream().sorted(Comparator.comparing(this::turnOf)).toList();
    }

    private void addListed(Table<?> table) {
        TableMapping mapping = read(catalog.resolve(table), () -> table);
        listed.add(mapping.tableName());
        if (mapping.columns().isEmpty()) {
            inspection.problem(
                    "jOOQ knows no columns of " + mapping + ". Expose a generated table, or one from dsl.meta().");
        } else if (mapping.key().isEmpty()) {
            inspection.problem("The " + mapping + " has no primary key. Declare the columns that identify a row with"
                    + " JooqAdapter.primaryKey(table, columns), or don't expose it.");
        } else {
            types.put(mapping.tableName(), mapping);
        }
    }

    private void addSchema(String schema) {
        if (schema.isEmpty() || !catalog.vendor().isKnown()) {
            inspection.problem("exposeAll() needs a connection that has a current schema, to one of " + Vendors.list()
                    + "." + " Name one in the JDBC URL, or list the tables with expose(...).");
        } else if (catalog.tables(schema).isEmpty() && !schema.equals(catalog.ownSchema())) {
            inspection.problem("There is no schema '" + schema + "', or it has no table that the user can see.");
        }
        List<TableName> names = catalog.tables(schema).stream()
                .filter(name -> !exposure.excludes(name))
                .toList();
        warnings.ofGrants(names, exposure::excludes);
        for (TableName name : names) {
            // Where the catalog has only tables with some grant, requests get the database's refusal.
            if (catalog.isReadable(name) || catalog.vendor().has(Quirk.LISTS_ONLY_GRANTED)) {
                TableMapping mapping = read(name, () -> reader.fromCatalog(name));
                if (!mapping.key().isEmpty()) {
                    types.put(name, mapping);
                }
            }
        }
    }

    /** A misspelled name would leave its table exposed. */
    private void checkExclusions() {
        List<TableName> known = searchedSchemas()
                .flatMap(schema -> catalog.tables(schema).stream())
                .toList();
        for (String name : exposure.excluded()) {
            if (!known.isEmpty()
                    && !name.contains("*")
                    && known.stream().noneMatch(table -> ExposedTables.matches(name, table))) {
                inspection.problem("There is no table '" + name + "' to exclude."
                        + Names.advice(name, known.stream().map(TableName::name).toList()));
            }
        }
    }

    private Stream<String> searchedSchemas() {
        return Stream.concat(
                        schemas.stream(), listed.stream().map(TableName::schema).sorted())
                .distinct();
    }

    /** Join tables count even when they aren't listed. jOOQ's own version of one is preferred, for its converters. */
    private void readJoinTables() {
        exposure.tables().stream()
                .map(Table::getSchema)
                .filter(Objects::nonNull)
                .distinct()
                .flatMap(schema -> schema.getTables().stream())
                .forEach(table -> readIfJoining(catalog.resolve(table), () -> table));
        searchedSchemas()
                .flatMap(schema -> catalog.tables(schema).stream())
                .forEach(name -> readIfJoining(name, () -> reader.fromCatalog(name)));
    }

    private void readIfJoining(TableName name, Supplier<Table<?>> table) {
        // A partition has the shape of its parent, and is absent from a catalog that has the rest of its schema.
        boolean absent =
                !catalog.isReadable(name) && !catalog.tables(name.schema()).isEmpty();
        boolean declared = exposure.declarations().stream()
                .anyMatch(each -> catalog.resolve(each.table()).equals(name));
        if (!absent && (declared || (!exposure.excludes(name) && reader.mayJoin(name)))) {
            read(name, table);
        }
    }

    private TableMapping read(TableName name, Supplier<Table<?>> table) {
        return tables.computeIfAbsent(name, unread -> {
            boolean taken = !listed.contains(name)
                    && schemas.indexOf(name.schema()) > 0
                    && types.keySet().stream()
                            .anyMatch(other -> !other.schema().equals(name.schema())
                                    && other.name().equalsIgnoreCase(name.name()));
            return reader.read(table.get(), name, taken);
        });
    }

    private void check(Declaration declaration) {
        TableMapping table = tables.get(catalog.resolve(declaration.table()));
        if (table == null) {
            inspection.problem("Something is declared for table "
                    + declaration.table().getName() + ", which was not found. Check its name, and expose it.");
        } else if (TableReader.find(table.columns(), declaration.columns()).isEmpty()
                && !(declaration.fact() == Fact.MANY_TO_MANY
                        && declaration.columns().isEmpty())) {
            inspection.problem("The columns " + declaration.columns() + " are named for " + table
                    + ". Choose among its columns: " + table.columns().keySet() + ".");
        } else if (declaration.target() != null && !types.containsKey(catalog.resolve(declaration.target()))) {
            inspection.problem("A foreign key of " + table + " is declared to table "
                    + declaration.target().getName() + ", which is not exposed. Expose it, with a primary key.");
        }
    }

    private boolean isDeclaredJoin(TableMapping table) {
        return exposure.declarations().stream()
                .anyMatch(each -> each.fact() == Fact.MANY_TO_MANY
                        && catalog.resolve(each.table()).equals(table.tableName()));
    }

    /** A join table stays a type if an end is none. So does one with a primary key, where an end lacks that. */
    private boolean needsNoType(TableMapping joinTable) {
        return linker.foreignKeys(joinTable).stream()
                .map(key -> types.get(key.target()))
                .allMatch(end -> end != null && (hasPrimaryKey(end) || !hasPrimaryKey(joinTable)));
    }

    private Set<TableName> leaveOutClashes() {
        Set<TableName> leftOut = new HashSet<>(types.keySet());
        List<TableMapping> settled = new ArrayList<>(types.values().stream()
                .filter(table -> listed.contains(table.tableName()))
                .toList());
        types.values().stream()
                .filter(table -> !listed.contains(table.tableName()))
                .collect(Collectors.groupingBy(this::turnOf, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(found -> settled.addAll(inspection.fitToServe(settled, found)));
        settled.forEach(table -> leftOut.remove(table.tableName()));
        types.keySet().removeAll(leftOut);
        return leftOut;
    }

    private int turnOf(TableMapping table) {
        int schema = listed.contains(table.tableName())
                ? 0
                : Math.max(0, schemas.indexOf(table.tableName().schema()));
        return 2 * schema + (hasPrimaryKey(table) ? 0 : 1);
    }

    private boolean hasPrimaryKey(TableMapping table) {
        return !reader.primaryKey(table.table(), table.tableName()).isEmpty();
    }
}

package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.catalog.Catalog;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.DeclaredKey;
import dev.linkage.jsonapi.jooq.internal.catalog.SchemaInspector;
import dev.linkage.jsonapi.jooq.internal.catalog.TableReader;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.read.AliasedTable;
import dev.linkage.jsonapi.jooq.internal.read.ConditionTranslator;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import java.util.function.Function;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.SortField;
import org.jooq.Table;
import org.jooq.impl.NoConnectionProvider;

/**
 * Serves tables as resources: columns become attributes, and foreign keys and join tables become relationships. It
 * serializes the application's own records too, also those with only some of their columns.
 *
 * <p>The tables may be generated or come from {@code dsl.meta()}. Building a {@code JsonApi} reads the database's
 * catalog for what jOOQ doesn't know, such as generated columns. Statements run with the settings and execute listeners
 * of the {@code DSLContext}, and fields keep their converters and bindings.
 *
 * <p>Work joins the transaction of a {@code DSLContext} or {@code Configuration} passed to {@code JsonApi.using}, or
 * the one that the connection is already in, and otherwise gets a short one of its own. Hooks get a {@code DSLContext}
 * as their session.
 *
 * <p>Instances are immutable and thread-safe: each method that configures returns a new adapter.
 */
public final class JooqAdapter implements Adapter {

    private final DSLContext dsl;
    private final ExposedTables exposure;
    private final Transactions transactions;

    private JooqAdapter(DSLContext dsl, ExposedTables exposure) {
        this.dsl = dsl;
        this.exposure = exposure;
        this.transactions = new Transactions(dsl.configuration());
    }

    /** Returns an adapter that exposes nothing yet. */
    @CheckReturnValue
    public static JooqAdapter of(DSLContext dsl) {
        return new JooqAdapter(dsl, ExposedTables.NOTHING);
    }

    /**
     * Also exposes these tables, each of which must have a primary key. A join table between two of them is found
     * without being listed. A foreign key to a table that is not exposed is left out.
     */
    @CheckReturnValue
    public JooqAdapter expose(Table<?>... tables) {
        return new JooqAdapter(dsl, exposure.with(List.of(tables)));
    }

    /**
     * Also exposes every table and view of the connection's own schema, on a database that Linkage supports. One without a
     * primary key is skipped, with a warning in the log.
     */
    @CheckReturnValue
    public JooqAdapter exposeAll() {
        return new JooqAdapter(dsl, exposure.withAll());
    }

    /**
     * Declares the columns that identify a row of a view or table, in place of any primary key that it has. They must
     * be unique and never null. Only the names count, so {@code DSL.table(name)} and {@code DSL.field(name)} will do.
     */
    @CheckReturnValue
    public JooqAdapter primaryKey(Table<?> table, Field<?>... columns) {
        return new JooqAdapter(dsl, exposure.with(new DeclaredKey(table, TableReader.names(List.of(columns)), null)));
    }

    /**
     * Declares that columns of {@code table} refer to the primary key of {@code target}, in its order. As for
     * {@link #primaryKey}, only the names count.
     */
    @CheckReturnValue
    public JooqAdapter foreignKey(Table<?> table, Table<?> target, Field<?>... columns) {
        return new JooqAdapter(dsl, exposure.with(new DeclaredKey(table, TableReader.names(List.of(columns)), target)));
    }

    /**
     * Returns the condition of a query, for a statement of your own that selects from its table without an alias. It
     * has the filter, the caller's row rules and the cursor. For a relationship, it does not say whose members the rows
     * are.
     *
     * @throws IllegalArgumentException if the query's type is not a table
     */
    public Condition condition(Query query) {
        Selection selection = query.selection();
        return translation(selection).condition(selection);
    }

    /**
     * Returns the {@link #condition} without the cursor, to count all matches with.
     *
     * @throws IllegalArgumentException if the query's type is not a table
     */
    public Condition totalCondition(Query query) {
        Selection selection = query.selection();
        return translation(selection).condition(selection.condition());
    }

    /**
     * Returns the order of a query, for the same statement as {@link #condition}. It ends with the key, and is reversed
     * for the page before a cursor, which {@code JsonApi.page} then undoes.
     *
     * @throws IllegalArgumentException if the query's type is not a table
     */
    public List<SortField<?>> sortFields(Query query) {
        Selection selection = query.selection();
        return selection.order().stream()
                .map(translation(selection)::sortFields)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<? extends Mapping> describe(Inspection inspection) {
        Vendor vendor = Transactions.vendorOf(dsl.configuration());
        Function<Catalog, List<TableMapping>> inspect =
                catalog -> new SchemaInspector(catalog, exposure, inspection).describe();
        if (dsl.configuration().connectionProvider() instanceof NoConnectionProvider) {
            return inspect.apply(Catalog.empty(vendor));
        }
        if (dsl.dialect() == SQLDialect.DEFAULT) {
            inspection.problem("The DSLContext has no SQL dialect. Give it one, as in DSL.using(dataSource, dialect).");
            return List.of();
        }
        transactions.probe();
        return inspect.apply(vendor.isKnown() ? Catalog.of(dsl, vendor) : Catalog.empty(vendor));
    }

    @Override
    public <T> T read(Transaction transaction, Function<Loader, T> work) {
        return transactions.run(transaction, false, work);
    }

    @Override
    public <T> T write(Transaction transaction, Function<Editor, T> work) {
        return transactions.run(transaction, true, work);
    }

    private static ConditionTranslator translation(Selection selection) {
        if (!(selection.mapping() instanceof TableMapping table)) {
            throw new IllegalArgumentException(
                    "The query is for " + selection.mapping().name() + ", which is not a table");
        }
        return new ConditionTranslator(new AliasedTable(table, null), null);
    }
}

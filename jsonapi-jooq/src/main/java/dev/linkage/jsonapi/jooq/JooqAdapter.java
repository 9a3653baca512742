package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.jooq.internal.catalog.Catalog;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.Fact;
import dev.linkage.jsonapi.jooq.internal.catalog.SchemaInspector;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.read.AliasedTable;
import dev.linkage.jsonapi.jooq.internal.read.ConditionTranslator;
import dev.linkage.jsonapi.jooq.internal.read.SelectStatement;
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
import org.jooq.TransactionListener;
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
     * Returns the listener that tells {@code afterCommit} hooks when a {@code dsl.transaction} commits. Add it to the
     * {@code Configuration} of each transaction that writes join. Under Spring Boot it is not needed.
     */
    public static TransactionListener transactionListener() {
        return OpenTransactions.LISTENER;
    }

    /**
     * Also exposes these tables, each of which must have a primary key, or a unique key whose columns are not null. A join table between two of them is found
     * without being listed. A foreign key to a table that is not exposed is left out.
     */
    @CheckReturnValue
    public JooqAdapter expose(Table<?>... tables) {
        return new JooqAdapter(dsl, exposure.with(List.of(tables)));
    }

    /**
     * Also exposes every table and view of the connection's own schema, on a database that Linkage supports. What has no key, can't be
     * read, or can have no name of its own is left out, with a warning in the log.
     */
    @CheckReturnValue
    public JooqAdapter exposeAll() {
        return new JooqAdapter(dsl, exposure.withSchemas(List.of("")));
    }

    /**
     * Does as {@link #exposeAll} for these schemas, and connects the tables across them. A table that has the name of one in an earlier
     * schema is named with its schema in front.
     */
    @CheckReturnValue
    public JooqAdapter exposeSchemas(String... schemas) {
        return new JooqAdapter(dsl, exposure.withSchemas(List.of(schemas)));
    }

    /**
     * Leaves tables out that would be exposed without being listed, join tables too. Foreign keys to them are not served. Case does not
     * count, {@code *} stands for any text, and a name may start with its schema and a dot. A name without a star must match a table, or the build
     * fails.
     */
    @CheckReturnValue
    public JooqAdapter exclude(String... tables) {
        return new JooqAdapter(dsl, exposure.without(List.of(tables)));
    }

    /**
     * Declares the columns that identify a row of a view or table, in place of any primary key that it has. They must
     * be unique and never null. Only the names count, so {@code DSL.table(name)} and {@code DSL.field(name)} will do.
     */
    @CheckReturnValue
    public JooqAdapter primaryKey(Table<?> table, Field<?>... columns) {
        return new JooqAdapter(dsl, exposure.declaring(Fact.PRIMARY_KEY, table, List.of(columns), null));
    }

    /**
     * Declares that columns of {@code table} refer to the primary key of {@code target}, in its order. As for
     * {@link #primaryKey}, only the names count.
     */
    @CheckReturnValue
    public JooqAdapter foreignKey(Table<?> table, Table<?> target, Field<?>... columns) {
        return new JooqAdapter(dsl, exposure.declaring(Fact.FOREIGN_KEY, table, List.of(columns), target));
    }

    /**
     * Declares that a table with other columns, such as an id of its own, is a join table too. Each of its two targets gains a to-many,
     * and no other name changes. Where the table is exposed it stays a type, which may then have no access rules or hooks. Unlinking
     * deletes its whole row.
     *
     * @param columns those of the two foreign keys, if it has more
     */
    @CheckReturnValue
    public JooqAdapter manyToMany(Table<?> table, Field<?>... columns) {
        return new JooqAdapter(dsl, exposure.declaring(Fact.MANY_TO_MANY, table, List.of(columns), null));
    }

    /**
     * Declares that the database fills these columns of a new row, as a trigger does, so that a client need not. A key of such columns
     * is a generated one.
     */
    @CheckReturnValue
    public JooqAdapter filledByDatabase(Table<?> table, Field<?>... columns) {
        return new JooqAdapter(dsl, exposure.declaring(Fact.DEFAULT, table, List.of(columns), null));
    }

    /**
     * Adds a read-only attribute that the database computes, such as a sum over the children of a row. It is selected
     * only where a document shows it, and can be filtered and sorted. Access rules don't apply to what it reads.
     *
     * @param table an exposed table; one without fields, such as {@code DSL.table(name)}, stands for that of its name
     * @param name spelled as that of a column would be, so that {@code total_pages} and {@code totalPages} are the same
     * @param expression gets the table under an alias, through which it must name the row's columns. It is called during
     *     the build, which tries the SQL, and then for each statement that needs it.
     */
    @CheckReturnValue
    @SuppressWarnings("unchecked") // An alias of a generated table has its class. For any other, the build fails.
    public <T extends Table<?>> JooqAdapter attribute(
            T table, String name, Function<? super T, ? extends Field<?>> expression) {
        return new JooqAdapter(
                dsl, exposure.computing(new ExposedTables.Expression(table, name, row -> expression.apply((T) row))));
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
        return query.order().stream()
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

        if (!vendor.isKnown()) {
            System.getLogger(JooqAdapter.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            Vendors.untested(dsl.family().name()));
        }
        Catalog catalog = vendor.isKnown()
                ? Catalog.of(OwnSettings.of(dsl.configuration(), null).dsl(), vendor)
                : Catalog.empty(vendor);
        if (exposure.schemas().contains("") && !catalog.ownSchema().isEmpty()) {
            transactions.imply(catalog.ownSchema());
        }
        return inspect.apply(catalog);
    }

    @Override
    public <T> T read(Transaction transaction, Function<Loader, T> work) {
        return transactions.run(transaction, false, work);
    }

    @Override
    public <T> T write(Transaction transaction, Function<Editor, T> work) {
        return transactions.run(transaction, true, work);
    }

    @Override
    public boolean combines(Transaction transaction, Selection selection) {
        return SelectStatement.canCombine(selection);
    }

    @Override
    public boolean countsMembers() {
        return true;
    }

    @Override
    public boolean limitsMembers() {
        return true;
    }

    private ConditionTranslator translation(Selection selection) {
        if (!OwnSettings.namesTables(dsl.configuration())) {
            throw new IllegalStateException(
                    "A query's condition needs each column to be qualified by its table. Leave jOOQ's renderTable setting at ALWAYS");
        }
        if (!(selection.mapping() instanceof TableMapping table)) {
            throw new IllegalArgumentException(
                    "The query is for " + selection.mapping().name() + ", which is not a table");
        }
        return new ConditionTranslator(new AliasedTable(table, null), null);
    }
}

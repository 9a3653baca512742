package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.Expression;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Adapter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jooq.Cursor;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;

/** Adds the attributes that the database computes. It tries each, so that a fault stops the build and not a request. */
final class ExpressionAttributes {
    private final Catalog catalog;
    private final Map<TableName, TableMapping> types;
    private final Adapter.Inspection inspection;

    ExpressionAttributes(Catalog catalog, Map<TableName, TableMapping> types, Adapter.Inspection inspection) {
        this.catalog = catalog;
        this.types = types;
        this.inspection = inspection;
    }

    /** Call it once the associations have their names, so that none gives way to it. */
    void add(Expression expression) {
        String subject = "The attribute '" + expression.name() + "' of table "
                + expression.table().getName();
        TableMapping table = types.get(catalog.resolve(expression.table()));
        if (table == null) {
            inspection.problem(subject + " has no type. Check the table's name, and expose it.");
        } else if (isTaken(table, expression.name())) {
            inspection.problem(subject + " has the name of a column or of another field. Choose another.");
        } else {
            try {
                add(table, expression);
            } catch (RuntimeException e) {
                inspection.problem(
                        subject + " can't be selected. It must give one value for each row, and name the row's"
                                + " columns through the table that its function gets. The cause is " + e);
            }
        }
    }

    private void add(TableMapping table, Expression expression) {
        Table<?> declared = expression.table().fields().length > 0 ? expression.table() : table.table();
        Function<String, Field<?>> sql = alias -> expression.sql().apply(declared.as(alias));
        Field<?> sample = sql.apply(TableMapping.ROOT);
        Field<?> named = DSL.field(DSL.name(expression.name()), sample.getDataType());
        ColumnFacts facts = catalog.database()
                .map(dsl -> probe(dsl, table, sample, expression.name()))
                .orElseGet(() -> ColumnFacts.computed(
                        expression.name(),
                        "",
                        sample.getDataType().isArray(),
                        false,
                        TableReader.declaredBy(named).ordered()));
        table.addComputed(named, facts, sql);
    }

    /**
     * Selects it from no rows. The second table makes a bare column as ambiguous as a join would. Most databases refuse an
     * aggregate in the condition, and the others give a row for it.
     */
    private ColumnFacts probe(DSLContext dsl, TableMapping table, Field<?> sample, String name) {
        Field<Object> value = DSL.field("({0})", sample);
        try (Cursor<?> cursor = dsl.select(value)
                .from(table.aliased(TableMapping.ROOT), table.aliased("another_row"))
                .where(DSL.falseCondition(), value.isNull())
                .fetchLazy()) {
            ResultSet result = cursor.resultSet();
            ColumnFacts facts =
                    catalog.vendor().computedBy(result.getMetaData(), name, ColumnTypes.storedClassOf(sample));
            if (result.next()) {
                throw new DataAccessException("An aggregate must be in a subquery");
            }
            return facts;
        } catch (SQLException e) {
            throw new DataAccessException("Could not read its type", e);
        }
    }

    private static boolean isTaken(TableMapping table, String name) {
        return Stream.of(
                        table.columns().keySet().stream(),
                        table.properties().stream().map(TableColumn::name),
                        table.associations().stream().map(TableAssociation::name))
                .flatMap(names -> names)
                .map(AssociationNames::letters)
                .anyMatch(AssociationNames.letters(name)::equals);
    }
}

package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.column.ExactColumn;
import dev.linkage.jsonapi.hibernate.internal.column.TableFacts;
import dev.linkage.jsonapi.hibernate.internal.model.StoredColumn.Limits;
import dev.linkage.jsonapi.internal.jdbc.Collations;
import dev.linkage.jsonapi.internal.jdbc.SqlTable;
import dev.linkage.jsonapi.internal.jdbc.TableConstraints;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.engine.jdbc.connections.spi.JdbcConnectionAccess;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.jdbc.Work;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.ValuedModelPart;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * What the database says of the exposed tables. A mapping often says less, or gives Hibernate's defaults in place of
 * the truth, and a database rounds a decimal or a time without a word. The mapping counts only where the database can't
 * be asked.
 */
final class ColumnCatalog {

    static final System.Logger LOG = System.getLogger("dev.linkage.jsonapi.hibernate.HibernateAdapter");
    private static final int DEFAULT_LENGTH = 255;
    private static final int UNLIMITED = 1_000_000_000;

    private final Map<String, Limits> actual = new HashMap<>();
    private final Map<String, List<String>> labels = new HashMap<>();

    private final Vendor vendor;
    private final TableFacts facts;
    private final Set<String> loose = new HashSet<>();
    private final Set<String> unread = new HashSet<>();
    private final List<DeclaredKey> foreignKeys = new ArrayList<>();

    /** A foreign key between two tables, by the names that the mapping has for them. */
    record DeclaredKey(String table, List<String> columns, String target, List<String> referenced) {}

    private ColumnCatalog(Vendor vendor, TableFacts facts) {
        this.vendor = vendor;
        this.facts = facts;
    }

    static ColumnCatalog of(SessionFactoryImplementor factory, List<EntityPersister> entities) {
        Set<String> tables = new TreeSet<>();
        for (EntityPersister entity : entities) {
            if (!(entity instanceof UnionSubclassEntityPersister)) {
                entity.forEachTableDetails(table -> tables.add(table.getTableName()));
            }
            // Above tables for each class, the columns are those of a union of them.
            for (EntityMappingType type = entity;
                    type instanceof UnionSubclassEntityPersister union;
                    type = type.getSuperMappingType()) {
                tables.add(union.getTableName());
            }
        }
        Vendor vendor = Vendors.ofDialect(factory.getJdbcServices().getDialect().getClass());
        if (!vendor.isKnown()) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    Vendors.untested(
                            factory.getJdbcServices().getDialect().getClass().getSimpleName()));
        }
        ColumnCatalog columns = new ColumnCatalog(vendor, new TableFacts(vendor, factory.getWrapperOptions()));
        columns.unread.addAll(tables);
        try {
            withConnection(factory, connection -> {
                columns.facts.read(
                        connection,
                        Stream.concat(tables.stream(), entities.stream().flatMap(ColumnCatalog::collectionTablesOf))
                                .toList());
                for (String table : tables) {
                    columns.read(connection, table);
                }
                if (vendor.isAnotherServer(connection)) {
                    LOG.log(
                            System.Logger.Level.WARNING,
                            "Hibernate has taken the server for another, as it does when the driver is not the server's own. A write that joins a repeatable-read transaction is refused. Set hibernate.dialect.");
                }
                columns.readKeys(connection, tables, entities);
            });
        } catch (SQLException | RuntimeException failure) {
            LOG.log(System.Logger.Level.WARNING, "Could not read the tables, so limits come from the mapping", failure);
        }
        return columns;
    }

    /** Where each tenant has its own tables, the connection that Hibernate starts with may lead to none. */
    private static void withConnection(SessionFactoryImplementor factory, Work work) throws SQLException {
        if (factory.getSessionFactoryOptions().isMultiTenancyEnabled() && hasTenant(factory)) {
            try (Session session = factory.openSession()) {
                session.doWork(work);
            }
            return;
        }
        JdbcConnectionAccess access = factory.getJdbcServices().getBootstrapJdbcConnectionAccess();
        Connection connection = access.obtainConnection();
        try {
            work.execute(connection);
        } finally {
            access.releaseConnection(connection);
        }
    }

    private static boolean hasTenant(SessionFactoryImplementor factory) {
        try (Session session = factory.openSession()) {
            return session.doReturningWork(connection -> true);
        } catch (RuntimeException outsideRequest) {
            return false;
        }
    }

    private void read(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select * from " + table + " t where 1=0")) {
            ResultSetMetaData meta = none.getMetaData();
            for (int i = 1; i <= meta.getColumnCount(); i++) {
                String typeName = meta.getColumnTypeName(i).toLowerCase(Locale.ROOT);
                String name = meta.getColumnName(i);
                // Not every driver tells the digits of a second.
                int scale = facts.columnsOf(table)
                        .filter(column -> column.name().equals(name))
                        .flatMap(column -> Stream.ofNullable(column.scale()))
                        .findFirst()
                        .orElse(meta.getScale(i));
                actual.put(table + "." + plain(name), limits(meta, i, typeName, scale));
            }
            if (!table.startsWith("(")) {
                vendor.enumLabels(statement, table)
                        .forEach((column, known) -> labels.put(table + "." + plain(column), known));
            }
            unread.remove(table);
        } catch (SQLException failure) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Could not read {0}, so its limits come from the mapping: {1}",
                    table,
                    failure.getMessage());
        }
        if (!connection.getAutoCommit()) {
            connection.rollback();
        }
    }

    private void readKeys(Connection connection, Set<String> tables, List<EntityPersister> entities)
            throws SQLException {
        for (SelectableMapping column :
                entities.stream().flatMap(ColumnCatalog::keyColumnsOf).toList()) {
            if (isText(column)
                    && actual.containsKey(nameOf(column))
                    && Collations.isLoose(
                            connection,
                            vendor,
                            column.getContainingTableExpression() + " t",
                            column.getSelectionExpression())) {
                loose.add(nameOf(column));
            }
        }
        Map<SqlTable, String> names = new HashMap<>();
        for (String table :
                tables.stream().filter(table -> !table.startsWith("(")).toList()) {
            names.put(SqlTable.parse(table, connection, vendor), table);
        }
        for (Map.Entry<SqlTable, String> table : names.entrySet()) {
            for (SqlTable.ForeignKey key : table.getKey().foreignKeys(false, connection, vendor)) {
                String target = names.get(key.to());
                if (target != null) {
                    foreignKeys.add(new DeclaredKey(table.getValue(), key.columns(), target, key.referenced()));
                }
            }
        }
        if (!connection.getAutoCommit()) {
            connection.rollback();
        }
    }

    private static boolean isText(SelectableMapping column) {
        return !column.isFormula() && column.getJdbcMapping().getJdbcJavaType().getJavaTypeClass() == String.class;
    }

    private static Stream<SelectableMapping> keyColumnsOf(EntityPersister entity) {
        Stream<ValuedModelPart> references = EntityClasses.attributes(entity).stream()
                .flatMap(attribute -> attribute instanceof ToOneAttributeMapping toOne
                        ? Stream.of(toOne.getForeignKeyDescriptor().getKeyPart())
                        : Stream.empty());
        return Stream.concat(Stream.of(entity.getIdentifierMapping()), references)
                .flatMap(part -> columnsOf(part).stream());
    }

    List<DeclaredKey> foreignKeys() {
        return foreignKeys;
    }

    private static Stream<String> collectionTablesOf(EntityPersister entity) {
        return EntityClasses.attributes(entity).stream()
                .filter(AttributeMapping::isPluralAttributeMapping)
                .map(attribute -> attribute
                        .asPluralAttributeMapping()
                        .getCollectionDescriptor()
                        .getTableName());
    }

    Stream<TableConstraints> constraintsOf(String table) {
        return facts.constraintsOf(table);
    }

    boolean canRollBack(String table) {
        return facts.canRollBack(table);
    }

    /** Describes a value that is not one column. */
    StoredColumn none() {
        return StoredColumn.of(null, vendor);
    }

    /** Describes the column of an attribute. */
    StoredColumn describeExactly(SelectableMapping column) {
        StoredColumn stored = describe(column);
        return isPlain(column) ? stored.with(exact(column)) : stored;
    }

    @Nullable
    ExactColumn exact(SelectableMapping column) {
        return facts.exact(column, name -> isNamed(column, name));
    }

    private static boolean isPlain(SelectableMapping column) {
        return !column.isFormula() && "?".equals(Objects.requireNonNullElse(column.getCustomWriteExpression(), "?"));
    }

    static List<SelectableMapping> columnsOf(ValuedModelPart part) {
        return IntStream.range(0, part.getJdbcTypeCount())
                .mapToObj(part::getSelectable)
                .toList();
    }

    private static Limits limits(ResultSetMetaData meta, int i, String typeName, int scale) throws SQLException {
        int type = meta.getColumnType(i);
        int size = meta.getPrecision(i);
        boolean limited = size > 0 && size < UNLIMITED;
        boolean sized = limited
                && (SqlTypes.isCharacterType(type) || SqlTypes.isBinaryType(type))
                && (typeName.contains("char") || typeName.contains("binary"));
        boolean decimal = limited && SqlTypes.isNumericOrDecimal(type) && !typeName.equals("decfloat");
        boolean integer = SqlTypes.isIntegral(type);
        int bits = switch (type) {
            case Types.TINYINT -> Byte.SIZE;
            case Types.SMALLINT -> Short.SIZE;
            case Types.INTEGER -> Integer.SIZE;
            default -> Long.SIZE;
        };
        return new Limits(
                meta.isNullable(i) != ResultSetMetaData.columnNoNulls,
                when(sized, size),
                when(decimal, size),
                when(
                        decimal || integer || SqlTypes.hasTimePart(type),
                        SqlTypes.hasTimePart(type) ? scale : meta.getScale(i)),
                integer && meta.isSigned(i)
                        ? Optional.of(BigDecimal.valueOf(Long.MAX_VALUE >> (Long.SIZE - bits)))
                        : Optional.empty());
    }

    StoredColumn describe(SelectableMapping column) {
        JdbcMapping type = column.getJdbcMapping();
        if (!isPlain(column)) {
            // What is stored, if anything, is not the value.
            return StoredColumn.of(type, vendor);
        }
        Limits declared = declared(column);
        boolean isUnread = unread.contains(column.getContainingTableExpression());
        Limits real = actual.getOrDefault(nameOf(column), declared);
        boolean sized = type.getMappedJavaType().getJavaTypeClass() == byte[].class
                || type.getJdbcJavaType().getJavaTypeClass() == String.class;
        OptionalInt length = sized
                ? IntStream.concat(real.length().stream(), declared.length().stream())
                        .min()
                : OptionalInt.empty();
        return new StoredColumn(
                type,
                new Limits(real.nullable(), length, real.precision(), real.scale(), real.maximum()),
                labels.getOrDefault(nameOf(column), List.of()),
                isUnread ? isText(column) : loose.contains(nameOf(column)),
                isUnread,
                null,
                vendor);
    }

    private static Limits declared(SelectableMapping column) {
        var jdbc = column.getJdbcMapping().getJdbcType();
        long length = Objects.requireNonNullElse(column.getLength(), 0L);
        int precision = Objects.requireNonNullElse(column.getPrecision(), 0);
        Integer scale = jdbc.isTemporal() ? column.getTemporalPrecision() : column.getScale();
        boolean sized = (jdbc.isString() || jdbc.isBinary()) && !jdbc.isLob();
        boolean decimal = jdbc.isDecimal() && precision > 0;
        return new Limits(
                true,
                when(sized && length > 0 && length != DEFAULT_LENGTH && length < UNLIMITED, (int) length),
                when(decimal, precision),
                scale == null ? OptionalInt.empty() : when(decimal || jdbc.isTemporal(), scale),
                Optional.empty());
    }

    private static OptionalInt when(boolean applies, int value) {
        return applies ? OptionalInt.of(value) : OptionalInt.empty();
    }

    /** Returns a column's table and name, the latter in one spelling however it is quoted. */
    static String nameOf(SelectableMapping column) {
        return column.getContainingTableExpression() + "." + plain(column.getSelectionExpression());
    }

    static boolean isNamed(SelectableMapping column, String name) {
        return plain(column.getSelectionExpression()).equals(plain(name));
    }

    static String plain(String name) {
        return name.replaceAll("[\"`\\[\\]]", "").toLowerCase(Locale.ROOT);
    }
}

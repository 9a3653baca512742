package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.contract.Bodies;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.ColumnSamples;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.OddTables;
import dev.linkage.jsonapi.contract.UnknownDatabase;
import dev.linkage.jsonapi.contract.ValueContract;
import dev.linkage.jsonapi.contract.Warnings;
import dev.linkage.jsonapi.spi.Adapter;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Maps each column with each class that an entity may declare for it. */
class ColumnValuesTest {
    private static final Set<String> BEYOND_THE_CALENDAR = Set.of(
            "'1582-10-10'",
            "'2026-03-29 02:10:00'",
            "'0000-00-00'",
            "'1975-00-00'",
            "'0000-00-00 00:00:00'",
            "'-01:00:00'",
            "'25:00:00'",
            "'838:00:00'");

    /** Hibernate's copy of each is out of its column's range. */
    private static final Set<String> UNWRITABLE = Set.of("'infinity'", "'-infinity'", "'other'");

    private final List<SessionFactory> factories = new ArrayList<>();

    static Stream<Arguments> mappings() {
        return ColumnSamples.all().stream()
                .map(ColumnValuesTest::loadable)
                .flatMap(column -> column.classes().stream().map(type -> Arguments.of(column, type)));
    }

    /** MySQL's driver gives Hibernate no date or time that the JVM's calendar lacks. */
    private static ColumnSamples loadable(ColumnSamples column) {
        Map<String, String> values = new LinkedHashMap<>(column.values());
        values.keySet()
                .removeIf(literal -> column.vendor() == Database.Vendor.MYSQL && BEYOND_THE_CALENDAR.contains(literal));
        return new ColumnSamples(column.vendor(), column.type(), column.classes(), values);
    }

    @ParameterizedTest
    @MethodSource("unloadable")
    void aTimeThatTheDriverCannotLoadIsServedAndPagedButNotChanged(ColumnSamples column) {
        try (Database database = column.create()) {
            Client client =
                    Client.of(database, adapter(database, column.classes().get(0)), builder -> {});

            assertThat(client.follow("samples?sort=v&page[size]=1", "next"))
                    .extracting(page -> page.at("/data/0/attributes/v").toString())
                    .containsExactly(
                            column.values().values().iterator().next(),
                            column.values().values().iterator().next(),
                            "null");
            assertThat(client.patch("samples/1", Bodies.resource("samples", 1, "'note': 'new'"))
                            .body())
                    .contains("409", "can't load");
        }
    }

    static Stream<ColumnSamples> unloadable() {
        return ColumnSamples.all().stream()
                .filter(column -> column.vendor() == Database.Vendor.MYSQL)
                .flatMap(column -> column.values().entrySet().stream()
                        .filter(value -> BEYOND_THE_CALENDAR.contains(value.getKey()))
                        .map(value -> new ColumnSamples(
                                column.vendor(), column.type(), column.classes(), Map.ofEntries(value))));
    }

    @ParameterizedTest(name = "{0} as {1}")
    @MethodSource("mappings")
    void theStoredValueIsTheTruth(ColumnSamples column, Class<?> type) {
        try (Database database = column.create()) {
            ValueContract contract = new ValueContract(column, database, adapter(database, type)).refusing(UNWRITABLE);
            if (type == column.classes().get(0)) {
                contract.check();
            } else {
                contract.checkWithAnyClass();
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> oddTables() {
        return OddTables.tests(this::adapter);
    }

    @Test
    void aRowThatHibernateCannotLoadIsServedAndPagedButNotChanged() {
        try (Database database =
                new ColumnSamples(Database.Vendor.POSTGRESQL, "numeric", List.of(), Map.of("'NaN'", "")).create()) {
            Client client = Client.of(database, adapter(database, BigDecimal.class), builder -> {});

            assertThat(client.follow("samples?sort=v&page[size]=1", "next"))
                    .extracting(page -> page.at("/data/0/attributes/v").toString())
                    .containsExactly("\"NaN\"", "\"NaN\"", "null");
            assertThat(client.patch("samples/1", Bodies.resource("samples", 1, "'note': 'new'"))
                            .body())
                    .contains("409", "can't load");
        }
    }

    @Test
    void anUnknownDatabaseGetsOneWarningAndIsPagedByOffset() throws SQLException {
        Class<?> entity = entityWith(Double.class);
        factories.add(new HibernatePersistenceConfiguration("unknown")
                .jdbcUrl(UnknownDatabase.create())
                .managedClass(entity)
                .property("hibernate.classLoaders", List.of(entity.getClassLoader()))
                .createEntityManagerFactory());

        UnknownDatabase.check(HibernateAdapter.of(factories.get(0)).exposeAll());
    }

    @Test
    void theDialectOfMySqlOnMariaDbIsReportedAndWritesOnItsOwn() {
        try (Database database =
                new ColumnSamples(Database.Vendor.MYSQL, "datetime(6)", List.of(), Map.of()).create()) {
            assumeTrue(database.isMariaDb(), "The server is the driver's own");
            Class<?> entity = entityWith(LocalDateTime.class);
            factories.add(new HibernatePersistenceConfiguration("mistaken")
                    .property("jakarta.persistence.nonJtaDataSource", database.dataSource())
                    .managedClass(entity)
                    .property("hibernate.classLoaders", List.of(entity.getClassLoader()))
                    .createEntityManagerFactory());
            Adapter adapter = HibernateAdapter.of(factories.get(0)).exposeAll();
            assertThat(Warnings.during(() -> Client.of(database, adapter, builder -> {})))
                    .anyMatch(line -> line.contains("hibernate.dialect"));
            Client client = Client.of(database, adapter, builder -> {});
            String body = Bodies.resource("samples", 1, "'note': 'new'");

            assertThat(database.whileAnotherHolds(
                                    List.of("select 1 from sample for update"), () -> client.patch("samples/1", body))
                            .status())
                    .isEqualTo(200);
            assertThatThrownBy(() -> factories
                            .get(0)
                            .inTransaction(session -> client.using(session).patch("samples/1", body)))
                    .hasMessageContaining("hibernate.dialect");
        }
    }

    @AfterEach
    void closeFactories() {
        factories.forEach(SessionFactory::close);
    }

    private Adapter adapter(Database database, Class<?> type) {
        Class<?> entity = entityWith(type);
        factories.add(Unit.configure(getClass(), database)
                .managedClass(entity)
                .property("hibernate.classLoaders", List.of(entity.getClassLoader()))
                .createEntityManagerFactory());
        return HibernateAdapter.of(factories.get(factories.size() - 1)).exposeAll();
    }

    private static Class<?> entityWith(Class<?> type) {
        var json = AnnotationDescription.Builder.ofType(JdbcTypeCode.class)
                .define("value", SqlTypes.JSON)
                .build();
        var map = TypeDescription.Generic.Builder.parameterizedType(Map.class, String.class, Object.class)
                .build();
        return new ByteBuddy()
                .subclass(Object.class)
                .name("generated.Sample")
                .annotateType(AnnotationDescription.Builder.ofType(Entity.class)
                        .define("name", "sample")
                        .build())
                .defineField("id", Integer.class)
                .annotateField(AnnotationDescription.Builder.ofType(Id.class).build())
                .defineField("note", String.class)
                .defineField("v", type == Map.class ? map : TypeDescription.ForLoadedType.of(type))
                .annotateField(type == Map.class ? List.of(json) : List.of())
                .make()
                .load(ColumnValuesTest.class.getClassLoader())
                .getLoaded();
    }
}

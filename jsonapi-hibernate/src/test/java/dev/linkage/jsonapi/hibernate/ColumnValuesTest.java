package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.contract.Bodies;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.ColumnSamples;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.OddTables;
import dev.linkage.jsonapi.contract.ValueContract;
import dev.linkage.jsonapi.spi.Adapter;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.JdbcTypeCode;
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
    private final List<SessionFactory> factories = new ArrayList<>();

    static Stream<Arguments> mappings() {
        return ColumnSamples.all().stream()
                .flatMap(column -> column.classes().stream().map(type -> Arguments.of(column, type)));
    }

    @ParameterizedTest(name = "{0} as {1}")
    @MethodSource("mappings")
    void theStoredValueIsTheTruth(ColumnSamples column, Class<?> type) {
        try (Database database = column.create()) {
            ValueContract contract = new ValueContract(column, database, adapter(database, type));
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

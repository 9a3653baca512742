package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.contract.ColumnSamples;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.OddTables;
import dev.linkage.jsonapi.contract.ValueContract;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ColumnValuesTest {
    @ParameterizedTest
    @MethodSource("dev.linkage.jsonapi.contract.ColumnSamples#all")
    void theStoredValueIsTheTruth(ColumnSamples column) {
        try (Database database = column.create()) {
            new ValueContract(
                            column,
                            database,
                            JooqAdapter.of(DatabaseTest.dsl(database)).exposeAll())
                    .check();
        }
    }

    @TestFactory
    Stream<DynamicTest> oddTables() {
        return OddTables.tests((database, declared) ->
                JooqAdapter.of(DatabaseTest.dsl(database)).exposeAll());
    }
}

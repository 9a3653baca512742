package dev.linkage.jsonapi.hibernate.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.linkage.jsonapi.contract.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Linkage stores what the application's own code would, for random models. The property {@code linkage.twins} says how many, and from which seed. */
class TwinTest {

    static Stream<Arguments> models() {
        long first = Long.getLong("linkage.twins.seed", 1);
        return Database.Vendor.available().stream()
                .flatMap(vendor -> LongStream.range(0, Integer.getInteger("linkage.twins", 4))
                        .mapToObj(i -> Arguments.of(
                                vendor,
                                first + i + 1000L * Database.Vendor.available().indexOf(vendor))));
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("models")
    void eachWriteLeavesTheTablesThatTheApplicationWould(Database.Vendor vendor, long seed, @TempDir Path folder)
            throws IOException, ClassNotFoundException {

        RandomModel model = new RandomModel(seed);
        try (Database database = new Database(vendor);
                SessionFactory factory = factoryOf(model, model.compile(folder), database)) {
            Twin twin = new Twin(database, factory, seed);
            Throwable failure = catchThrowable(() -> {
                twin.round();
                twin.round();
            });

            assertThat(twin.differences())
                    .as("seed %d:%n%s", seed, model.source())
                    .isEmpty();
            assertThat(failure).as("seed %d:%n%s", seed, model.source()).doesNotThrowAnyException();
            assertThat(twin.stored()).isGreaterThan(twin.writes() / 4);
            assertThat(twin.closed())
                    .map(Slot::name)
                    .allMatch(name -> name.matches("id|version|tenant|gone|sideEffects|stamps|trail|.*Stamp"));
        }
    }

    private static SessionFactory factoryOf(RandomModel model, List<Class<?>> entities, Database database) {
        var configuration = Twin.configure(database, entities);
        return (model.hasTenants()
                        ? configuration.property("hibernate.tenant_identifier_resolver", new North())
                        : configuration)
                .createEntityManagerFactory();
    }

    private static final class North implements CurrentTenantIdentifierResolver<String> {
        @Override
        public String resolveCurrentTenantIdentifier() {
            return "north";
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }
    }
}

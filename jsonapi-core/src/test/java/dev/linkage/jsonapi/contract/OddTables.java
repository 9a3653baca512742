package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.spi.Adapter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Checks on a table {@code sample(id, note, v)} that need a column or an engine of their own. */
public final class OddTables {
    private OddTables() {}

    /** Each adapter's tests give this: an adapter over the table, for a class of its column {@code v}. */
    public interface Adapters extends BiFunction<Database, Class<?>, Adapter> {}

    /** Returns the checks. */
    public static Stream<DynamicTest> tests(Adapters adapters) {
        return Stream.concat(
                Stream.of(Database.Vendor.MARIADB, Database.Vendor.MYSQL)
                        .flatMap(vendor -> Stream.of(
                                dynamicTest(
                                        vendor + " changes one row at a time without transactions",
                                        () -> withoutTransactions(adapters, vendor)),
                                dynamicTest(
                                        vendor + " pages text with a long common start",
                                        () -> longCommonStart(adapters, vendor)),
                                refused(adapters, vendor, "double(10, 2)", Double.class, "1.239"),
                                refused(adapters, vendor, "float", Double.class, "0.123456789123"),
                                refused(adapters, vendor, "char(5)", String.class, "'a '"),
                                refused(adapters, vendor, "datetime", Instant.class, "'2020-01-01T00:00:00.5Z'"))),
                Stream.of(
                        refused(
                                adapters,
                                Database.Vendor.SQLITE,
                                "numeric",
                                BigDecimal.class,
                                "0.12345678901234567891"),
                        refused(adapters, Database.Vendor.SQLITE, "string", String.class, "'007'"),
                        refused(adapters, Database.Vendor.SQLITE, "real", Double.class, "'NaN'"),
                        refused(adapters, Database.Vendor.SQLITE, "", String.class, "true"),
                        refused(adapters, Database.Vendor.SQLITE, "date", String.class, "'+12020-01-01'"),
                        refused(adapters, Database.Vendor.POSTGRESQL, "name", String.class, "'" + "n".repeat(64) + "'"),
                        refused(adapters, Database.Vendor.POSTGRESQL, "time(3)", LocalTime.class, "'10:00:00.1234'"),
                        refused(adapters, Database.Vendor.POSTGRESQL, "numeric(9, 2)[]", BigDecimal[].class, "[1.234]"),
                        refused(adapters, Database.Vendor.H2, "date", LocalDateTime.class, "'2020-01-01T10:00:00'"),
                        refused(adapters, Database.Vendor.H2, "numeric(9, 2)", Double.class, "1.234")));
    }

    private static DynamicTest refused(
            Adapters adapters, Database.Vendor vendor, String type, Class<?> declared, String json) {
        return dynamicTest(vendor + " " + type + " would not keep " + json, () -> {
            try (Database database = new ColumnSamples(vendor, type, List.of(), Map.of()).create()) {
                Client client = Client.of(database, adapters.apply(database, declared), builder -> {});
                assertThat(client.patch("samples/1", resource("samples", 1, "'v': " + json))
                                .pointers())
                        .containsExactly("/data/attributes/v");
                assertThat(database.query("select id from sample where v is null"))
                        .hasSize(1);
            }
        });
    }

    private static void withoutTransactions(Adapters adapters, Database.Vendor vendor) {
        try (Database database = new ColumnSamples(vendor, "int", List.of(), Map.of()).create()) {
            database.execute("alter table sample engine = MyISAM");
            Adapter adapter = adapters.apply(database, Integer.class);
            assertThat(Warnings.during(() -> Client.of(database, adapter, builder -> {})))
                    .anyMatch(warning -> warning.contains("without transactions"));
            Client client = Client.of(database, adapter, builder -> {});
            byte[] body = resource("samples", 3, "").replace('\'', '"').getBytes(StandardCharsets.UTF_8);

            assertThat(client.post("samples", resource("samples", 2, "")).status())
                    .isEqualTo(201);
            assertThatThrownBy(() -> client.api()
                            .store()
                            .batch(
                                    "samples",
                                    api -> api.store().create(api.reader().create("samples", body))))
                    .isInstanceOfSatisfying(
                            JsonApiException.class,
                            refusal -> assertThat(refusal.status()).isEqualTo(400));
            assertThat(database.query("select id from sample order by id")).containsExactly("1", "2");
        }
    }

    private static void longCommonStart(Adapters adapters, Database.Vendor vendor) {
        try (Database database = new ColumnSamples(vendor, "varchar(4000)", List.of(), Map.of()).create()) {
            Client client = Client.of(database, adapters.apply(database, String.class), builder -> {});
            for (int shared : new int[] {200, 260, 1100, 3000}) {
                database.execute("delete from sample");
                database.execute(
                        "insert into sample select seq, null, concat(repeat('x', ?), 9 - seq) from (select 1 seq union select 2 union select 3 union select 4 union select 5) n",
                        shared);
                List<String> ids = client.follow("samples?sort=v&page[size]=2", "next").stream()
                        .flatMap(page -> page.ids().stream())
                        .toList();
                assertThat(String.join("", ids))
                        .as("%d shared characters", shared)
                        .isEqualTo(shared < 2040 ? "54321" : "12345");
            }
        }
    }
}

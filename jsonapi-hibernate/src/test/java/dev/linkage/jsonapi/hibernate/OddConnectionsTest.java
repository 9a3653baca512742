package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the adapter can't learn from the tables, it does not assume. */
class OddConnectionsTest {
    public enum Stage {
        NEW,
        OPEN,
        DONE
    }

    @Entity(name = "Job")
    public static class Job {
        @Id
        public Long id;

        @Enumerated(EnumType.STRING)
        public Stage stage;

        public BigDecimal fee;

        public LocalDateTime starts;
    }

    private static final String TABLE =
            "create table Job (id bigint primary key, stage %s, fee decimal(5, 1), starts timestamp(6))";

    static List<Database.Vendor> vendors() {
        return Database.Vendor.available();
    }

    @ParameterizedTest
    @MethodSource("vendors")
    void aTableThatCouldNotBeReadIsPagedByCountAndHasNothingRounded(Database.Vendor vendor) {
        try (Database database = new Database(vendor);
                SessionFactory factory = Unit.configure(getClass(), database).createEntityManagerFactory()) {
            Client client = Client.of(database, HibernateAdapter.of(factory).exposeAll(), api -> {});
            database.define(TABLE.formatted(vendor.isMySqlLike() ? "enum('NEW', 'OPEN', 'DONE')" : "varchar(9)"));
            database.execute("insert into Job (id, stage) values (1, 'NEW'), (2, 'OPEN'), (3, 'DONE')");

            assertThat(client.follow("jobs?sort=stage&page[size]=1", "next").stream()
                            .flatMap(page -> page.ids().stream()))
                    .containsExactlyInAnyOrder("1", "2", "3");
            assertThat(client.patch("jobs/1", resource("jobs", 1, "'fee': 1.25"))
                            .status())
                    .isEqualTo(422);
            assertThat(client.patch("jobs/1", resource("jobs", 1, "'fee': 1.5")).status())
                    .isEqualTo(200);
        }
    }

    @Test
    void aTimeIsReadAsItWasWrittenThoughTheDriverShiftsIt() {
        Database.Vendor.MYSQL.assumeAvailable();
        try (Database database = new Database(Database.Vendor.MYSQL)) {
            database.define(TABLE.formatted("varchar(9)"));
            String url = System.getProperty("linkage.mysql")
                    .replaceFirst("/\\w*\\?", "/" + database.name() + "?serverTimezone=UTC&");
            try (SessionFactory factory = new HibernatePersistenceConfiguration("shifted")
                    .jdbcUrl(url)
                    .managedClass(Job.class)
                    .createEntityManagerFactory()) {
                Client client = Client.of(database, HibernateAdapter.of(factory).exposeAll(), api -> {});

                assertThat(client.post("jobs", resource("jobs", 1, "'starts': '2030-01-15T10:00:00'"))
                                .at("/data/attributes/starts")
                                .asString())
                        .isEqualTo("2030-01-15T10:00:00");
                assertThat(client.get("jobs?filter[starts]=2030-01-15T10:00:00").ids())
                        .containsExactly("1");
                assertThat(database.query("select hour(starts) from Job")).containsExactly("9");
            }
        }
    }
}

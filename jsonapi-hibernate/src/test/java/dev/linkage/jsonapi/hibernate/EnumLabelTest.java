package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.query.Filter;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Test;

/** A text attribute on a column whose enum is sorted by position. */
class EnumLabelTest {

    @Entity(name = "Drive")
    static class Drive {
        @Id
        int id;

        String root;
    }

    @Test
    void labelsWithQuotesAndBackslashesAreFoundAndWalked() {
        Database.Vendor.MARIADB.assumeAvailable();
        try (Database database = new Database(Database.Vendor.MARIADB)) {
            database.execute("create table Drive (id int primary key, root enum('z:\\\\', 'it''s', 'a\\nb') not null)");
            database.execute("insert into Drive values (1, 3), (2, 1), (3, 2)");
            try (SessionFactory factory =
                    Unit.configure(EnumLabelTest.class, database).createEntityManagerFactory()) {
                Client client = Client.of(database, HibernateAdapter.of(factory).exposeAll(), builder -> {});
                assertThat(client.find("drives", Filter.eq("root", "z:\\")).ids())
                        .containsExactly("2");
                assertThat(client.follow("drives?sort=root&page[size]=1", "next"))
                        .flatMap(Response::ids)
                        .containsExactly("2", "3", "1");
            }
        }
    }
}

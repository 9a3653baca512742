package dev.linkage.manual;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.web.Routes;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import java.nio.file.Path;
import java.util.UUID;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteDataSource;

/** The first examples of the pages on Hibernate, jOOQ and databases. */
class StoragePagesTest {
    // docs:start hibernate-entities
    @Entity(name = "Artist")
    public static class Artist {
        @Id
        @GeneratedValue
        public Long id;

        public String name;
    }

    @Entity(name = "Album")
    public static class Album {
        @Id
        @GeneratedValue
        public Long id;

        public String title;

        @ManyToOne
        public Artist artist;
    }
    // docs:end

    @Test
    void anotherDatabase(@TempDir Path folder) {
        SQLiteDataSource dataSource = new SQLiteDataSource();
        dataSource.setUrl("jdbc:sqlite:" + folder.resolve("shop.db") + "?foreign_keys=on");
        DSLContext tables = DSL.using(dataSource, SQLDialect.SQLITE);
        tables.execute("create table note (id integer primary key, done boolean, due datetime)");
        tables.execute("insert into note values (1, 0, '2030-01-01 10:00')");
        // docs:start sqlite-setup
        DSLContext dsl = DSL.using(dataSource, SQLDialect.SQLITE);
        JsonApi api = JsonApi.builder()
                .adapter(JooqAdapter.of(dsl).exposeAll())
                .links(false)
                .build();
        Routes routes = Routes.builder(api).resource("notes").build();
        // docs:end
        Fixtures.assertExchange("sqlite-setup", routes);
    }

    @Test
    void hibernate() {
        try (EntityManagerFactory entityManagerFactory = new PersistenceConfiguration("shop")
                .managedClass(Artist.class)
                .managedClass(Album.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + UUID.randomUUID())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            entityManagerFactory.runInTransaction(session -> session.createNativeQuery(
                            "insert into Artist (id, name) values (1, 'Joplin'); insert into Album (id, title, artist_id) values (1, 'Rags', 1)")
                    .executeUpdate());
            // docs:start hibernate-setup
            JsonApi api = JsonApi.builder()
                    .adapter(HibernateAdapter.of(entityManagerFactory).expose(Artist.class, Album.class))
                    .links(false)
                    .build();
            Routes routes = Routes.builder(api).resource("albums").build();
            // docs:end
            Fixtures.assertExchange("hibernate-setup", routes);
        }
    }

    @Test
    void jooq() {
        DSLContext dsl = Fixtures.shopTables();
        // docs:start jooq-setup
        JsonApi api = JsonApi.builder()
                .adapter(JooqAdapter.of(dsl).exposeAll())
                .links(false)
                .build();
        Routes routes =
                Routes.builder(api).resource("albums").resource("artists").build();
        // docs:end
        Fixtures.assertExchange("jooq-setup", routes);
    }
}

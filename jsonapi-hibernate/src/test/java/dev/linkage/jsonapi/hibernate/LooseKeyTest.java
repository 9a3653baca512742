package dev.linkage.jsonapi.hibernate;

import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.LooseKeys;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.SessionFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LooseKeyTest {
    @Entity(name = "author")
    static class Author {
        @Id
        String id;

        boolean shown;

        @OneToMany(mappedBy = "author")
        List<Book> books = new ArrayList<>();
    }

    @Entity(name = "book")
    static class Book {
        @Id
        Integer id;

        @ManyToOne(fetch = FetchType.LAZY)
        Author author;
    }

    @Entity(name = "topic")
    static class Topic {
        @Id
        String id;

        boolean shown;
    }

    @Entity(name = "essay")
    static class Essay {
        @Id
        Integer id;

        @ManyToOne
        Topic topic;
    }

    @ParameterizedTest
    @EnumSource(Database.Vendor.class)
    void keysAreMatchedAsTheDatabaseMatchesThem(Database.Vendor vendor) {
        vendor.assumeAvailable();
        try (Database database = new Database(vendor)) {
            LooseKeys.create(database);
            try (SessionFactory factory = Unit.configure(getClass(), database).createEntityManagerFactory()) {
                LooseKeys.check(database, HibernateAdapter.of(factory).exposeAll());
            }
        }
    }
}

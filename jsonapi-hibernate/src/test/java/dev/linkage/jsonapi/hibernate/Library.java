package dev.linkage.jsonapi.hibernate;

import com.fasterxml.jackson.annotation.JsonIgnore;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import jakarta.validation.constraints.AssertTrue;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;

/** Associations and attributes of many kinds. {@link Agent} is not exposed. */
final class Library {

    static final Class<?>[] EXPOSED = {
        Author.class,
        Biography.class,
        Book.class,
        Chapter.class,
        Tag.class,
        Review.class,
        Publisher.class,
        Shelf.class,
        Lamp.class
    };

    private Library() {}

    /** Adds authors 1 to 3, who wrote two each of books 1 to 6. Each book has three chapters, and tags 1 and 2. */
    static void fill(EntityManager session) {
        Publisher open = persist(session, new Publisher(), 1);
        Publisher closed = persist(session, new Publisher(), 2);
        closed.closed = true;
        List<Tag> tags = IntStream.rangeClosed(1, 3)
                .mapToObj(id -> persist(session, new Tag(), id))
                .toList();
        Agent agent = persist(session, new Agent(), 1);
        Shelf shelf = persist(session, new Shelf(), 1);
        persist(session, new Shelf(), 2);
        IntStream.of(1, 2).forEach(id -> shelf.lamps.add(persist(session, new Lamp(), id)));
        Book previous = null;
        for (int a = 1; a <= 3; a++) {
            Author author = persist(session, new Author(), a);
            author.address = a == 3 ? null : new Address(a == 1 ? "Oslo" : "Lima", a, "code " + a);
            author.nicknames.addAll(List.of("z" + a, "a" + a));
            author.agent = agent;
            if (a < 3) {
                persist(session, new Biography(), a).author = author;
            }
            persist(session, new Review(), a).author = author;
            for (int b = 2 * a - 1; b <= 2 * a; b++) {
                Book book = persist(session, new Book(), b);
                book.author = author;
                book.publisher = b % 2 == 0 ? closed : open;
                book.pages = 100 * b;
                book.price = new Money(new BigDecimal(b + ".50"));
                book.format = Format.values()[b % 3];
                book.prequel = previous;
                book.tags.addAll(tags.subList(0, 2));
                for (int c = 3 * b; c > 3 * b - 3; c--) {
                    Chapter chapter = persist(session, new Chapter(), c);
                    chapter.book = book;
                    book.chapters.add(chapter);
                }
                shelf.books.add(0, book);
                agent.pitched.add(book);
                previous = book;
            }
        }
    }

    static <T extends Named> T persist(EntityManager session, T entity, int id) {
        entity.id = id;
        entity.name = entity.getClass().getSimpleName() + " " + id;
        session.persist(entity);
        return entity;
    }

    @MappedSuperclass
    abstract static class Named {
        @Id
        public Integer id;

        @Column(length = 40)
        public String name;

        public String getName() {
            return name;
        }
    }

    @Embeddable
    record Address(String city, Integer storey, @JsonIgnore String doorCode) {}

    @Entity(name = "Author")
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "authors")
    static class Author extends Named {
        @Version
        public int version;

        @Embedded
        public Address address;

        @ElementCollection
        @OrderColumn
        public List<String> nicknames = new ArrayList<>();

        @OneToOne(mappedBy = "author")
        public Biography biography;

        @ManyToOne
        public Agent agent;

        @OneToMany(mappedBy = "author", cascade = CascadeType.PERSIST)
        @OrderBy("pages desc")
        @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "author-books")
        public List<Book> books = new ArrayList<>();

        @OneToMany(mappedBy = "author")
        public List<Review> reviews = new ArrayList<>();
    }

    @Entity(name = "Biography")
    static class Biography extends Named {
        @OneToOne(fetch = FetchType.LAZY)
        public Author author;
    }

    @Entity(name = "Agent")
    static class Agent extends Named {
        @ManyToMany
        public Set<Book> pitched = new HashSet<>();
    }

    enum Format {
        PAPER,
        AUDIO,
        DIGITAL
    }

    record Money(@com.fasterxml.jackson.annotation.JsonValue BigDecimal amount) implements Serializable {}

    static class MoneyConverter implements AttributeConverter<Money, BigDecimal> {
        @Override
        public BigDecimal convertToDatabaseColumn(Money money) {
            return money == null ? null : money.amount();
        }

        @Override
        public Money convertToEntityAttribute(BigDecimal amount) {
            return amount == null ? null : new Money(amount);
        }
    }

    @Entity(name = "Book")
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "books")
    static class Book extends Named {
        public int pages;

        @Formula("pages * 2")
        public Integer sides;

        @Convert(converter = MoneyConverter.class)
        @Column(precision = 8, scale = 2)
        public Money price;

        @Enumerated(EnumType.STRING)
        public Format format;

        @ManyToOne
        public Author author;

        @Column(name = "author_id", insertable = false, updatable = false)
        public Integer authorId;

        @ManyToOne
        public Book prequel;

        @ManyToOne(fetch = FetchType.LAZY)
        @NotFound(action = NotFoundAction.IGNORE)
        public Publisher publisher;

        @ManyToMany
        @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "book-tags")
        public Set<Tag> tags = new HashSet<>();

        @OneToMany(mappedBy = "book", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn(name = "place")
        public List<Chapter> chapters = new ArrayList<>();

        @JsonIgnore
        @AssertTrue(message = "an audio book has no pages")
        boolean isConsistent() {
            return format != Format.AUDIO || pages < 1000;
        }
    }

    @Entity(name = "Chapter")
    static class Chapter extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        public Book book;

        @ManyToMany(mappedBy = "samples")
        public Set<Tag> samplers = new HashSet<>();
    }

    @Entity(name = "Tag")
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "tags")
    static class Tag extends Named {
        @Version
        public int version;

        public int updates;

        @ManyToMany(mappedBy = "tags")
        @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "tag-books")
        public List<Book> books = new ArrayList<>();

        @ManyToMany
        public List<Chapter> samples = new ArrayList<>();

        @PreUpdate
        void count() {
            updates++;
        }
    }

    @Entity(name = "Review")
    @SoftDelete
    static class Review extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        public Author author;
    }

    @Entity(name = "Publisher")
    @SQLRestriction("closed = false")
    static class Publisher extends Named {
        public boolean closed;
    }

    @Entity(name = "Shelf")
    static class Shelf extends Named {
        @ManyToMany
        @OrderColumn(name = "place")
        public List<Book> books = new ArrayList<>();

        @OneToMany
        @JoinColumn(name = "shelf_id")
        public Set<Lamp> lamps = new HashSet<>();

        @ManyToOne
        public Review pick;

        @ManyToOne(fetch = FetchType.LAZY)
        public Lamp spare;
    }

    @Entity(name = "Lamp")
    @FilterDef(name = "lit")
    @Filter(name = "lit", condition = "id <> 2")
    static class Lamp extends Named {}
}

package dev.linkage.jsonapi.spring;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The library's entities, with Spring Data repositories and controllers that page through them. */
@Configuration(proxyBeanMethods = false)
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({Interference.class, Entities.Paged.class, EntityController.class})
class Entities {
    @Bean
    HibernatePropertiesCustomizer inspector(Interference interference) {
        return properties -> properties.put(
                "hibernate.session_factory.statement_inspector", (StatementInspector) interference::inspect);
    }

    @Entity(name = "Shelf")
    public static class Shelf {
        @Id
        public String id;

        @Pattern(regexp = "[^!]*", message = "{shelf.calm}")
        public String label;

        @OneToMany(mappedBy = "shelf")
        public List<Book> books = new ArrayList<>();
    }

    @Entity(name = "Book")
    @FilterDef(name = "priced", defaultCondition = "unit_price is not null")
    @Filter(name = "priced")
    public static class Book {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        @Column(length = 80, nullable = false)
        public String title;

        @Column(precision = 20, scale = 10)
        public BigDecimal unitPrice;

        @ManyToOne(fetch = FetchType.LAZY)
        public Shelf shelf;

        @ManyToMany
        @JoinTable(
                name = "book_tag",
                joinColumns = @JoinColumn(name = "book_id"),
                inverseJoinColumns = @JoinColumn(name = "tag_id"))
        public Set<Tag> tags = new HashSet<>();
    }

    @Entity(name = "Tag")
    public static class Tag {
        @Id
        public Long id;

        public String name;
    }

    @Entity(name = "Note")
    public static class Note {
        @Id
        public Long id;

        public String owner;
    }

    interface Books extends JpaRepository<Book, Long> {
        Slice<Book> findAllBy(Pageable pageable);

        Stream<Book> streamAllByOrderById();
    }

    interface Notes extends JpaRepository<Note, Long> {}

    @RestController
    @RequestMapping("/api/paged")
    static class Paged {
        private final Books books;
        private final Notes notes;

        Paged(Books books, Notes notes) {
            this.books = books;
            this.notes = notes;
        }

        // docs:start spring-page
        @JsonApiType("books")
        @GetMapping("/books")
        Page<Book> books(Pageable pageable) {
            return books.findAll(pageable);
        }
        // docs:end

        @JsonApiType("books")
        @GetMapping("/wrong")
        Page<Book> wrong() {
            return books.findAll(PageRequest.of(1, 1));
        }

        @JsonApiType("notes")
        @GetMapping("/notes")
        Page<Note> notes(Pageable pageable) {
            return notes.findAll(pageable);
        }

        @GetMapping("/plain")
        String plain(Pageable pageable) {
            return pageable.getPageNumber() + "/" + pageable.getPageSize();
        }
    }
}

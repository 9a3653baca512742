package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.spring.Entities.Book;
import dev.linkage.jsonapi.spring.Entities.Books;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** Returns entities as they are, in each form that a controller might. */
@RestController
@JsonApiType("books")
@RequestMapping("/api/raw")
class EntityController {
    record Parcel(Book book) {}

    private final Books books;

    EntityController(Books books) {
        this.books = books;
    }

    @GetMapping("/optional/{id}")
    Optional<Book> optional(@PathVariable long id) {
        return books.findById(id);
    }

    @GetMapping("/nullable/{id}")
    @Nullable
    Book nullable(@PathVariable long id) {
        return books.findById(id).orElse(null);
    }

    @GetMapping("/entity/{id}")
    ResponseEntity<Book> entity(@PathVariable long id) {
        return ResponseEntity.of(books.findById(id));
    }

    @GetMapping("/later/{id}")
    CompletableFuture<Optional<Book>> later(@PathVariable long id) {
        return CompletableFuture.completedFuture(books.findById(id));
    }

    @GetMapping("/slice")
    Slice<Book> slice(Pageable pageable) {
        return books.findAllBy(pageable);
    }

    @GetMapping("/download")
    ResponseEntity<StreamingResponseBody> download() {
        return ResponseEntity.ok(out -> out.write('x'));
    }

    @PostMapping("/created")
    ResponseEntity<Book> created() {
        return ResponseEntity.status(201).body(books.findById(1L).orElseThrow());
    }

    @GetMapping("/as/{form}")
    Object as(@PathVariable String form) {
        Book book = books.findById(1L).orElseThrow();
        return switch (form) {
            case "list" -> List.of(book);
            case "set" -> ResponseEntity.ok(Set.of(book));
            case "array" -> new HttpEntity<>(new Book[] {book});
            case "stream" -> List.of(book).stream();
            case "empty" -> List.of();
            case "shelf" -> book.shelf;
            case "map" -> Map.of("book", book);
            case "parcel" -> new Parcel(book);
            default -> ResponseEntity.ok(form);
        };
    }

    @GetMapping("/priced")
    @Transactional
    Document priced(JsonApi api, Query query) {
        api.store()
                .transaction(
                        "books", within -> within.store().session(Session.class).enableFilter("priced"));
        return api.store().find(query);
    }
}

package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Size;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Endpoints and other controllers, written as they would be without Linkage. */
@RestController
@Validated
class HabitsController {
    private final Entities.Books books;
    private final Validator validator;

    HabitsController(Entities.Books books, Validator validator) {
        this.books = books;
        this.validator = validator;
    }

    @GetMapping(path = "/api/books", produces = "text/csv")
    String export() {
        return "csv";
    }

    @GetMapping(path = "/api/tags", params = "format=text")
    String tags() {
        return "text";
    }

    @GetMapping("/{user}/{repo}")
    String repository() {
        return "repository";
    }

    @JsonApiType("books")
    @GetMapping("/shop/books/tagged")
    ResponseEntity<Entities.Book> tagged() {
        return ResponseEntity.ok()
                .eTag("v1")
                .lastModified(1_000_000)
                .body(books.findById(1L).orElseThrow());
    }

    @JsonApiType("books")
    @GetMapping("/shop/books/search")
    Document search(
            JsonApi api, Query query, @RequestParam("q") @Size(min = 1, message = "is too short") String words) {
        return api.store().find(query.where(Filter.where("title", Operator.CONTAINS, words)));
    }

    @JsonApiType("books")
    @GetMapping("/shop/books/streamed")
    @Transactional(readOnly = true)
    Stream<Entities.Book> streamed() {
        return books.streamAllByOrderById();
    }

    @JsonApiType("books")
    @GetMapping("/shop/books/unannotated")
    Stream<Entities.Book> unannotated() {
        return books.streamAllByOrderById();
    }

    @JsonApiType("books")
    @GetMapping("/shop/books/masked")
    Stream<Entities.Book> masked() {
        return books.streamAllByOrderById().peek(book -> book.title = "***");
    }

    @JsonApiType("books")
    @GetMapping("/shop/books/spoilt")
    @Transactional
    Stream<Entities.Book> spoilt() {
        return books.streamAllByOrderById().peek(book -> book.title = "x".repeat(81));
    }

    @JsonApiType("books")
    @GetMapping("/shop/books/none")
    ResponseEntity<Entities.Book> none() {
        return ResponseEntity.ok().eTag("v1").body(null);
    }

    @JsonApiType("shelves")
    @PostMapping("/shop/shelves/checked")
    void checked() {
        throw new ConstraintViolationException(validator.validate(loud()));
    }

    @JsonApiType("shelves")
    @PostMapping("/shop/shelves/committed")
    @Transactional
    void committed() {
        ((Entities.Shelf) Hibernate.unproxy(books.findById(1L).orElseThrow().shelf)).label = "Loud!";
    }

    private static Entities.Shelf loud() {
        Entities.Shelf shelf = new Entities.Shelf();
        shelf.label = "Loud!";
        return shelf;
    }

    @GetMapping("/shop/future/{id}")
    CompletableFuture<ResponseEntity<Document>> future(JsonApi api, @PathVariable String id) {
        return CompletableFuture.supplyAsync(() -> ResponseEntity.ok(book(api, id)));
    }

    @GetMapping("/shop/optional/{id}")
    Optional<Document> optional(JsonApi api, @PathVariable String id) {
        return id.equals("none") ? Optional.empty() : Optional.of(book(api, id));
    }

    @GetMapping("/shop/any/{id}")
    ResponseEntity<?> any(JsonApi api, @PathVariable String id) {
        return ResponseEntity.ok(id.equals("map") ? Map.of("plain", true) : book(api, id));
    }

    private static Document book(JsonApi api, String id) {
        return api.store().find(api.query("books"), id);
    }

    @JsonApiType("books")
    @RequestMapping(
            path = {
                "/shop/shelves/{id}/books/{bookId}",
                "/shop/shelves/{id}/books",
                "/shop/my/book",
                "/shop/b/book-{bookId:\\d{1,3}}",
                "/shop/c/{id}.{format}"
            },
            method = {RequestMethod.POST, RequestMethod.PATCH})
    Document input(JsonApi api, ResourceInput input) {
        return api.meta("id", input.id().orElse("new"));
    }
}

package dev.linkage.bookshop;

import dev.linkage.jsonapi.spring.JsonApiType;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

// docs:start spring-page
@RestController
@JsonApiType("books")
class StockController {
    private final Books books;

    StockController(Books books) {
        this.books = books;
    }

    @GetMapping("/api/books/in-stock")
    Page<Book> inStock(Pageable pageable) {
        return books.findByInStockTrue(pageable);
    }
}
// docs:end

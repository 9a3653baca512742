package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.write.ResourceInput;
import java.util.concurrent.Callable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@JsonApiType("books")
class DeskController {
    private final JdbcTemplate jdbc;

    DeskController(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    @GetMapping("/api/desk")
    Document list(JsonApi api, Query query) {
        return api.store().find(query);
    }

    @GetMapping("/later")
    Callable<Document> later(JsonApi api, Query query) {
        return () -> api.store().find(query);
    }

    @GetMapping("/api/desk/{id}")
    ResponseEntity<Document> read(JsonApi api, Query query, @PathVariable long id) {
        return ResponseEntity.ok().header("Desk", "front").body(api.store().find(query, Long.toString(id)));
    }

    @PostMapping("/api/desk")
    @ResponseStatus(HttpStatus.CREATED)
    @Transactional
    Document create(
            JsonApi api, Query query, ResourceInput input, @RequestParam(defaultValue = "false") boolean thenFail) {
        String id = api.store().create(input);
        if (thenFail) {
            throw new ArithmeticException();
        }
        return api.store().find(query, id);
    }

    @PatchMapping("/api/desk/{id}")
    Document update(JsonApi api, Query query, ResourceInput input) {
        api.store().update(input);
        return api.store().find(query, input.id().orElseThrow());
    }

    @GetMapping("/api/desk/uncommitted")
    @Transactional
    Document uncommitted(JsonApi api, Query query) {
        jdbc.update("insert into book (id, title) values (50, 'Draft')");
        JsonNode seen = api.store().find(query, "50").toData();
        jdbc.update("delete from book where id = 50");
        return api.meta("seen", seen);
    }

    @PostMapping("/api/desk/duplicate")
    void duplicate() {
        jdbc.update("insert into book (title) values ('Emma')");
    }

    @GetMapping("/api/desk/broken")
    void broken() {
        throw new IllegalStateException("select secret");
    }

    @GetMapping("/api/desk/staff")
    @PreAuthorize("hasRole('STAFF')")
    void staff() {}

    @JsonApiType("notes")
    @GetMapping("/api/desk/notes")
    Document notes(JsonApi api, Query query) {
        return api.store().find(query);
    }

    @JsonApiType("shelves")
    @GetMapping("/api/shelves")
    Document shelves(JsonApi api, Query query) {
        return api.store().find(query).meta("by", "controller");
    }

    @GetMapping("/api/desk/replica")
    @Transactional(readOnly = true)
    Document fromReplica(JsonApi api, Query query) {
        return api.store().find(query);
    }
}

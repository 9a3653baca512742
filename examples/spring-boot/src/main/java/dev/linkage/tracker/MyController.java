package dev.linkage.tracker;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spring.JsonApiType;
import java.security.Principal;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Adds two routes to the generated ones. */
// docs:start spring-controller
@RestController
class MyController {
    private final Accounts accounts;

    MyController(Accounts accounts) {
        this.accounts = accounts;
    }

    @JsonApiType("accounts")
    @GetMapping("/api/my/account")
    Optional<Account> account(Principal user) {
        return accounts.findByEmail(user.getName());
    }

    @JsonApiType("tasks")
    @GetMapping("/api/my/tasks")
    Document tasks(JsonApi api, Query query, Principal user) {
        return api.store().find(query.where(Filter.eq("assignee.email", user.getName())));
    }
}
// docs:end

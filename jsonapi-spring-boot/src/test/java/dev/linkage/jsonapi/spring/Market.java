package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Version;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** One change of an order, made in each way that an application can. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import(Market.Orders.class)
class Market {
    @Entity(name = "Purchase")
    public static class Purchase {
        @Id
        public Long id;

        public String buyer;
        public String number;
        public boolean locked;

        @Min(1)
        public int quantity;

        @Version
        public int version;

        @ManyToOne(fetch = FetchType.LAZY)
        public Purchase earlier;

        @OneToMany(mappedBy = "earlier")
        public List<Purchase> later = new ArrayList<>();
    }

    record Line(@Min(1) int quantity) {}

    record Resize(@Min(1) int quantity, @Size(max = 2) List<@Valid Line> lines) {}

    /** Stores a quantity, and fails afterwards if that is 13. */
    static void resize(Purchase purchase, int quantity, EntityManager entities) {
        purchase.quantity = quantity;
        entities.flush();
        failAt(quantity);
    }

    private static void failAt(Object quantity) {
        if (Objects.equals(quantity, 13)) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "Unlucky.");
        }
    }

    @Bean
    JsonApiCustomizer rules() {
        return api -> api.resource(
                Purchase.class,
                purchases -> purchases
                        .access(
                                String.class,
                                me -> Access.where(Filter.eq("buyer", me)).writeWhere(Filter.eq("locked", false)))
                        .afterWrite(change -> failAt(change.value("quantity"))));
    }

    @Bean
    RoutesCustomizer routes(EntityManager entities) {
        return routes -> routes.caller(request -> "ann")
                .onConstraint("one_number", ApiError.of(422, "Number taken"))
                .resource(
                        "purchases",
                        purchases -> purchases
                                .action(
                                        "resize",
                                        Purchase.class,
                                        Resize.class,
                                        (purchase, body, call) -> resize(purchase, body.quantity(), entities))
                                .action("give-away", Purchase.class, (purchase, call) -> purchase.buyer = "bob")
                                .openToReaders("like")
                                .route("POST", "like", call -> null)
                                .collectionRoute("GET", "handled", call -> all(entities))
                                .route("POST", "handled", call -> {
                                    Resize body = call.api().reader().plain(Resize.class, call.body());
                                    Purchase purchase = entities.find(Purchase.class, Long.valueOf(call.id()));
                                    resize(purchase, body.quantity(), entities);
                                    return purchase;
                                }))
                .route("GET", "purchase-stream", call -> all(entities).stream());
    }

    static List<Purchase> all(EntityManager entities) {
        return entities.createQuery("from Purchase order by id", Purchase.class).getResultList();
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) {
        return http.csrf(csrf -> csrf.disable()).build();
    }

    @RestController
    @JsonApiType("purchases")
    @RequestMapping("/shop")
    static class Orders {
        @PersistenceContext
        EntityManager entities;

        @PostMapping("/purchases/{id}/by-id")
        Purchase byId(@PathVariable long id, @Valid @RequestBody Resize body) {
            Purchase purchase = entities.find(Purchase.class, id);
            resize(purchase, body.quantity(), entities);
            return purchase;
        }

        @PostMapping("/purchases/{purchaseId}/by-entity")
        Purchase byEntity(Purchase purchase, @Valid @RequestBody Resize body) {
            resize(purchase, body.quantity(), entities);
            return purchase;
        }

        @PostMapping({"/purchases/{number}/by-number", "/purchases/numbered/{purchaseNumber}"})
        String byNumber(Purchase purchase) {
            purchase.quantity++;
            return "done";
        }

        @PostMapping("/purchases/{id}/refuse")
        ResponseEntity<String> refuse(Purchase purchase) {
            purchase.quantity++;
            return ResponseEntity.status(409).body("no");
        }

        @PostMapping("/purchases/{id}/give-away")
        Purchase giveAway(Purchase purchase) {
            purchase.buyer = "bob";
            return purchase;
        }

        @JsonApiType(value = "purchases", needs = JsonApiType.Needs.READ)
        @PostMapping("/purchases/{id}/like")
        void like() {}

        @PostMapping("/purchases/{id}/isolation")
        @Transactional(isolation = Isolation.SERIALIZABLE)
        String isolation() {
            return "level " + TransactionSynchronizationManager.getCurrentTransactionIsolationLevel();
        }

        @PostMapping("/unnamed")
        Purchase unnamed(@RequestParam long which) {
            Purchase purchase = entities.find(Purchase.class, which);
            if (purchase == null) {
                throw new EntityNotFoundException();
            }
            purchase.quantity++;
            return purchase;
        }

        @PatchMapping("/latest")
        void latest(JsonApi api, ResourceInput input, @RequestParam boolean careful) {
            api.store().update(careful ? input.expectId(1L) : input);
        }

        @PatchMapping("/purchases/{id}")
        Purchase edit(Purchase purchase, ResourceInput input) {
            return input.applyTo(purchase);
        }

        @PostMapping("/purchases")
        Purchase save(ResourceInput input) {
            return entities.merge(input.create(Purchase.class));
        }

        @PostMapping("/purchases/double-all")
        List<Purchase> doubleAll() {
            all(entities).forEach(purchase -> purchase.quantity *= 2);
            return all(entities);
        }

        @DeleteMapping("/purchases")
        void clear() {
            all(entities).forEach(entities::remove);
        }

        @GetMapping("/purchases")
        List<Purchase> list() {
            return all(entities);
        }

        @GetMapping("/document")
        Document document(JsonApi api) {
            return api.collection(all(entities));
        }
    }
}

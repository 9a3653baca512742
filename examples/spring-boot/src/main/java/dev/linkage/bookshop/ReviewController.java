package dev.linkage.bookshop;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.spring.JsonApiType;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.persistence.EntityManager;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Adds two writes to the generated routes of reviews, which only read. */
// docs:start spring-controller
@RestController
@JsonApiType("reviews")
class ReviewController {
    private final EntityManager entities;

    ReviewController(EntityManager entities) {
        this.entities = entities;
    }

    @PostMapping("/api/reviews")
    @ResponseStatus(HttpStatus.CREATED)
    Document create(JsonApi api, Query query, ResourceInput review) {
        return api.store().find(query, api.store().create(review));
    }

    @PostMapping("/api/reviews/{id}/publish")
    @Transactional
    Document publish(JsonApi api, Query query, @PathVariable long id) {
        Review review = entities.find(Review.class, id);
        if (review == null) {
            throw ApiError.of(404, "Not found")
                    .detail("There is no such review.")
                    .toException();
        }
        review.published = true;
        return api.document(review).query(query);
    }
}
// docs:end

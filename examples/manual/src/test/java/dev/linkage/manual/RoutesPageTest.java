package dev.linkage.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.openapi.OpenApiDescription;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Guard;
import dev.linkage.jsonapi.web.Notices;
import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.web.RouteModule;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import dev.linkage.jsonapi.web.Severity;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.manual.Fixtures.Post;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RoutesPageTest {

    private final JsonApi api = Fixtures.shop().build();

    private static Response send(Routes routes, String method, String target) {
        return routes.handle(Request.of(method, target));
    }

    private static String text(Response response) {
        return new String(response.body(), UTF_8);
    }

    @Test
    void generated() {
        // docs:start routes
        Routes routes = Routes.builder(api)
                .resource("artists")
                .resource("albums", albums -> albums.writable())
                .build();
        // docs:end
        Fixtures.assertExchange("routes", routes);
        assertThat(send(routes, "DELETE", "/api/artists/1").status()).isEqualTo(403);
        assertThat(text(send(routes, "DELETE", "/api/artists/1"))).contains("not opened DELETE /api/artists/{id}");
        assertThat(send(routes, "DELETE", "/api/albums/1").status()).isEqualTo(204);
    }

    @Test
    void negotiation() {
        Fixtures.assertExchange(
                "negotiation",
                Routes.builder(api)
                        .resource("albums", albums -> albums.writable())
                        .build());
    }

    @Test
    void theIndex() {
        Fixtures.assertExchange(
                "index",
                Routes.builder(api)
                        .index(true)
                        .resource("albums")
                        .mount("admin", admin -> admin.resource("invoices"))
                        .mount("", OpenApiDescription.of("Shop", "1.0"))
                        .build());
    }

    @Test
    void lenience() {
        JsonApiBuilder builder = Fixtures.shop().links(false);
        // docs:start lenient
        JsonApi api = builder.lenient(true).build();
        // docs:end
        Fixtures.assertExchange(
                "lenient",
                Routes.builder(api)
                        .resource("artists", artists -> artists.writable())
                        .build());
    }

    @Test
    void choosing() {
        RoutesBuilder builder = Routes.builder(api);
        // docs:start choosing-actions
        builder.version("v1")
                .resource(
                        "album",
                        albums -> albums.path("records")
                                .actions(Action.LIST, Action.READ, Action.CREATE, Action.REPLACE)
                                .relationship("artist", artist -> artist.writable()));
        // docs:end
        assertThat(builder.build().list())
                .extracting(Route::toString)
                .contains("PUT /api/v1/records/{id}", "PATCH /api/v1/records/{id}/relationships/artist")
                .doesNotContain("PATCH /api/v1/records/{id}");
    }

    @Test
    void handlers() {
        Map<String, Post> posts = new HashMap<>(Map.of("1", Fixtures.POST));
        RoutesBuilder builder = Routes.builder(Fixtures.blog().build());
        // docs:start handlers
        builder.resource(
                "post",
                post -> post.relationships("author", "comments", "email-templates")
                        .on(Action.LIST, call -> posts.values())
                        .on(Action.READ, call -> posts.get(call.id()))
                        .relationship(
                                "author",
                                author -> author.on(
                                        Action.LIST,
                                        call -> posts.get(call.id()).author())));
        // docs:end
        assertThat(text(send(builder.build(), "GET", "/api/posts/1/author"))).contains("The Editor");
        assertThat(send(builder.build(), "GET", "/api/posts/1/email-templates").status())
                .isEqualTo(501);
    }

    @Test
    void wrapping() {
        RoutesBuilder builder = Routes.builder(api);
        // docs:start wrapping
        builder.resource(
                "albums",
                albums -> albums.wrap(Action.READ, (call, next) -> next.run().header("Cache-Control", "max-age=60"))
                        .collectionRoute(
                                "GET",
                                "latest",
                                call -> call.api().store().find(call.query().sortBy("-released")))
                        .route("POST", "withdraw", call -> {
                            call.api().store().replace(new Identifier("albums", call.id()), "artist", List.of());
                            return null;
                        }));
        // docs:end
        Routes routes = builder.build();
        assertThat(send(routes, "GET", "/api/albums/1").headers())
                .containsEntry("Cache-Control", List.of("max-age=60"));
        assertThat(send(routes, "POST", "/api/albums/3/withdraw").status()).isEqualTo(204);
        assertThat(text(send(routes, "GET", "/api/albums/latest?page[size]=1"))).contains("Pieces", "\"data\":null");
    }

    @Test
    void nesting() {
        RoutesBuilder builder = Routes.builder(api);
        // docs:start nesting
        builder.resource("customer", customer -> customer.resource("invoice", invoice -> invoice.writable()));
        // docs:end
        assertThat(builder.build().url("customers.invoices.read", 1, 3)).isEqualTo("/api/customers/1/invoices/3");
        assertThat(send(builder.build(), "GET", "/api/customers/1/invoices/3").status())
                .isEqualTo(404);
    }

    @Test
    void guards() {
        Map<String, String> sessions = Map.of("Bearer example", "clerk");
        RoutesBuilder builder = Routes.builder(api);
        // docs:start guards
        Guard signedIn = call -> {
            Optional<String> user = call.request().header("Authorization").map(sessions::get);
            if (user.isEmpty()) {
                return Response.error(401, "Sign in").header("WWW-Authenticate", "Bearer");
            }
            call.put("user", user.get());
            return null; // passes
        };
        RouteModule billing = routes ->
                routes.guard(signedIn).value("area", "billing").resource("invoices", invoices -> invoices.writable());
        builder.mount("admin", billing);
        // docs:end
        Routes routes = builder.build();
        assertThat(send(routes, "GET", "/api/admin/invoices").status()).isEqualTo(401);
        assertThat(routes.handle(Request.of("GET", "/api/admin/invoices").header("Authorization", "Bearer example"))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void notices() {
        RoutesBuilder builder = Routes.builder(api);
        // docs:start notices
        builder.catalogue(
                        ApiError.of(409, "Low stock"),
                        ApiError.of(422, "Closed today").code("closed"))
                .onException(ArithmeticException.class, e -> ApiError.of(422, "Bad amount"))
                .route("POST", "orders", call -> {
                    Notices.add(Severity.WARNING, "low-stock", notice -> notice.meta("left", 2));
                    return null;
                });
        // docs:end
        assertThat(text(send(builder.build(), "POST", "/api/orders")))
                .isEqualTo(
                        "{\"meta\":{\"warnings\":[{\"severity\":\"warning\",\"code\":\"low-stock\",\"title\":\"Low stock\",\"meta\":{\"left\":2}}]}}");
    }
}

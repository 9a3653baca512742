package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class HostedCallTest {
    record Category(long id, String name) {}

    private static RoutesBuilder routes(JsonApiBuilder api) {
        return Routes.builder(api.resource(Category.class).build());
    }

    private static JsonNode answer(Routes routes, Request request) {
        HostedCall call = routes.host(request);
        Document document = call.api().document(new Category(1, "Felt")).query(call.query("categories"));
        return JsonMapper.shared()
                .readTree(call.finish(Response.of(200, document)).body());
    }

    @Test
    void linksLeadToTheRequestInsideAndOutsideTheNamespace() {
        Routes relative = routes(JsonApi.builder()).build();
        Routes absolute =
                routes(JsonApi.builder().baseUrl("https://example.com/v1")).build();

        assertThat(answer(relative, Request.of("GET", "/top").contextPath("/shop"))
                        .findValuesAsString("self"))
                .containsExactlyInAnyOrder("/shop/top", "/shop/api/categories/1");
        assertThat(answer(absolute, Request.of("GET", "/api/top")).findValuesAsString("self"))
                .containsExactlyInAnyOrder("https://example.com/v1/top", "https://example.com/v1/categories/1");
        assertThat(answer(absolute, Request.of("GET", "/top")).at("/links/self").asString())
                .isEqualTo("https://example.com/top");
    }

    @Test
    void itNegotiatesAsARouteDoes() {
        Routes routes = routes(JsonApi.builder()).build();

        assertThatThrownBy(
                        () -> routes.host(Request.of("GET", "/top").header("Accept", "application/vnd.api+json;a=b")))
                .hasMessageStartingWith("406");
        assertThatThrownBy(() -> routes.host(Request.of("POST", "/top")).create("categories"))
                .hasMessageStartingWith("415");
    }

    @Test
    void onlyLenienceFindsARouteByAPluralThatMerelyAddsAnS() {
        Routes lenient =
                routes(JsonApi.builder().lenient(true)).resource("categories").build();
        Routes strict = routes(JsonApi.builder()).resource("categories").build();

        assertThat(List.of("/api/categoriess", "/api/categorys/1"))
                .allMatch(lenient::hasRoute)
                .noneMatch(strict::hasRoute);
        assertThat(List.of("/api/categoriesss", "/api/s")).noneMatch(lenient::hasRoute);
    }
}

package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.patch;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.linkage.jsonapi.manual.Pages;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.CharacterEncodingFilter;
import tools.jackson.databind.JsonNode;

/** What any Spring controller can do works for an endpoint, and beside generated routes. */
class HabitsTest {
    private static Client client;

    @Configuration(proxyBeanMethods = false)
    static class Metrics {
        final List<Observation.Context> observed = new CopyOnWriteArrayList<>();

        @Bean
        MeterRegistry meters() {
            return new SimpleMeterRegistry();
        }

        @Bean
        ObservationRegistry observations(MeterRegistry meters) {
            ObservationRegistry registry = ObservationRegistry.create();
            registry.observationConfig()
                    .observationHandler(
                            DefaultMeterObservationHandler.builder(meters).build())
                    .observationHandler(observed::add);
            return registry;
        }
    }

    @BeforeAll
    static void start() {
        client = new Client(
                new SpringApplicationBuilder(Library.class, Entities.class, HabitsController.class, Metrics.class)
                        .properties(
                                "jsonapi.entities=Book,Shelf,Tag,Note",
                                "jsonapi.routes.writable=books,shelves",
                                "jsonapi.routes.read-only=tags",
                                "jsonapi.routes.index=true",
                                "spring.jpa.open-in-view=false",
                                "server.forward-headers-strategy=framework",
                                "server.request.header.forwarded.use-prefix=true")
                        .run("--springdoc.api-docs.enabled=true"));
    }

    @AfterAll
    static void stop() {
        client.application().close();
    }

    @Test
    void theManualsRequestGetsItsAnswer() {
        var answer = client.get(Pages.request("spring-setup").target());

        Pages.assertAnswer("spring-setup", answer.status(), answer.text());
    }

    @Test
    void aControllerTakesOverOnlyWhatItMatches() {
        assertThat(client.get("/api/books", "Accept: text/csv").text()).isEqualTo("csv");
        assertThat(client.get("/api/books", "Accept: " + Client.JSON_API).ids()).hasSize(3);
        assertThat(client.get("/api/books", "Accept: " + Client.JSON_API + ", */*")
                        .ids())
                .hasSize(3);
        assertThat(client.get("/api/tags?format=text", Client.as("ann")).text()).isEqualTo("text");
        assertThat(client.get("/api/tags", Client.as("ann")).ids()).containsExactly("1");
        assertThat(client.get("/api/notes").ids()).containsExactly("3");
        assertThat(client.get("/ann/linkage").text()).isEqualTo("repository");
    }

    @Test
    void theIndexHeedsUrlRules() {
        assertThat(client.get("/api", "Accept: " + Client.JSON_API)
                        .json()
                        .at("/meta/collections")
                        .propertyNames())
                .containsExactlyInAnyOrder("books", "shelves", "notes");
        assertThat(client.get("/api", Client.as("ann")).at("/meta/collections/tags"))
                .isEqualTo("/api/tags");
    }

    @Test
    void linksFollowTheProxyThatSpringTrusts() {
        String[] proxy = {"X-Forwarded-Host: shop.example", "X-Forwarded-Proto: https", "X-Forwarded-Prefix: /edge"};

        assertThat(client.get("/api/books/1", proxy).at("/data/links/self"))
                .isEqualTo("https://shop.example/edge/api/books/1");
        assertThat(client.get("/shop/optional/1", proxy).at("/links/self"))
                .isEqualTo("https://shop.example/edge/shop/optional/1");
        assertThat(client.get("/api/books/1").at("/data/links/self")).isEqualTo("/api/books/1");
    }

    @Test
    void aTagOrADateGives304() {
        var first = client.get("/shop/books/tagged");
        var again = client.get(
                "/shop/books/tagged", "If-None-Match: " + first.headers().get("etag"));

        assertThat(List.of(again.status(), again.text(), again.headers().get("etag")))
                .containsExactly(304, "", "\"v1\"");
        assertThat(client.get(
                                "/shop/books/tagged",
                                "If-Modified-Since: " + first.headers().get("last-modified"))
                        .status())
                .isEqualTo(304);
        assertThat(client.get("/shop/books/tagged", "If-None-Match: \"v0\"").text())
                .isEqualTo(first.text());
    }

    @Test
    void aDeclaredParameterIsAcceptedAndKeptInLinks() {
        var first = client.get("/shop/books/search?q=u&page[size]=1");

        assertThat(first.ids()).containsExactly("2");
        assertThat(client.get(first.at("/links/next")).ids()).containsExactly("3");
        client.get("/shop/books/search?q=u&z=1").isError(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"streamed", "unannotated"})
    void aRepositorysStreamIsRead(String method) {
        assertThat(client.get("/shop/books/" + method).ids()).containsExactly("1", "2", "3");
        assertThat(client.get("/shop/books/" + method + "?include=shelf").at("/included/0/id"))
                .isEqualTo("top");
        client.get("/shop/books/" + method + "?include=nothing").isError(400);
    }

    @Test
    void aStreamStoresNothingUnlessItsMethodHasAskedToWrite() {
        String before = client.get("/api/books/1").text();

        assertThat(client.get("/shop/books/masked").at("/data/0/attributes/title"))
                .isEqualTo("***");
        client.get("/shop/books/spoilt").isError(422);
        assertThat(client.get("/api/books/1").text()).isEqualTo(before);
    }

    @Test
    void anEntityWithoutItsResourceIs404() {
        assertThat(client.get("/shop/books/none").isError(404).headers()).doesNotContainKey("etag");
    }

    @Test
    void aViolatedConstraintIs422() {
        for (String method : List.of("checked", "committed")) {
            assertThat(client.write("POST", "/shop/shelves/" + method, "")
                            .isError(422)
                            .at("/errors/0/source/pointer"))
                    .isEqualTo("/data/attributes/label");
        }
        assertThat(client.get("/shop/books/search?q=").isError(422).at("/errors/0/detail"))
                .contains("is too short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"future", "optional", "any"})
    void aWrappedDocumentIsAsABareOne(String wrapper) {
        var found = client.get("/shop/" + wrapper + "/1");

        assertThat(found.json().path("data"))
                .isEqualTo(client.get("/api/books/1").json().path("data"));
        assertThat(found.headers()).containsEntry("content-type", Client.JSON_API);
        client.get("/shop/" + wrapper + "/99").isError(404);
        client.get("/shop/" + wrapper + "/1", "Accept: " + Client.JSON_API + ";charset=utf-8")
                .isError(406);
    }

    @Test
    void anyOtherBodyInSuchAWrapperIsSprings() {
        assertThat(client.get("/shop/any/map").text()).isEqualTo("{\"plain\":true}");
        client.get("/shop/optional/none").isError(404);
    }

    @Test
    void theMethodTellsACreateFromAnUpdate() {
        String second = "{'data': {'type': 'books', 'id': '2'}}";

        assertThat(client.write("POST", "/shop/shelves/top/books", ApplicationContract.book("New"))
                        .at("/meta/id"))
                .isEqualTo("new");
        assertThat(client.write("PATCH", "/shop/shelves/top/books/2", second).at("/meta/id"))
                .isEqualTo("2");
        client.write("PATCH", "/shop/my/book", second).isError(403);
        for (String path : List.of("/shop/b/book-%d", "/shop/c/%d.json")) {
            assertThat(client.write("PATCH", path.formatted(2), second).at("/meta/id"))
                    .isEqualTo("2");
            client.write("PATCH", path.formatted(1), second).isError(409);
        }
        client.write("PATCH", "/shop/shelves/top/books/1", second).isError(409);
        client.write("PATCH", "/shop/my/book", ApplicationContract.book("New")).isError(400);
    }

    @Test
    void springdocListsOnlyTheApplicationsOwnParameters() {
        JsonNode description = client.get("/v3/api-docs").json();

        assertThat(description.at("/paths/~1shop~1books~1search/get/parameters").findValuesAsString("name"))
                .containsExactly("q");
        assertThat(description.at("/paths/~1api~1paged~1books/get/parameters")).isEmpty();
        assertThat(description.at("/components/schemas").propertyNames())
                .doesNotContain("JsonApi", "Query", "ResourceInput", "Document", "Book", "Shelf");
    }

    @Test
    void requestsAndTheirCallsAreObserved() {
        MeterRegistry meters = client.application().getBean(MeterRegistry.class);
        String body = client.get("/api/shelves/top/books?include=tags", Client.as("ann"))
                .text();
        String own = client.get("/api/desk/1").text();
        client.get("/api/desk/1", "Accept: " + Client.JSON_API + ";charset=utf-8")
                .isError(406);

        assertThat(meters.get("jsonapi.requests")
                        .tags("route", "shelves.books.related", "type", "shelves", "status", "200")
                        .timer()
                        .count())
                .isOne();
        assertThat(meters.get("jsonapi.requests.statements")
                        .tag("route", "shelves.books.related")
                        .summary()
                        .totalAmount())
                .isEqualTo(2);
        assertThat(meters.get("jsonapi.requests.bytes")
                        .tag("route", "shelves.books.related")
                        .summary()
                        .totalAmount())
                .isEqualTo(body.length());
        assertThat(meters.get("jsonapi.requests.bytes")
                        .tags("route", "DeskController.read", "status", "200")
                        .summary()
                        .totalAmount())
                .isEqualTo(own.length());
        assertThat(meters.get("jsonapi.requests")
                        .tags("route", "DeskController.read", "status", "406")
                        .timer()
                        .count())
                .isOne();
        assertThat(meters.get("jsonapi.storage")
                        .tags("route", "shelves.books.related", "type", "tags", "operation", "select")
                        .timer()
                        .count())
                .isOne();
        assertThat(client.application().getBean(Metrics.class).observed)
                .filteredOn(context -> "select tags".equals(context.getContextualName()))
                .isNotEmpty()
                .allSatisfy(context -> assertThat(
                                context.getParentObservation().getContextView().getName())
                        .isEqualTo("jsonapi.requests"));
    }

    @Test
    void mockMvcWritesAndTakesParameters() throws Exception {
        MockMvc mvc = MockMvcBuilders.webAppContextSetup((WebApplicationContext) client.application())
                .addFilters(client.application().getBean(CharacterEncodingFilter.class))
                .build();

        for (String path : List.of("/api/books/2", "/api/desk/2")) {
            mvc.perform(patch(path + "?include=shelf")
                            .param("fields[shelves]", "label")
                            .contentType(Client.JSON_API)
                            .content("{\"data\": {\"type\": \"books\", \"id\": \"2\"}}"))
                    .andExpectAll(
                            status().isOk(),
                            jsonPath("$.included[0].attributes.label").value("Top"),
                            jsonPath("$.included[0].relationships").doesNotExist());
        }
    }
}

package dev.linkage.bookshop;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BookshopTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static ConfigurableApplicationContext shop;

    @BeforeAll
    static void start() {
        shop = SpringApplication.run(
                Bookshop.class, "--server.port=0", "--logging.level.root=error", "--spring.main.banner-mode=off");
    }

    @AfterAll
    static void stop() {
        shop.close();
    }

    private static JsonNode get(String user, String path) throws Exception {
        return send(200, user, "GET", path, "");
    }

    private static JsonNode send(int status, String user, String method, String path, String body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + shop.getEnvironment().getProperty("local.server.port") + path))
                .header("Content-Type", "application/vnd.api+json")
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        if (user != null) {
            request.header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth(user, user, null));
        }
        HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/vnd.api+json");
        return JsonMapper.shared().readTree(response.body());
    }

    @Test
    void anyoneReadsTheCatalogue() throws Exception {
        JsonNode books = get(null, "/api/books?filter[author.name]=Jane%20Austen&sort=-title&include=author");

        assertThat(books.findValuesAsString("title")).containsExactly("Persuasion", "Emma");
        assertThat(books.at("/included/0/attributes/name").asString()).isEqualTo("Jane Austen");
    }

    @Test
    void aRepositorysPageLinksToTheNext() throws Exception {
        JsonNode first = get(null, "/api/books/in-stock?sort=-unit-price&page[size]=1");

        assertThat(first.findValuesAsString("title")).containsExactly("Frankenstein");
        assertThat(get(null, first.at("/links/next").asString()).findValuesAsString("title"))
                .containsExactly("Emma");
    }

    @Test
    void onlyTheStaffChangeBooksAndOnlyValidly() throws Exception {
        String body = "{'data':{'type':'books','id':'2','attributes':{'unit-price':%s}}}";

        send(401, null, "PATCH", "/api/books/2", body.formatted(6));
        send(403, "reader", "PATCH", "/api/books/2", body.formatted(6));
        assertThat(send(422, "staff", "PATCH", "/api/books/2", body.formatted(-6))
                        .at("/errors/0/source/pointer")
                        .asString())
                .isEqualTo("/data/attributes/unit-price");
        assertThat(send(200, "staff", "PATCH", "/api/books/2", body.formatted(6))
                        .at("/data/attributes/unit-price")
                        .asInt())
                .isEqualTo(6);
    }

    @Test
    void aReviewIsItsWritersAloneUntilItIsPublished() throws Exception {
        JsonNode created = send(
                201,
                "reader",
                "POST",
                "/api/reviews",
                "{'data':{'type':'reviews','attributes':{'stars':4},'relationships':{'book':{'data':{'type':'books','id':'3'}}}}}");

        assertThat(get("reader", "/api/books/3/reviews").findValuesAsString("reviewer"))
                .containsExactly("reader");
        assertThat(get(null, "/api/books/3/reviews").path("data")).isEmpty();

        String publish = created.at("/data/links/self").asString() + "/publish?include=book";
        assertThat(send(200, "staff", "POST", publish, "").findValuesAsString("title"))
                .containsExactly("Frankenstein");
        assertThat(get(null, "/api/books/3/reviews").path("data")).hasSize(1);
    }
}

package dev.linkage.jsonapi.web;

import static dev.linkage.jsonapi.web.Hats.data;
import static dev.linkage.jsonapi.web.Hats.hat;
import static dev.linkage.jsonapi.web.Servers.JSON_API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Demands of the specification and of the cursor profile that ordinary requests don't reach. */
class ConformanceTest {

    private static final String CURSORS = "https://jsonapi.org/profiles/ethanresnick/cursor-pagination";

    record Tag(String id, String colour) {}

    record Note(int id, String text, Tag tag) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private Client hats() {
        return servers.serve(Hats.routes().storedResources(ResourceRoutes::writable));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /api/hats/2,                    sort,           colour
            GET,    /api/hats/2/user,               filter[name],   B
            GET,    /api/hats/2/relationships/user, sort,           name
            DELETE, /api/hats/2,                    filter[colour], red
            """)
    void onlyAReadOfACollectionIsFilteredOrSorted(String method, String path, String parameter, String value) {
        Client client = hats();
        Reply reply = client.send(method, path + '?' + parameter + '=' + value, null);
        assertThat(reply.expect(400).text("/errors/0/source/parameter")).isEqualTo(parameter);
        client.get("/api/hats/2?sort=").expect(200);
    }

    @Test
    void includesAndFieldsetsApplyToAnAnswerOfSeveralTypesOrOfNone() {
        JsonApi api = JsonApi.builder().resource(Note.class).resource(Tag.class).build();
        Client client = servers.serve(Routes.builder(api)
                .route("GET", "all", call -> List.of(new Note(1, "n", new Tag("a", "red")), new Tag("b", "blue")))
                .route("GET", "none", call -> List.of()));
        Reply all = client.get("/api/all?include=tag&fields[tags]=").expect(200);
        assertThat(all.each("/included", "/id")).containsExactly("a");
        assertThat(all.at("/data/1").has("attributes")).isFalse();
        assertThat(client.get("/api/none?include=tag").at("/included").isArray())
                .isTrue();
        client.get("/api/all?include=nothing").expect(400);
        client.get("/api/none?reserved=1").expect(400);
    }

    @Test
    void theLocationOfANewResourceIsItsOwnSelfLink() {
        JsonApi api = Hats.builder()
                .resource("hats", hats -> hats.link("self", any -> "https://example.com/hat"))
                .resource("users", users -> users.link("self", any -> Map.of("href", "https://example.com/user")))
                .build();
        Client client = servers.serve(Routes.builder(api).storedResources(ResourceRoutes::writable));
        assertThat(client.send("POST", "/api/hats", data(hat(null, "x"))).header("Location"))
                .isEqualTo("https://example.com/hat");
        assertThat(client.send("POST", "/api/users", data("{'type': 'users', 'attributes': {'name': 'C'}}"))
                        .header("Location"))
                .isEqualTo("https://example.com/user");
    }

    @Test
    void aWriteOnConditionThatNothingExistsFails() {
        Client client = hats().with("If-None-Match", "*");
        client.send("DELETE", "/api/hats/2", null).expect(412);
        client.send("DELETE", "/api/hats/9", null).expect(404);
        client.send("POST", "/api/hats", data(hat(null, "x"))).expect(201);
    }

    @Test
    void aProfileInAMediaTypeThatIsIgnoredIsNotApplied() {
        Client client = hats();
        for (String parameter : List.of("q=0", "v=1", "ext=\"https://example.com\"")) {
            String accept = JSON_API + ";profile=\"" + CURSORS + "\";" + parameter + ", " + JSON_API;
            assertThat(client.with("Accept", accept).get("/api/hats").header("Content-Type"))
                    .isEqualTo(JSON_API);
        }
    }

    @Test
    void theErrorsOfTheCursorProfileHaveTheirTypeLinks() {
        Client client = hats();
        Reply large = client.get("/api/hats?page[size]=" + "9".repeat(30)).expect(400);
        assertThat(large.text("/errors/0/links/type")).isEqualTo(CURSORS + "/max-size-exceeded");
        assertThat(large.at("/errors/0/meta/page/maxSize").intValue()).isEqualTo(1000);
        String next = client.get("/api/hats?page[size]=1").text("/links/next");
        String cursor = next.replaceFirst(".*after%5D=([^&]*).*", "$1");
        assertThat(client.get(next + "&page[before]=" + cursor).expect(400).text("/errors/0/links/type"))
                .isEqualTo(CURSORS + "/range-pagination-not-supported");
    }

    @Test
    void aForgedHostIsInNoLink() {
        Response response = Hats.routes()
                .resource("hats")
                .build()
                .handle(Request.of("GET", "/api/hats").header("Host", "forged.example"));
        assertThat(response.body()).asString(UTF_8).contains("\"/api/hats/1\"").doesNotContain("forged");
    }
}

package dev.linkage.jsonapi.spring;

import static dev.linkage.jsonapi.spring.Client.as;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.jdbc.core.JdbcTemplate;

/** What holds over HTTP for either adapter, with open-in-view on or off. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ApplicationContract {
    Client client;

    abstract SpringApplicationBuilder application();

    @BeforeAll
    void start() {
        client = new Client(application()
                .sources(Library.class, CommitController.class)
                .properties(
                        "jsonapi.routes.writable=books,shelves",
                        "jsonapi.routes.read-only=tags",
                        "jsonapi.routes.operations-as-one-post=true",
                        "jsonapi.limits.page-size=200")
                .run());
    }

    @AfterAll
    void stop() {
        client.application().close();
    }

    static String book(String title) {
        return "{'data':{'type':'books','attributes':{'title':'" + title + "'}}}";
    }

    int rows(String table, String title) {
        return client.application()
                .getBean(JdbcTemplate.class)
                .queryForObject("select count(*) from " + table + " where title = ?", Integer.class, title);
    }

    @Test
    void generatedRoutesTakeRawBracketsAndWriteDecimalsWithoutAnExponent() {
        var answer = client.get("/api/books?filter[title]=Emma&include=shelf,tags", Client.as("ann"));

        assertThat(answer.ids()).containsExactly("1");
        assertThat(answer.text()).contains("\"unit-price\":0.0000000100", "\"label\":\"Top\"", "\"name\":\"classic\"");
        assertThat(answer.at("/data/0/links/self")).isEqualTo("/api/books/1");
        assertThat(answer.headers())
                .containsEntry("content-type", Client.JSON_API)
                .containsEntry("intercepted", "yes");
    }

    @Test
    void aHookRunsAfterEachCommitAndOutsideItsTransaction() {
        List<Integer> held = client.application().getBean(CommitController.class).held;
        held.clear();
        client.write("POST", "/api/books", book("Mailed 1"));
        client.write("POST", "/api/desk", book("Mailed 2"));
        client.write("POST", "/api/desk?thenFail=true", book("Mailed 3")).isError(422);

        assertThat(List.of(1, 2, 3))
                .map(number -> rows("mail", "Mailed " + number))
                .containsExactly(1, 1, 0);
        assertThat(held).containsExactly(held.get(0), held.get(0));
        client.application().getBean(JdbcTemplate.class).update("delete from book where title like 'Mailed%'");
    }

    @Test
    void aControllerAnswersAsAGeneratedRouteDoes() {
        String query = "?include=shelf&sort=-title&page[size]=2";
        var generated = client.get("/api/books" + query);

        assertThat(client.get("/api/desk" + query).text())
                .isEqualTo(generated.text().replace("/api/books?", "/api/desk?"));
        assertThat(client.get("/later" + query).text())
                .isEqualTo(generated.text().replace("/api/books?", "/later?"));
        assertThat(client.get("/api/desk/1").headers())
                .containsEntry("desk", "front")
                .containsEntry("content-type", Client.JSON_API);
    }

    @Test
    void aControllerRefusesAsAGeneratedRouteDoes() {
        List<Function<String, Client.Answer>> requests = List.of(
                path -> client.get(path + "?include=shelv").isError(400),
                path -> client.get(path + "?page[size]=201").isError(400),
                path -> client.get(path + "/99").isError(404),
                path -> client.get(path, "Accept: " + Client.JSON_API + ";charset=utf-8")
                        .isError(406),
                path -> client.send("POST", path, "{}", "Content-Type: application/json")
                        .isError(415),
                path -> client.write("POST", path, "{").isError(400),
                path -> client.write("POST", path, book("x".repeat(81))).isError(422),
                path -> client.write("POST", path, book("Emma")).isError(409),
                path -> client.write("PATCH", path + "/1", "{'data':{'type':'books','id':'2'}}")
                        .isError(409));

        requests.forEach(request -> assertThat(request.apply("/api/desk").text())
                .isEqualTo(request.apply("/api/books").text()));
    }

    @Test
    void springsOwnFailuresBecomeErrorDocuments() {
        client.get("/api/desk/one").isError(404);
        assertThat(client.send("DELETE", "/api/desk", "").isError(405).headers().get("allow"))
                .contains("GET", "POST");
        assertThat(client.write("POST", "/api/desk?thenFail=maybe", book("Maybe"))
                        .isError(400)
                        .at("/errors/0/source/parameter"))
                .isEqualTo("thenFail");
        assertThat(client.send("POST", "/api/desk/duplicate", "").isError(409).at("/errors/0/code"))
                .isEqualTo("already-exists");
        assertThat(client.get("/api/desk/broken").isError(500).text())
                .contains("\"id\"")
                .doesNotContain("secret");
        assertThat(client.get("/api/bookz").isError(404).text()).contains("books");
    }

    @Test
    void otherEndpointsAreUntouched() {
        assertThat(client.get("/api/plain/ann").text()).isEqualTo("{\"hello\":\"ann\"}");
        Map.of(
                        client.get("/api/plain/broken"),
                        409,
                        client.get("/api/plain/secret"),
                        401,
                        client.get("/nowhere"),
                        404,
                        client.send("POST", "/api/plain/ann", ""),
                        405,
                        client.get("/api/plain/a%2Fb"),
                        400,
                        client.get("/api/plain/a%5Cb"),
                        400)
                .forEach((answer, status) -> {
                    assertThat(answer.status()).isEqualTo(status);
                    assertThat(answer.text()).doesNotContain("\"errors\"");
                });
    }

    @Test
    void aControllerTakesOverOneMethodOfAGeneratedPath() {
        assertThat(client.get("/api/shelves").at("/meta/by")).isEqualTo("controller");
        assertThat(client.write("POST", "/api/shelves", "{'data':{'type':'shelves','id':'new'}}")
                        .status())
                .isEqualTo(201);
    }

    @Test
    void aTransactionalControllerCommitsOrRollsBackItsWrites() {
        var created = client.write("POST", "/api/desk", book("Kept"));
        client.write("POST", "/api/desk?thenFail=true", book("Undone")).isError(422);

        assertThat(created.status()).isEqualTo(201);
        assertThat(created.at("/data/attributes/title")).isEqualTo("Kept");
        assertThat(List.of(
                        rows("book", "Kept"), rows("audit", "Kept"), rows("book", "Undone"), rows("audit", "Undone")))
                .containsExactly(1, 1, 0, 0);
        assertThat(client.send("DELETE", "/api/books/" + created.at("/data/id"), "")
                        .status())
                .isEqualTo(204);
    }

    @Test
    void aReadJoinsTheTransactionOfItsController() {
        assertThat(client.get("/api/desk/uncommitted").at("/meta/seen/attributes/title"))
                .isEqualTo("Draft");
    }

    @Test
    void aGeneratedWriteSharesItsTransactionWithTheBeansThatAHookCalls() {
        var created = client.write("POST", "/api/books", book("Allowed"));
        var refused = client.write("POST", "/api/books", book("Banned")).isError(409);

        assertThat(refused.at("/errors/0/detail")).isEqualTo("That one is banned.");
        assertThat(List.of(
                        rows("book", "Allowed"),
                        rows("audit", "Allowed"),
                        rows("book", "Banned"),
                        rows("audit", "Banned")))
                .containsExactly(1, 1, 0, 0);
        assertThat(client.send("DELETE", created.headers().get("location"), "").status())
                .isEqualTo(204);
    }

    @Test
    void aViolatedKeyIsAConflictThroughSpringsExceptionTranslation() {
        var answer = client.write(
                "PATCH", "/api/books/2", "{'data':{'type':'books','id':'2','attributes':{'title':'Emma'}}}");

        assertThat(answer.isError(409).at("/errors/0/code")).isEqualTo("already-exists");
        assertThat(client.send("DELETE", "/api/shelves/top", "").isError(409).at("/errors/0/code"))
                .isEqualTo("still-referenced");
    }

    @Test
    void aReadOfSeveralStatementsSeesOneSnapshot() {
        JdbcTemplate jdbc = client.application().getBean(JdbcTemplate.class);
        client.application()
                .getBean(Interference.class)
                .beforeSelectingFrom("tag", () -> jdbc.update("update tag set name = 'changed'"));

        var answer = client.get("/api/desk/1?include=shelf.books,tags", as("ann"));

        assertThat(jdbc.update("update tag set name = 'classic' where name = 'changed'"))
                .isOne();
        assertThat(answer.text()).contains("\"name\":\"classic\"");
    }

    @Test
    void theAuthenticationIsTheCallerEvenWhenAnonymous() {
        for (String path : List.of("/api/notes", "/api/desk/notes")) {
            assertThat(client.get(path, as("ann")).ids()).containsExactly("1");
            assertThat(client.get(path, as("bob")).ids()).containsExactly("2");
            assertThat(client.get(path).ids()).containsExactly("3");
        }
    }

    @Test
    void securityChallengesAndRefusesWithErrorDocuments() {
        assertThat(client.get("/api/tags").isError(401).headers()).containsKey("www-authenticate");
        assertThat(client.get("/api/desk/staff").isError(401).headers()).containsKey("www-authenticate");
        client.get("/api/desk/staff", as("ann")).isError(403);
        assertThat(client.get("/api/tags", as("ann")).ids()).containsExactly("1");
    }

    @Test
    void anIdWithSlashesSurvivesItsLink() {
        String link = client.get("/api/shelves?filter[label]=Odd").at("/data/0/links/self");

        assertThat(link).contains("%2F", "%5C", "%25");
        assertThat(client.get(link).at("/data/id")).isEqualTo("a/b\\c d%é");
    }

    @Test
    void generatedRoutesAnswerHeadOptionsAndSpringsCors() {
        var preflight = client.send(
                "OPTIONS", "/api/books", "", "Origin: https://app.example.com", "Access-Control-Request-Method: GET");

        assertThat(preflight.headers()).containsEntry("access-control-allow-origin", "https://app.example.com");
        assertThat(client.send("OPTIONS", "/api/books", "").headers().get("allow"))
                .contains("POST")
                .doesNotContain("DELETE");
        assertThat(client.send("HEAD", "/api/books/1", "").headers()).containsKey("etag");
    }

    @Test
    void aDocumentThatIsMadeInATransactionIsLoadedInIt() {
        var answer = client.get("/api/desk/replica?include=shelf");

        assertThat(answer.ids()).contains("1");
        assertThat(answer.at("/links/self")).startsWith("/api/desk/replica");
        assertThat(client.application().getBean(Interference.class).lastWasReadOnly())
                .isTrue();
    }
}

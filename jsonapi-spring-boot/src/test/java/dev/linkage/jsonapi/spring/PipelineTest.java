package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.spring.Client.Answer;
import java.sql.Connection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.jdbc.core.JdbcTemplate;

/** The same request gets the same answer, whoever serves it. */
class PipelineTest {
    private static Client client;
    private static JdbcTemplate jdbc;

    /** A way to set the quantity of a purchase. */
    enum Way {
        GENERATED("PATCH", "/api/purchases/%d"),
        HANDLER("POST", "/api/purchases/%d/handled"),
        ACTION("POST", "/api/purchases/%d/resize"),
        CONTROLLER("POST", "/shop/purchases/%d/by-id"),
        CONTROLLER_WITH_ENTITY("POST", "/shop/purchases/%d/by-entity");

        private final String method;
        private final String path;

        Way(String method, String path) {
            this.method = method;
            this.path = path;
        }

        Answer resize(int id, int quantity, String query, String... headers) {
            String values = "{'quantity': " + quantity + "}";
            return send(method, path.formatted(id) + query, this == GENERATED ? document(id, values) : values, headers);
        }
    }

    private static String document(int id, String attributes) {
        return "{'data': {'type': 'purchases', 'id': '" + id + "', 'attributes': " + attributes + "}}";
    }

    private static Answer send(String method, String target, String body, String... headers) {
        return client.send(
                method,
                target,
                body.replace('\'', '"'),
                Stream.concat(Stream.of("Content-Type: " + Client.JSON_API), Stream.of(headers))
                        .toArray(String[]::new));
    }

    private static List<Integer> quantities() {
        return jdbc.queryForList("select quantity from purchase order by id", Integer.class);
    }

    private static void assertRefused(Answer answer, int status) {
        answer.isError(status);
        assertThat(quantities()).containsOnly(1);
    }

    @BeforeAll
    static void start() {
        client = new Client(new SpringApplicationBuilder(Market.class)
                .properties(
                        "jsonapi.entities=Purchase",
                        "jsonapi.routes.writable=purchases",
                        "spring.jpa.open-in-view=false")
                .run());
        jdbc = client.application().getBean(JdbcTemplate.class);
    }

    @AfterAll
    static void stop() {
        client.application().close();
    }

    @BeforeEach
    void reset() {
        jdbc.update("delete from purchase");
        jdbc.update(
                "insert into purchase values (1, 'ann', 'A', false, 1, 0, 3), (2, 'bob', 'B', false, 1, 0, null), (3, 'ann', 'C', true, 1, 0, null)");
    }

    @ParameterizedTest
    @EnumSource
    void theAnswerIsTheResourceAsItThenIs(Way way) {
        Answer answer = way.resize(
                1,
                5,
                "?include=earlier",
                "If-Match: " + client.get("/api/purchases/1").headers().get("etag"));

        assertThat(List.of(
                        answer.at("/data/attributes/quantity"),
                        answer.at("/data/attributes/version"),
                        answer.at("/included/0/id")))
                .as(answer.text())
                .containsExactly("5", "1", "3");
        assertThat(quantities()).containsExactly(5, 1, 1);
    }

    @ParameterizedTest
    @EnumSource
    void aHiddenRowIsLikeAMissingOne(Way way) {
        Answer hidden = way.resize(2, 5, "");

        assertRefused(hidden, 404);
        assertThat(hidden.text())
                .isEqualTo(Way.GENERATED.resize(9, 5, "").text().replace("'9'", "'2'"));
    }

    @ParameterizedTest
    @EnumSource
    void aRowThatMayOnlyBeReadIsForbidden(Way way) {
        assertRefused(way.resize(3, 5, ""), 403);
    }

    @ParameterizedTest
    @EnumSource
    void aStaleTagFails(Way way) {
        String tag = client.get("/api/purchases/1").headers().get("etag");
        jdbc.update("update purchase set number = 'Z' where id = 1");

        assertRefused(way.resize(1, 5, "", "If-Match: " + tag), 412);
        assertRefused(way.resize(1, 5, "", "If-Match: \"any\""), 412);
    }

    @ParameterizedTest
    @EnumSource(names = "HANDLER", mode = EnumSource.Mode.EXCLUDE)
    void theTagOfAnAnswerIsGoodForTheNextWrite(Way way) {
        String tag = way.resize(1, 5, "").headers().get("etag");

        assertThat(way.resize(1, 6, "", "If-Match: " + tag).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @EnumSource
    void aBadIncludeComesBeforeTheCode(Way way) {
        Answer answer = way.resize(1, 13, "?include=erlier");

        assertRefused(answer, 400);
        assertThat(answer.text())
                .isEqualTo(Way.GENERATED.resize(1, 13, "?include=erlier").text());
    }

    @ParameterizedTest
    @EnumSource
    void aFilterThatNobodyAppliesIsRefused(Way way) {
        Answer answer = way.resize(1, 5, "?filter[number]=B");

        assertRefused(answer, 400);
        assertThat(answer.at("/errors/0/source/parameter")).isEqualTo("filter[number]");
    }

    @ParameterizedTest
    @EnumSource
    void anInvalidBodyIsPointedToInTheLanguageOfTheRequest(Way way) {
        Answer answer = way.resize(1, 0, "", "Accept-Language: de");

        assertRefused(answer, 422);
        assertThat(answer.at("/errors/0/source/pointer"))
                .isEqualTo(way == Way.GENERATED ? "/data/attributes/quantity" : "/quantity");
        assertThat(answer.at("/errors/0/detail")).isEqualTo("muss größer-gleich 1 sein");
    }

    @ParameterizedTest
    @EnumSource
    void aFailureAfterTheWriteUndoesIt(Way way) {
        Answer answer = way.resize(1, 13, "");

        assertRefused(answer, 409);
        assertThat(answer.at("/errors/0/detail")).isEqualTo("Unlucky.");
    }

    @ParameterizedTest
    @EnumSource(names = "GENERATED", mode = EnumSource.Mode.EXCLUDE)
    void aFaultIsPointedToAtAnyDepth(Way way) {
        Function<String, Answer> withLine = quantity -> send(
                "POST",
                way.path.formatted(1),
                "{'quantity': 2, 'lines': [{'quantity': 1}, {'quantity': " + quantity + "}]}");

        assertThat(Stream.of("0", "'many'").map(withLine))
                .allSatisfy(answer -> assertThat(answer.isError(422).at("/errors/0/source/pointer"))
                        .isEqualTo("/lines/1/quantity"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/purchases", "/api/purchases/handled", "/shop/purchases"})
    void aListIsFilteredSortedAndPaged(String path) {
        assertThat(client.get(path + "?filter[number]=C").ids()).containsExactly("3");
        assertThat(client.get(path + "?sort=-number").ids()).containsExactly("3", "1");
        assertThat(client.get(client.get(path + "?page[size]=1").at("/links/next"))
                        .ids())
                .containsExactly("3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/purchase-stream", "/shop/document"})
    void whatCannotBeAppliedIsRefused(String path) {
        assertThat(client.get(path).ids()).containsExactly("1", "3");
        Stream.of("filter[number]=C", "sort=number", "page[size]=1")
                .forEach(query -> client.get(path + '?' + query).isError(400));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/shop"})
    void aWriteMayTakeItsRowOutOfSight(String root) {
        assertThat(send("POST", root + "/purchases/1/give-away", "").status()).isEqualTo(204);
        client.get("/api/purchases/1").isError(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/shop"})
    void anEndpointCanBeOpenToAllWhoSeeTheRow(String root) {
        assertThat(send("POST", root + "/purchases/3/like", "").status()).isLessThan(300);
        send("POST", root + "/purchases/2/like", "").isError(404);
    }

    @Test
    void aVariableCanNameARowByAnAttribute() {
        assertRefused(send("POST", "/shop/purchases/B/by-number", ""), 404);
        assertRefused(send("POST", "/shop/purchases/C/by-number", ""), 403);
        assertRefused(send("POST", "/shop/purchases/numbered/B", ""), 404);
        assertThat(send("POST", "/shop/purchases/A/by-number", "").text()).isEqualTo("done");
        assertThat(quantities()).containsExactly(2, 1, 1);
    }

    @Test
    void anErrorThatSpringWritesUndoesTheWriteToo() {
        Answer answer = send("POST", "/shop/purchases/1/refuse", "");

        assertThat(answer.status() + answer.text()).isEqualTo("409no");
        assertThat(quantities()).containsOnly(1);
    }

    @Test
    void aHiddenResultIsNoSuccessWhereThePathNamesNothing() {
        assertRefused(send("POST", "/shop/unnamed?which=2", ""), 404);
        assertRefused(send("POST", "/shop/unnamed?which=9", ""), 404);
    }

    @Test
    void aWriteThatPassesOverAFilterIsRefused() {
        assertRefused(send("DELETE", "/shop/purchases?filter[number]=A", ""), 400);
        assertRefused(send("POST", "/shop/purchases/double-all?filter[number]=A", ""), 400);
        assertThat(quantities()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/shop"})
    void aBodyCannotMoveItsRowOutOfTheRule(String root) {
        assertRefused(send("PATCH", root + "/purchases/1", document(1, "{'quantity': 5, 'buyer': 'bob'}")), 403);
    }

    @Test
    void aRelationshipThatTheMethodDropsIsRefusedUnlessItIsUnchanged() {
        IntFunction<Answer> linking = id -> send(
                "PATCH",
                "/shop/purchases/1",
                document(
                        1,
                        "{'quantity': 5}, 'relationships': {'earlier': {'data': {'type': 'purchases', 'id': '" + id
                                + "'}}, 'later': {'data': []}}"));

        assertRefused(linking.apply(1), 403);
        assertThat(linking.apply(3).status()).isEqualTo(200);
    }

    @Test
    void aMethodKeepsItsOwnIsolation() {
        assertThat(send("POST", "/shop/purchases/1/isolation", "").text())
                .isEqualTo("level " + Connection.TRANSACTION_SERIALIZABLE);
    }

    @Test
    void aBodyCannotChooseItsRow() {
        Answer careless = send("PATCH", "/shop/latest?careful=false", document(1, "{'quantity': 5}"));

        assertRefused(careless, 403);
        assertThat(careless.text()).contains("expectId");
        assertRefused(send("PATCH", "/shop/latest?careful=true", document(3, "{'quantity': 5}")), 409);
        assertRefused(
                send("POST", "/shop/purchases", document(2, "{'quantity': 5, 'buyer': 'ann', 'locked': false}")), 409);
        assertThat(send("PATCH", "/shop/latest?careful=true", document(1, "{'quantity': 5}"))
                        .status())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/shop"})
    void aConstraintCanHaveAnErrorOfItsOwn(String root) {
        Answer answer = send("PATCH", root + "/purchases/1", document(1, "{'number': 'B'}"))
                .isError(422);

        assertThat(answer.at("/errors/0/title") + answer.at("/errors/0/source/pointer"))
                .isEqualTo("Number taken/data/attributes/number");
    }

    @ParameterizedTest
    @EnumSource
    void messagesAreReplacedByTheirCode(Way way) {
        assertThat(way.resize(3, 5, "", "Accept-Language: de").at("/errors/0/title"))
                .isEqualTo("Verboten");
    }
}

package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.json.JsonMapper;

/** A handler can answer with plain JSON, and no resource shows more there than in a document. */
class PlainJsonTest {
    record Member(int id, String name, String password, boolean listed) {}

    record Parcel(Member member) {}

    private static final Member ANN = new Member(1, "Ann", "secret", true);
    private static final Member BO = new Member(2, "Bo", "secret", false);

    @RegisterExtension
    final Servers servers = new Servers();

    private Reply answerOf(Handler handler) {
        JsonApi api = Hats.builder()
                .resource(
                        Member.class,
                        members -> members.hide("password")
                                .access(String.class, caller -> Access.where(Filter.eq("listed", true))))
                .resource("hats", hats -> hats.hide("colour"))
                .build();
        return servers.serve(Routes.builder(api).caller(request -> "anyone").route("GET", "it", handler))
                .get("/api/it");
    }

    @Test
    void aMapOrATreeIsPlainJson() {
        Reply map = answerOf(call -> Map.of("upSince", List.of(1, 2))).expect(200);

        assertThat(map.response().body()).isEqualTo("{\"upSince\":[1,2]}");
        assertThat(map.header("Content-Type")).isEqualTo("application/json");
        assertThat(answerOf(call -> JsonMapper.shared().readTree("[null]"))
                        .response()
                        .body())
                .isEqualTo("[null]");
    }

    @Test
    void anyOtherObjectMustBeAskedFor() {
        answerOf(call -> new Parcel(ANN)).expect(500);

        assertThat(answerOf(call -> call.json(new Parcel(ANN))).text("/member/name"))
                .isEqualTo("Ann");
    }

    @Test
    void aResourceInItKeepsItsRules() {
        List<Handler> handlers = List.of(
                call -> Map.of("all", List.of(ANN, BO)),
                call -> Map.of("a", Optional.of(ANN), "b", new Parcel(BO)),
                call -> call.json(new Member[] {ANN, BO}),
                call -> call.json(ANN),
                call -> JsonMapper.shared().createObjectNode().putPOJO("a", ANN).putPOJO("b", BO));

        assertThat(handlers)
                .allSatisfy(handler -> assertThat(
                                answerOf(handler).expect(200).response().body())
                        .contains("Ann")
                        .doesNotContain("secret", "Bo"));
    }
}

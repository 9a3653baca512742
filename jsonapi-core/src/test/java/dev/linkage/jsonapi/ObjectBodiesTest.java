package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.body;
import static dev.linkage.jsonapi.Documents.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.linkage.jsonapi.ReadingTest.Album;
import dev.linkage.jsonapi.ReadingTest.Artist;
import dev.linkage.jsonapi.ReadingTest.Chef;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Objects become the bodies of requests. */
class ObjectBodiesTest {
    static final class Account {
        public Long id;
        public String email;

        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
        public String password;

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public int logins = 3;

        public String note = "hidden";
    }

    private static final JsonApi API = ReadingTest.builder()
            .resource(Account.class, type -> type.hide("note"))
            .build();
    private static final Album ALBUM = new Album(9, null, new Artist(7, "Satie"), List.of());

    private static JsonNode data(byte[] body) {
        return json(new String(body, UTF_8)).path("data");
    }

    @Test
    void aCreateHasNoIdAndNothingEmpty() {
        assertThat(data(API.bodyToCreate(ALBUM)))
                .isEqualTo(json(
                        "{'type': 'albums', 'relationships': {'artist': {'data': {'type': 'artists', 'id': '7'}}}}"));
        assertThat(data(API.bodyToCreate(ALBUM, "id")).propertyNames()).containsExactly("type", "id", "relationships");
        assertThat(data(API.bodyToCreate(ALBUM, "title")))
                .isEqualTo(json("{'type': 'albums', 'attributes': {'title': null}}"));
    }

    @Test
    void itHasOnlyWhatTheServerCanTake() {
        Account account = new Account();
        account.email = "a@example.com";
        account.password = "secret";
        byte[] chef = API.bodyToCreate(new Chef());

        assertThat(data(API.bodyToCreate(account)).path("attributes"))
                .isEqualTo(json("{'email': 'a@example.com', 'password': 'secret'}"));
        assertThat(data(chef)).isEqualTo(json("{'type': 'chefs', 'attributes': {'name': 'unnamed'}}"));
        assertThat(API.reader().create("people", chef).create(Chef.class).getName())
                .isEqualTo("unnamed");
    }

    @Test
    void anUpdateHasTheChosenFields() {
        assertThat(data(API.bodyToUpdate(ALBUM, "title", "tracks")))
                .isEqualTo(
                        json(
                                "{'type': 'albums', 'id': '9', 'attributes': {'title': null}, 'relationships': {'tracks': {'data': []}}}"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> API.bodyToUpdate(ALBUM))
                .withMessageContaining("Name the fields");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> API.bodyToUpdate(ALBUM, "titel"))
                .withMessageContaining("Choose from: title");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> API.bodyToUpdate(new Account(), "email"))
                .withMessageContaining("has no id");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'links': {'related': '/x'}",
                "'data': [], 'meta': {'partial': true}",
                "'data': [], 'links': {'next': '/x'}",
                "'data': [{'type': 'videos', 'id': '1'}]"
            })
    void aToManyThatWasNotReadWholeIsNotSentBack(String tracks) {
        Album album = API.read(
                        body("{'data': {'type': 'albums', 'id': '1', 'relationships': {'tracks': {" + tracks + "}}}}"))
                .one(Album.class)
                .orElseThrow();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> API.bodyToUpdate(album, "tracks"))
                .withMessageContaining("'tracks'");
    }
}

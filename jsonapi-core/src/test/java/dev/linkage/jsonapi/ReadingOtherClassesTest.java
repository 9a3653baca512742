package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.body;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes and responses as others write them lose nothing without a word. */
class ReadingOtherClassesTest {
    static final class Tag {
        public Long id;
        public String name;

        @Override
        public boolean equals(Object other) {
            return other instanceof Tag tag && Objects.equals(name, tag.name);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(name);
        }
    }

    static final class Post {
        @JsonProperty
        private final Long id;

        @JsonProperty
        private final String title;

        private String text;
        public Set<Tag> tags = new HashSet<>();

        @JsonProperty
        private final List<Tag> former = List.of();

        private Post() {
            this.id = null;
            this.title = null;
        }

        public String getBody() {
            return text;
        }

        @JsonProperty("body")
        Post body(String body) {
            text = body;
            return this;
        }
    }

    sealed interface Pet {
        Long id();
    }

    record Cat(Long id, String name) implements Pet {}

    record Page(String id, String slug) {}

    record Sample(
            long id,
            Byte small,
            Float ratio,
            Boolean flag,
            Integer count,
            Instant moment,
            OptionalInt rank,
            Optional<List<Tag>> tags) {}

    private static final JsonApi API = JsonApi.builder()
            .resource(Tag.class)
            .resource(Post.class)
            .resource(Pet.class, type -> type.id(Pet::id))
            .resource(Cat.class)
            .resource(Page.class, type -> type.id(Page::slug))
            .resource(Sample.class)
            .build();

    private static <T> T one(Class<T> type, String data, String included) {
        return API.read(body("{'data': {" + data + "}, 'included': [" + included + "]}"))
                .one(type)
                .orElseThrow();
    }

    private static String tags(String name) {
        return "'type': 'posts', 'id': '1', 'relationships': {'" + name
                + "': {'data': [{'type': 'tags', 'id': '1'}, {'type': 'tags', 'id': '2'}]}}";
    }

    @Test
    void finalFieldsAndAnnotatedSettersAreFilled() {
        Post post = one(Post.class, tags("former") + ", 'attributes': {'title': 'T', 'body': 'B'}", "");

        assertThat(List.of(post.id, post.title, post.getBody())).containsExactly(1L, "T", "B");
        assertThat(new String(API.bodyToCreate(post), UTF_8))
                .contains("\"title\":\"T\"", "\"body\":\"B\"", "\"id\":\"2\"");
    }

    @Test
    void aSetNeverSwallowsAMember() {
        String tag = "{'type': 'tags', 'id': '%d', 'attributes': {'name': '%s'}}";

        assertThat(one(Post.class, tags("tags"), tag.formatted(1, "a") + ',' + tag.formatted(2, "b")).tags)
                .hasSize(2);
        assertThat(one(Post.class, tags("tags"), "").tags).isNull();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> one(Post.class, tags("tags"), tag.formatted(1, "a") + ',' + tag.formatted(2, "a")))
                .withMessageContaining("are equal");
    }

    @Test
    void anIdFromAFunctionGoesOnlyWhereTheFunctionFindsIt() {
        assertThat(one(Pet.class, "'type': 'cats', 'id': '7', 'attributes': {'name': 'Tom'}", ""))
                .isEqualTo(new Cat(7L, "Tom"));
        assertThat(one(Page.class, "'type': 'pages', 'id': 'home', 'attributes': {'slug': 'home'}", ""))
                .isEqualTo(new Page(null, "home"));
    }

    @Test
    void aSecondCopyOfAResourceOnlyAdds() {
        Post post = one(
                Post.class,
                tags("former") + ", 'attributes': {'title': 'new'}",
                "{'type': 'posts', 'id': '1', 'attributes': {'title': 'old', 'body': 'B'}, 'relationships': {'former': {'links': {}}, 'tags': []}}");

        assertThat(List.of(post.title, post.getBody(), post.former.size())).containsExactly("new", "B", 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'small': 200", "'ratio': 1e50", "'flag': 2", "'count': ''", "'moment': 1600000000000"})
    void aValueIsNeverAltered(String attribute) {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> one(Sample.class, "'type': 'samples', 'id': '1', 'attributes': {" + attribute + "}", ""))
                .withMessageContaining("it must be");
    }

    @Test
    void otherFormsOfAValueAreRead() {
        Sample sample = one(
                Sample.class,
                "'type': 'samples', 'id': 1, 'attributes': {'count': '5', 'ratio': 0.3333333333333333, 'moment': '2026-01-05T11:30:00+0200', 'rank': null}",
                "");

        assertThat(sample)
                .isEqualTo(new Sample(
                        1,
                        null,
                        1f / 3,
                        null,
                        5,
                        Instant.parse("2026-01-05T09:30:00Z"),
                        OptionalInt.empty(),
                        Optional.empty()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> API.bodyToUpdate(sample, "tags"))
                .withMessageContaining("not loaded");
    }

    @Test
    void aTypeInAnotherSpellingIsNoEmptyList() {
        assertThatIllegalStateException()
                .isThrownBy(() -> API.read(body("{'data': [{'type': 'post', 'id': '1'}]}"))
                        .list(Post.class))
                .withMessageContaining("type(...)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"['blank']", "'blank'", "{'name': ['blank']}"})
    void errorsInAnotherFormKeepTheirText(String errors) {
        assertThat(API.read(body("{'errors': " + errors + "}")).errors())
                .singleElement()
                .asString()
                .contains("blank");
    }
}

package dev.linkage.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.manual.Pages;
import dev.linkage.manual.Fixtures.Author;
import dev.linkage.manual.Fixtures.Comment;
import dev.linkage.manual.Fixtures.Post;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

class DocumentsPageTest {

    private final Post post = Fixtures.POST;
    private final List<Post> posts = List.of(post);

    @Test
    void theFirstExample() {
        // docs:start document
        JsonApi api = JsonApi.builder()
                .resource(Post.class)
                .resource(Comment.class)
                .resource(Author.class, author -> author.type("people"))
                .build();
        String json = api.document(post).include("author").toJson();
        // docs:end
        Pages.assertAnswer("document", json);
    }

    @Test
    void writing() throws IOException {
        JsonApi api = Fixtures.blog().build();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        // docs:start writing
        api.collection(posts)
                .include("author", "comments.author")
                .fields("people", "full-name")
                .meta("total", 1)
                .writeTo(out);
        // docs:end
        assertThat(out.toString(UTF_8)).contains("\"total\":1", "First").doesNotContain("secret");
    }

    @Test
    void configuring() {
        // docs:start configuring
        JsonApi api = JsonApi.builder()
                .baseUrl("https://example.com/api")
                .resource(Comment.class)
                .resource(Author.class, author -> author.type("people"))
                .resource(
                        Post.class,
                        type -> type.rename("title", "headline")
                                .attribute("wordCount", each -> each.body().split(" ", -1).length)
                                .onRequest("wordCount")
                                .defaultInclude("author")
                                .link("page", each -> "https://example.com/posts/" + each.id())
                                .meta(
                                        "comments",
                                        "count",
                                        each -> each.comments().size()))
                .build();
        // docs:end
        assertThat(api.document(post).toJson())
                .contains("headline", "\"count\":1", "The Editor")
                .doesNotContain("word-count");
        assertThat(api.document(post).fields("posts", "word-count").toJson()).contains("\"word-count\":2");
    }

    @Test
    void maps() {
        JsonApiBuilder builder = Fixtures.blog();
        // docs:start maps
        JsonApi api = builder.mapResource("events", type -> type.toOne("host", "people", map -> map.get("host")))
                .build();
        Map<String, Object> event = Map.of("id", 5, "startsAt", "noon", "host", 1);
        String json = api.document(event).type("events").toJson();
        // docs:end
        assertThat(json).contains("\"attributes\":{\"starts-at\":\"noon\"}", "{\"type\":\"people\",\"id\":\"1\"}");
    }

    @Test
    void longsAsStrings() {
        JsonApiBuilder builder = Fixtures.blog();
        // docs:start mapper
        JsonFormat.Value asString = JsonFormat.Value.forShape(JsonFormat.Shape.STRING);
        builder.mapper(JsonMapper.builder()
                .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                .withConfigOverride(Long.class, type -> type.setFormat(asString))
                .withConfigOverride(long.class, type -> type.setFormat(asString))
                .build());
        // docs:end
        assertThat(builder.build().meta("big", 9007199254740993L).toJson()).contains("\"9007199254740993\"");
    }
}

package dev.linkage.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.manual.Pages;
import dev.linkage.jsonapi.web.QueryParser;
import org.junit.jupiter.api.Test;

class ReadmeTest {
    @Test
    void theFirstExample() {

        // docs:start first
        record Author(long id, String name) {}
        record Post(long id, String title, Author author) {}
        Post post = new Post(1, "Hello", new Author(7, "The Editor"));

        JsonApi api = JsonApi.builder()
                .resource(Post.class)
                .resource(Author.class)
                .links(false)
                .build();
        String queryString = "include=author"; // in a controller, the part of the URL after "?"
        Query query = QueryParser.of(api).parse("posts", queryString);
        String json = api.document(post).query(query).toJson();
        // docs:end
        assertThat(Pages.request("first").queryString()).isEqualTo(queryString);
        Pages.assertAnswer("first", 200, json);
    }
}

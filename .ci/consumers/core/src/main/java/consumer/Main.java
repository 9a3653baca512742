package consumer;

import dev.linkage.jsonapi.JsonApi;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

public class Main {
    record Author(long id, String fullName, String passwordHash) {}

    record Comment(long id, String text, Author author) {}

    record Post(long id, String title, Author author, List<Comment> comments) {}

    public static void main(String[] args) throws IOException {
        Author writer = new Author(1, "A. Writer", "secret");
        Post post = new Post(1, "Hello", writer, List.of(new Comment(1, "First", writer)));
        List<Post> posts = List.of(post);
        OutputStream outputStream = System.out;

        JsonApi api = JsonApi.builder()                      // dev.linkage.jsonapi.JsonApi
                .baseUrl("https://example.com/api")
                .resource(Post.class)
                .resource(Comment.class)
                .resource(Author.class, author -> author.type("people").hide("passwordHash"))
                .build();

        String json = api.document(post).include("comments.author").fields("people", "full-name").toJson();
        api.collection(posts).include("author").meta("total", 3).writeTo(outputStream);

        System.out.println(json);
    }
}

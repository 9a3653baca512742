package dev.linkage.jsonapi;

import java.util.ArrayList;
import java.util.List;

/** Plain objects that refer to each other in cycles. */
final class Blog {

    private Blog() {}

    record Author(long id, String fullName, String passwordHash, List<Post> posts) {
        @Override
        public String toString() {
            return fullName;
        }
    }

    record Comment(String id, String body, Author author) {}

    record Post(int id, String title, Author author, List<Comment> comments) {}

    /** Returns a post by Ada with a comment by Bo and one by herself. */
    static Post post() {
        Author ada = new Author(1, "Ada", "x", new ArrayList<>());
        Author bo = new Author(2, "Bo", "y", List.of());
        Post post = new Post(1, "Hello", ada, List.of(new Comment("a", "First", bo), new Comment("b", "Thanks", ada)));
        ada.posts().add(post);
        return post;
    }

    static JsonApiBuilder builder() {
        return JsonApi.builder()
                .baseUrl("https://example.com/api")
                .resource(Post.class)
                .resource(Comment.class)
                .resource(Author.class, author -> author.type("people").hide("passwordHash"));
    }

    static JsonApi withoutLinks() {
        return builder().links(false).build();
    }
}

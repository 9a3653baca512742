package dev.linkage.blog;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Notices;
import dev.linkage.jsonapi.web.Severity;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The handlers of posts, which live in memory. Each is found by its name. */
public final class Posts {

    record Author(String id, String fullName) {}

    record Post(
            int id,
            @JsonProperty(required = true) String title,
            @Nullable String body,
            boolean published,
            Author author) {}

    private static final int LONG_TITLE = 40;

    private final Map<String, Post> posts = new ConcurrentSkipListMap<>();
    private final AtomicInteger lastId = new AtomicInteger();

    /** Returns all posts, which Linkage then filters, sorts and pages. */
    public Collection<Post> list(Call call) {
        return posts.values();
    }

    /** Returns the post in the URL. */
    public Post read(Call call) {
        return Optional.ofNullable(posts.get(call.id())).orElseThrow(ApiError.of(404, "No such post")::toException);
    }

    /** Saves a draft by the author whom the guard passed on. */
    public Post create(Call call) {
        Post sent = call.input().create(Post.class);
        Author author = call.value("author", Author.class).orElseThrow();
        return save(new Post(lastId.incrementAndGet(), sent.title(), sent.body(), false, author));
    }

    /** Changes the attributes that were sent. */
    public Post update(Call call) {
        return save(call.input().applyTo(read(call)));
    }

    /** Returns nothing, which is a 204. */
    public void delete(Call call) {
        posts.values().remove(read(call));
    }

    Post publish(Call call) {
        Post draft = read(call);
        return save(new Post(draft.id(), draft.title(), draft.body(), true, draft.author()));
    }

    private Post save(Post post) {
        if (post.title().length() > LONG_TITLE) {
            Notices.add(
                    Severity.WARNING,
                    "long-title",
                    notice -> notice.meta("length", post.title().length()));
        }
        posts.put(Integer.toString(post.id()), post);
        return post;
    }
}

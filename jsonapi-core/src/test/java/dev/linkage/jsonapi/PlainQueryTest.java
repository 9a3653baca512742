package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.identifiers;
import static dev.linkage.jsonapi.Documents.read;
import static dev.linkage.jsonapi.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.Blog.Author;
import dev.linkage.jsonapi.Blog.Comment;
import dev.linkage.jsonapi.Blog.Post;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Queries and access rules on objects that no adapter stores. */
class PlainQueryTest {

    private final Post hello = Blog.post();
    private final List<Post> posts = List.of(
            new Post(3, null, null, List.of()),
            hello,
            new Post(2, "Again", hello.comments().get(0).author(), List.of()));
    private final JsonApi api = Blog.builder().build();

    private List<String> ids(JsonApi view, Query query) {
        return read(view.select(query, posts))
                .get("data")
                .valueStream()
                .map(each -> each.get("id").asString())
                .toList();
    }

    private List<String> ids(Filter filter) {
        return ids(api, api.query("posts").where(filter));
    }

    private static JsonApi guarded(Function<String, Access> people) {
        return Blog.builder()
                .resource(Author.class, type -> type.access(String.class, people))
                .everyResource((name, type) -> type.access(String.class, caller -> Access.all()))
                .build();
    }

    @Test
    void filtersFollowTheRulesForNullsAndPaths() {
        assertThat(ids(Filter.where("title", Operator.NE, "Hello"))).containsExactly("2", "3");
        assertThat(ids(Filter.not(Filter.where("title", Operator.CONTAINS, "GAI"))))
                .containsExactly("1", "3");
        assertThat(ids(Filter.where("author.full-name", Operator.NULL, true))).containsExactly("3");
        assertThat(ids(Filter.eq("comments.author", 2).or(Filter.eq("id", "3"))))
                .containsExactly("1", "3");
        assertThat(ids(Filter.where("comments", Operator.NULL, true))).containsExactly("2", "3");
        assertThat(ids(api, api.query("posts").where("author", "2, 1,x"))).containsExactly("1", "2");
    }

    @Test
    void expressionsAndCountsAreJudgedInMemory() {
        assertThat(ids(api, api.query("posts").matching("comments:count==2,title==ag*")))
                .containsExactly("1", "2");
        assertThat(ids(api, api.query("posts").matching("comments=any=(body==First;author==1)")))
                .isEmpty();
        assertThat(ids(api, api.query("posts").matching("comments=none=(body==First)")))
                .containsExactly("2", "3");
        assertThat(ids(api, api.query("posts").sortBy("author.posts:count"))).containsExactly("2", "1", "3");
    }

    @Test
    void membersAreNarrowedInMemory() {
        Query query = api.query("posts")
                .include("comments.author")
                .sortMembersBy("comments", "author.full-name")
                .limitMembers("comments", 1)
                .countMembers("comments");
        JsonNode first = read(api.collection(List.of(hello)).query(query));
        JsonNode counted = read(
                api.select(api.query("posts").countMembers("comments").membersMatching("comments", "body==F*"), posts));

        assertThat(Documents.identifiers(first.get("included"))).containsExactlyInAnyOrder("comments/b", "people/1");
        assertThat(first.at("/data/0/relationships/comments/meta"))
                .isEqualTo(Documents.json("{'total': 2, 'partial': true}"));
        assertThat(counted.findValuesAsString("total")).containsExactly("1", "0", "0");
    }

    @Test
    void hiddenPlainMembersAreNotCounted() {
        JsonApi view = Blog.builder()
                .resource(
                        Blog.Comment.class,
                        type -> type.access(String.class, caller -> Access.where(Filter.eq("body", "Thanks"))))
                .build()
                .as("reader");
        Query query = view.query("posts")
                .matching("comments:count==1")
                .include("comments")
                .limitMembers("comments", 1)
                .countMembers("comments");
        JsonNode comments = read(view.select(query, posts)).at("/data/0/relationships/comments");

        assertThat(Documents.identifiers(comments.get("data"))).containsExactly("comments/b");
        assertThat(comments.get("meta")).isEqualTo(Documents.json("{'total': 1}"));
    }

    @Test
    void nullsSortLastAscendingAndFirstDescending() {
        assertThat(ids(api, api.query("posts").sortBy("title"))).containsExactly("2", "1", "3");
        assertThat(ids(api, api.query("posts").sortBy("-author.full-name"))).containsExactly("3", "2", "1");
    }

    @Test
    void aPageHasLinksThatKeepTheQuery() {
        Query query =
                api.query("posts").pageSize(1).pageNumber(2).withTotal().linkParameters(List.of(Map.entry("q", "a&b")));
        JsonNode page = read(api.select(query, posts));
        String prefix = "https://example.com/api/posts?q=a%26b&page%5Bnumber%5D=";
        assertThat(page.at("/meta/total").asInt()).isEqualTo(3);
        assertThat(Stream.of("first", "prev", "next", "last")
                        .map(name -> page.get("links").get(name).asString()))
                .containsExactlyElementsOf(Stream.of(1, 1, 3, 3)
                        .map(number -> prefix + number + "&page%5Bsize%5D=1")
                        .toList());
    }

    @Test
    void aTypeRestrictsAndExtendsItsQueries() {
        JsonApi narrow = Blog.builder()
                .resource(
                        Post.class,
                        post -> post.filterable("author")
                                .sortable()
                                .defaultSort("-title")
                                .pageSize(2, 5)
                                .filter("search", text -> Filter.where("title", Operator.CONTAINS, text)))
                .build();
        assertThat(ids(narrow, narrow.query("posts"))).containsExactly("3", "1");
        assertThat(ids(narrow, narrow.query("posts").where("search", "hell"))).containsExactly("1");
        assertThat(refusal(() -> narrow.query("posts").where("title", "x")))
                .hasMessageContaining("can't be used in a filter");
        assertThat(refusal(() -> narrow.query("posts").sortBy("title")))
                .hasMessageContaining("can't be used in a sort");
        assertThat(refusal(() -> narrow.query("posts").pageSize(6))).hasMessageContaining("at most 5");
    }

    @Test
    void eachLimitOnAQueryHolds() {
        Limits limits = Limits.defaults()
                .with(Limit.PATH_HOPS, 2)
                .with(Limit.TOTAL_HOPS, 3)
                .with(Limit.FILTERS, 2)
                .with(Limit.LIST_VALUES, 3)
                .with(Limit.PAGE_SIZE, 9)
                .with(Limit.DEFAULT_PAGE_SIZE, 4);
        Query query = Blog.builder().limits(limits).build().query("posts");
        Query full =
                query.include("comments.author", "author").where("id", "1,2,3").where("author.posts.title", "x");
        assertThat(full.pageSize()).isEqualTo(4);
        for (Supplier<Query> past : List.<Supplier<Query>>of(
                () -> query.include("author.posts.author"),
                () -> full.include("author.posts"),
                () -> query.where("author.posts.author", "1"),
                () -> query.where("id", "1,2,3,4"),
                () -> full.where("title", "x"),
                () -> query.pageSize(10))) {
            assertThat(refusal(past::get)).hasMessageContaining("at most");
        }
    }

    @Test
    void aHiddenObjectIsNeitherIncludedNorLinkedNorMatched() {
        JsonApi bo = guarded(name -> Access.where(Filter.eq("full-name", name))).as("Bo");
        JsonNode document = read(bo.document(hello).include("author", "comments.author"));
        assertThat(document.at("/data/relationships/author/data").isNull()).isTrue();
        assertThat(identifiers(document.get("included"))).containsExactly("comments/a", "comments/b", "people/2");
        assertThat(read(bo.document(hello))
                        .at("/data/relationships/author/data")
                        .isNull())
                .isTrue();
        assertThat(ids(bo, bo.query("posts").where("author.full-name", "Ada"))).isEmpty();
        assertThat(refusal(() -> bo.document(hello.author()).toJson()).status()).isEqualTo(404);
    }

    @Test
    void nothingOfOneCallerReachesTheNext() {
        JsonApi shared =
                guarded(name -> name.equals("Ada") ? Access.all() : Access.all().hide("fullName"));
        for (String caller : List.of("Ada", "Bo", "Ada")) {
            assertThat(shared.as(caller).document(hello.author()).toData().has("attributes"))
                    .isEqualTo(caller.equals("Ada"));
        }
        assertThatThrownBy(() ->
                        shared.as("Bo").document(hello).query(shared.as("Ada").query("posts")))
                .hasMessageContaining("another caller");
        assertThat(shared.document(hello)
                        .query(shared.as("Bo").query("posts").include("author"))
                        .toJson())
                .doesNotContain("Ada");
    }

    @Test
    void rulesFailClosed() {
        Comment comment = hello.comments().get(0);
        assertThatThrownBy(() -> guarded(name -> Access.all()).document(comment).toJson())
                .hasMessageContaining("no caller");
        assertThatThrownBy(() ->
                        guarded(name -> Access.all()).as(7).document(comment).toJson())
                .isInstanceOf(ClassCastException.class);
        for (Access wrong : List.of(Access.all().hide("fulName"), Access.where(Filter.eq("nothing", 1)))) {
            assertThatThrownBy(() ->
                            guarded(name -> wrong).as("Bo").document(comment).toJson())
                    .isInstanceOf(IllegalStateException.class);
        }
    }
}

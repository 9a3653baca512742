package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.identifiers;
import static dev.linkage.jsonapi.Documents.json;
import static dev.linkage.jsonapi.Documents.read;
import static dev.linkage.jsonapi.Documents.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.Schema;
import dev.linkage.jsonapi.Blog.Author;
import dev.linkage.jsonapi.Blog.Comment;
import dev.linkage.jsonapi.Blog.Post;
import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.error.ApiError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DocumentTest {

    private final JsonApi api = Blog.withoutLinks();
    private final Post post = Blog.post();

    @Test
    void aResourceHasItsAttributesLinkageAndLinks() {
        Comment comment = post.comments().get(0);
        assertThat(read(Blog.builder().build().document(comment))).isEqualTo(json("""
                {'data': {'type': 'comments', 'id': 'a', 'attributes': {'body': 'First'},
                  'relationships': {'author': {
                    'links': {'self': 'https://example.com/api/comments/a/relationships/author',
                              'related': 'https://example.com/api/comments/a/author'},
                    'data': {'type': 'people', 'id': '2'}}},
                  'links': {'self': 'https://example.com/api/comments/a'}}}"""));
    }

    @Test
    void thePublishedSchemaTellsGoodDocumentsFromBad() {
        Schema schema = Documents.publishedSchema();
        assertThat(schema.validate(
                        Blog.builder().build().document(post).includeAll().toTree()))
                .isEmpty();
        assertThat(schema.validate(json("{'data': {'type': 'posts'}}"))).isNotEmpty();
    }

    @Test
    void documentsWithoutResourcesKeepTheirShape() {
        assertThat(read(api.document(null))).isEqualTo(json("{'data': null}"));
        assertThat(read(api.document(Optional.empty()))).isEqualTo(json("{'data': null}"));
        assertThat(read(api.collection(List.of()).include("author"))).isEqualTo(json("{'data': [], 'included': []}"));
        assertThat(read(api.meta("count", 3))).isEqualTo(json("{'meta': {'count': 3}}"));
    }

    @Test
    void identifiersStandAlone() {
        assertThat(read(api.collection(post.comments()).identifiers()))
                .isEqualTo(json("{'data': [{'type': 'comments', 'id': 'a'}, {'type': 'comments', 'id': 'b'}]}"));
    }

    @Test
    void anErrorHasAllThatItWasGiven() {
        ApiError error = ApiError.of(422, "Sold out")
                .detail("None left.")
                .pointer("/data")
                .id("7")
                .meta("left", 0);
        assertThat(read(api.errors(List.of(error)).meta("try", 1))).isEqualTo(json("""
                {'errors': [{'id': '7', 'status': '422', 'code': 'sold-out', 'title': 'Sold out', 'detail': 'None left.',
                             'source': {'pointer': '/data'}, 'meta': {'left': 0}}], 'meta': {'try': 1}}"""));
    }

    @Test
    void everyFormOfOutputSaysTheSame() throws IOException {
        Document document = api.document(post)
                .include("comments.author")
                .meta("a", List.of(1))
                .link("about", "https://example.com");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        document.writeTo(out);
        assertThat(out.toByteArray()).isEqualTo(document.toBytes());
        assertThat(document.toTree()).isEqualTo(json(document.toJson()));
        assertThat(document.toData()).isEqualTo(document.toTree().get("data"));
        assertThat(JsonMapper.shared().writeValueAsString(Map.of("x", document)))
                .isEqualTo("{\"x\":" + document.toJson() + "}");
    }

    @Test
    void aDocumentLargerThanOneBufferIsWhole() throws IOException {
        List<Comment> comments = IntStream.range(0, 3000)
                .mapToObj(i -> new Comment("c" + i, "é🎸\n".repeat(i % 700), null))
                .toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        api.collection(comments).writeTo(out);
        assertThat(out.toByteArray()).isEqualTo(api.collection(comments).toBytes());
        assertThat(json(out.toString(UTF_8))
                        .get("data")
                        .valueStream()
                        .map(each -> each.at("/attributes/body").asString()))
                .containsExactlyElementsOf(comments.stream().map(Comment::body).toList());
    }

    @Test
    void aStreamGivesWhatAListDoesAndIsClosed() {
        List<Comment> comments = IntStream.range(0, 2500)
                .mapToObj(i -> new Comment("c" + i, "x", post.author()))
                .toList();
        AtomicBoolean closed = new AtomicBoolean();
        assertThat(api.collection(comments.stream().onClose(() -> closed.set(true)))
                        .toJson())
                .isEqualTo(api.collection(comments).toJson());
        assertThat(closed).isTrue();
        assertThat(api.collection(comments.stream()).include("author").toJson())
                .isEqualTo(api.collection(comments).include("author").toJson());
        assertThat(api.collection(Stream.empty()).toJson()).isEqualTo("{\"data\":[]}");
    }

    @Test
    void aCycleThroughThePrimaryDataWritesEachResourceOnce() {
        JsonNode document = read(api.document(post).include("comments.author.posts.comments", "author"));
        assertThat(identifiers(document.get("included")))
                .containsExactly("comments/a", "comments/b", "people/2", "people/1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"author.posts,comments.author", "comments.author,author.posts"})
    void aResourceOnTwoPathsHasTheLinkageOfBoth(String paths) {
        JsonNode document = read(api.document(post).include(paths.split(",")).linkage(LinkagePolicy.WHEN_INCLUDED));
        JsonNode ada = document.get("included")
                .valueStream()
                .filter(each -> Documents.identifier(each).equals("people/1"))
                .findFirst()
                .orElseThrow();
        assertThat(identifiers(ada.at("/relationships/posts/data"))).containsExactly("posts/1");
        assertThat(document.get("included")).hasSize(4);
    }

    @Test
    void identityIsTypeAndIdAndNeverEquals() {
        record Touchy(int id) {
            @Override
            public boolean equals(Object other) {
                throw new AssertionError();
            }

            @Override
            public int hashCode() {
                throw new AssertionError();
            }
        }
        JsonApi both = Blog.builder().resource(Touchy.class).build();
        List<Object> objects = List.of(new Touchy(2), new Touchy(1), post, new Touchy(1), post.author(), new Touchy(2));
        assertThat(identifiers(read(both.collection(objects)).get("data")))
                .containsExactly("touchies/2", "touchies/1", "posts/1", "people/1");
    }

    @Test
    void objectsOfOneClassKeepTheirOrderAndAreEachWrittenOnce() {
        Function<List<Long>, List<String>> written = ids -> identifiers(read(api.collection(ids.stream()
                        .map(id -> new Author(id, "", "", List.of()))
                        .toList()))
                .get("data"));
        assertThat(written.apply(List.of(3L, Long.MIN_VALUE, 2L)))
                .containsExactly("people/3", "people/" + Long.MIN_VALUE, "people/2");
        assertThat(written.apply(List.of(3L, 1L, 3L, 4L, 1L))).containsExactly("people/3", "people/1", "people/4");
    }

    @Test
    void anEmptyToOneIsNullAndAToManyOfOneIsAnArray() {
        Post bare = new Post(2, null, null, List.of(new Comment("c", "x", null)));
        assertThat(read(api.document(bare).include("author", "comments")).get("data"))
                .isEqualTo(json("""
                {'type': 'posts', 'id': '2', 'attributes': {'title': null},
                 'relationships': {'author': {'data': null}, 'comments': {'data': [{'type': 'comments', 'id': 'c'}]}}}"""));
    }

    @Test
    void fieldsetsApplyToPrimaryAndRelatedTypes() {
        assertThat(read(api.document(post).include("author").fields("posts").fields("author", "full-name")))
                .isEqualTo(json("""
                {'data': {'type': 'posts', 'id': '1'}, 'included': [{'type': 'people', 'id': '1', 'attributes': {'full-name': 'Ada'}}]}"""));
    }

    @Test
    void shorthandsIncludeAllOrListSome() {
        assertThat(identifiers(read(api.document(post).includeAll()).get("included")))
                .containsExactly("people/1", "comments/a", "comments/b");
        JsonNode listed = read(api.document(post).relationships("author").linkage(LinkagePolicy.WHEN_INCLUDED));
        assertThat(listed.at("/data/relationships"))
                .isEqualTo(json("{'author': {'data': {'type': 'people', 'id': '1'}}}"));
        assertThat(listed.has("included")).isFalse();
    }

    @Test
    void defaultIncludesYieldToAnyThatAreAskedFor() {
        JsonApi eager = Blog.builder()
                .resource(Post.class, type -> type.defaultInclude("author"))
                .build();
        assertThat(identifiers(read(eager.document(post)).get("included"))).containsExactly("people/1");
        assertThat(identifiers(read(eager.document(post).include("comments")).get("included")))
                .containsExactly("comments/a", "comments/b");
        assertThat(read(eager.document(post).include()).get("included")).isEmpty();
    }

    @Test
    void aPredicateDecidesLinkageByRelationshipAndObject() {
        Document document = api.collection(post.comments())
                .linkage((name, comment) ->
                        name.equals("author") && ((Comment) comment).id().equals("b"));
        assertThat(read(document).get("data").valueStream().map(each -> each.has("relationships")))
                .containsExactly(false, true);
    }

    @Test
    void anIdentifierCanCarryTheAttributesOfItsResource() {
        JsonApi rich = Blog.builder()
                .resource(Post.class, type -> type.attributesInLinkage("author"))
                .build();
        JsonNode document = read(rich.document(post));
        assertThat(document.at("/data/relationships/author/data"))
                .isEqualTo(json("{'type': 'people', 'id': '1', 'meta': {'full-name': 'Ada'}}"));
        assertThat(document.has("included")).isFalse();
    }

    @Test
    void oneDocumentCanAskForThoseAttributes() {
        JsonApi api = Blog.builder().build();

        assertThat(read(api.document(post).attributesInLinkage("author")).at("/data/relationships/author/data/meta"))
                .isEqualTo(json("{'full-name': 'Ada'}"));
        assertThat(read(api.document(post))
                        .at("/data/relationships/author/data")
                        .has("meta"))
                .isFalse();
        assertThatThrownBy(() -> api.document(post).attributesInLinkage("autor").toJson())
                .hasMessageContaining("author");
    }

    @Test
    void linksAndMetaAreAddedToResourcesAndRelationships() {
        JsonApi decorated = Blog.builder()
                .resource(
                        Post.class,
                        type -> type.link("self", each -> "https://example.com/p/" + each.id())
                                .meta("length", each -> each.title().length())
                                .meta("nothing", each -> null)
                                .link("comments", "related", each -> "https://example.com/talk")
                                .meta(
                                        "comments",
                                        "count",
                                        each -> each.comments().size()))
                .build();
        JsonNode data = read(decorated.document(post).linkage(LinkagePolicy.WHEN_INCLUDED))
                .get("data");
        assertThat(data.get("links")).isEqualTo(json("{'self': 'https://example.com/p/1'}"));
        assertThat(data.get("meta")).isEqualTo(json("{'length': 5}"));
        assertThat(data.at("/relationships/comments")).isEqualTo(json("""
                {'links': {'self': 'https://example.com/api/posts/1/relationships/comments', 'related': 'https://example.com/talk'},
                 'meta': {'count': 2}}"""));
    }

    @ParameterizedTest
    @CsvSource({"a/b c,a%2Fb%20c", "100%,100%25", "..,%2E%2E", "a.b,a.b", "é\",%C3%A9%22"})
    void anIdIsPercentEncodedInLinks(String id, String encoded) {
        JsonNode data =
                read(Blog.builder().build().document(new Comment(id, "", null))).get("data");
        assertThat(data.get("id").asString()).isEqualTo(id);
        assertThat(data.at("/links/self").asString()).isEqualTo("https://example.com/api/comments/" + encoded);
    }

    @Test
    void aNullIdIsAnErrorThatNamesTheClass() {
        record Draft(Long id) {}
        JsonApi drafts = JsonApi.builder().resource(Draft.class).build();
        assertThatThrownBy(() -> drafts.document(new Draft(null)).toJson()).hasMessageContainingAll("Draft", "null id");
        Comment unsaved = new Comment(null, "", null);
        assertThatThrownBy(() -> api.document(unsaved).toJson())
                .hasMessageContainingAll(Comment.class.getName(), "null id");
        assertThatThrownBy(() ->
                        api.document(new Post(1, "", null, List.of(unsaved))).toJson())
                .hasMessageContaining(Comment.class.getName());
    }

    @Test
    void anObjectOfNoTypeSaysHowToRegisterIt() {
        assertThatThrownBy(() -> api.document(Duration.ZERO).toJson())
                .hasMessageContainingAll("java.time.Duration", "resource(...)");
    }

    @Test
    void anUnknownNameGetsASuggestionButAHiddenOneDoesNot() {
        assertThat(refusal(() -> api.document(post).include("coments").toJson()))
                .hasMessageContaining("Did you mean 'comments'?");
        assertThat(refusal(() ->
                        api.document(post).fields("people", "passwordHash").toJson()))
                .hasMessageNotContaining("password-hash");
    }

    @Test
    void anEtagFollowsTheContent() {
        Author renamed = new Author(2, "Bea", "y", List.of());
        assertThat(api.document(renamed).etag())
                .isEqualTo(api.document(renamed).etag())
                .isNotEqualTo(api.document(post.comments().get(0).author()).etag());
    }
}

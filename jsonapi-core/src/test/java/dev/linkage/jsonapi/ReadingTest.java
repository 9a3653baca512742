package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.body;
import static dev.linkage.jsonapi.Documents.json;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.read.ReceivedDocument;
import dev.linkage.jsonapi.write.Identifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.JsonDeserialize;

/** Responses become objects. */
class ReadingTest {
    record Artist(long id, String name) {}

    record Album(long id, String title, Artist artist, List<Track> tracks) {}

    record Track(long id, String name, int milliseconds, Album album) {}

    record Label(String id, String name, Set<Artist> artists) {
        Label {
            requireNonNull(name);
            artists = Set.copyOf(artists);
        }
    }

    record Contract(UUID id, Label label, List<Label> former) {}

    /** A bean without a setter for its id, and with a final collection. */
    static class Person {
        private int id;
        private String name = "unnamed";
        private Person boss;
        private final List<Person> staff = new ArrayList<>();

        public int getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public String getInitial() {
            return name.substring(0, 1);
        }

        public Optional<Person> getBoss() {
            return Optional.ofNullable(boss);
        }

        public List<Person> getStaff() {
            return staff;
        }
    }

    static final class Chef extends Person {
        public String dish;
    }

    static JsonApiBuilder builder() {
        return JsonApi.builder()
                .resource(Artist.class)
                .resource(Album.class)
                .resource(Track.class)
                .resource(Label.class)
                .resource(Contract.class)
                .resource(Person.class)
                .resource(Chef.class);
    }

    private static final JsonApi API = builder().build();

    private static ReceivedDocument read(String text) {
        return API.read(body(text));
    }

    private static String ref(String type, Object id) {
        return "{'type': '" + type + "', 'id': '" + id + "'}";
    }

    @Test
    void includedMembersAreResolvedAndOthersKnownByTheirIds() {
        ReceivedDocument document = read("""
                {'included': [{'attributes': {'name': 'Satie'}, 'id': '7', 'type': 'artists'}],
                 'data': [{'type': 'albums', 'id': '1', 'attributes': {'title': 'A'}, 'relationships': {'artist': {'data': %1$s}}},
                          {'type': 'albums', 'id': '2', 'relationships': {'artist': {'data': %1$s}, 'tracks': {'data': [%2$s]}}},
                          {'type': 'albums', 'id': '3', 'relationships': {'artist': {'data': null}, 'tracks': {'links': {'related': '/x'}}}}]}
                """.formatted(ref("artists", 7), ref("tracks", 5)));
        List<Album> albums = document.list(Album.class);
        Artist satie = new Artist(7, "Satie");

        assertThat(albums)
                .containsExactly(
                        new Album(1, "A", satie, null),
                        new Album(2, null, satie, List.of(new Track(5, null, 0, null))),
                        new Album(3, null, null, null));
        assertThat(albums.get(0).artist())
                .isSameAs(albums.get(1).artist())
                .isSameAs(document.included(Artist.class).get(0));
        assertThat(document.contains(albums.get(0).artist())).isTrue();
        assertThat(document.contains(albums.get(1).tracks().get(0))).isFalse();
        assertThat(document.tree(albums.get(1).tracks().get(0))).isEqualTo(json(ref("tracks", 5)));
        assertThat(document.linkage(albums.get(1), "tracks")).contains(List.of(new Identifier("tracks", "5")));
        assertThat(document.linkage(albums.get(2), "tracks")).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> document.contains(satie));
    }

    @Test
    void beansKeepTheirCyclesSubtypesAndDefaults() {
        Person boss = read("""
                {'data': {'type': 'people', 'id': '1', 'attributes': {'name': 'Ann', 'initial': 'A'},
                          'relationships': {'boss': {'data': %1$s}, 'staff': {'data': [%2$s]}}},
                 'included': [{'type': 'chefs', 'id': '2', 'attributes': {'dish': 'soup'}, 'relationships': {'boss': {'data': %1$s}}}]}
                """.formatted(ref("people", 1), ref("chefs", 2)))
                .one(Person.class)
                .orElseThrow();

        assertThat(boss.getBoss()).containsSame(boss);
        assertThat(boss.getStaff()).singleElement().isInstanceOfSatisfying(Chef.class, chef -> {
            assertThat(List.of(chef.getId(), chef.getName(), chef.dish)).containsExactly(2, "unnamed", "soup");
            assertThat(chef.getBoss()).containsSame(boss);
        });
    }

    @Test
    void aCycleOfRecordsIsCutFarthestFromThePrimaryData() {
        List<Track> tracks = new ArrayList<>();
        Album album = new Album(1, "A", null, tracks);
        tracks.addAll(List.of(new Track(1, "x", 5, album), new Track(2, "y", 6, album)));
        Album bare = new Album(1, null, null, null);

        assertThat(API.read(API.document(album).include("tracks").toBytes()).one(Album.class))
                .contains(new Album(1, "A", null, List.of(new Track(1, "x", 5, bare), new Track(2, "y", 6, bare))));
        assertThat(API.read(API.collection(tracks).include("album").toBytes()).list(Track.class))
                .extracting(track -> track.album().title())
                .containsExactly("A", "A");
    }

    record Step(int id, Step next) {}

    @Test
    void aLongChainNeedsNoDeepStack() {
        JsonApi api = JsonApi.builder().resource(Step.class).links(false).build();
        List<Step> steps = Stream.iterate(new Step(1, null), last -> new Step(last.id() + 1, last))
                .limit(20_000)
                .collect(Collectors.toList());
        Collections.reverse(steps);

        Step first = api.read(api.collection(steps).toBytes()).list(Step.class).get(0);

        assertThat(Stream.iterate(first, Objects::nonNull, Step::next).count()).isEqualTo(20_000);
    }

    @Test
    void aClassThatRefusesStandInsMakesTheRelationshipNull() {
        UUID id = new UUID(1, 2);
        ReceivedDocument document = read("""
                {'data': {'type': 'contracts', 'id': '%s', 'relationships': {'label': {'data': %s}, 'former': {'data': [%2$s, %s]}}},
                 'included': [{'type': 'labels', 'id': 'a', 'attributes': {'name': 'Decca'}}]}
                """.formatted(id, ref("labels", "a"), ref("labels", "b")));
        Contract contract = document.one(Contract.class).orElseThrow();

        assertThat(contract).isEqualTo(new Contract(id, new Label("a", "Decca", Set.of()), null));
        assertThat(document.linkage(contract, "former").orElseThrow())
                .extracting(Identifier::id)
                .containsExactly("a", "b");
        assertThat(read("{'data': [" + ref("labels", "b") + "]}").identifiers())
                .containsExactly(new Identifier("labels", "b"));
    }

    record Review(long id, Long artist, List<Identifier> tracks) {}

    @Test
    void aDeclaredRelationshipCanHoldIds() {
        JsonApi api = builder()
                .resource(
                        Review.class,
                        type -> type.toOne("artist", "artists", Review::artist)
                                .toMany("tracks", "tracks", Review::tracks))
                .build();
        Review review = new Review(1, 7L, List.of(new Identifier("tracks", "5")));

        assertThat(api.read(api.document(review).toBytes()).one(Review.class)).contains(review);
    }

    @JsonDeserialize(builder = Ticket.Builder.class)
    static final class Ticket {
        public final long id;
        public final Artist artist;

        private Ticket(Builder builder) {
            this.id = builder.id;
            this.artist = builder.artist;
        }

        static final class Builder {
            private long id;
            private Artist artist;

            Builder withId(long value) {
                id = value;
                return this;
            }

            Builder withArtist(Artist value) {
                artist = value;
                return this;
            }

            Ticket build() {
                return new Ticket(this);
            }
        }
    }

    @Test
    void aBuilderIsUsed() {
        JsonApi api = builder().resource(Ticket.class).build();
        Artist satie = new Artist(7, "Satie");
        byte[] response = api.document(
                        new Ticket.Builder().withId(3).withArtist(satie).build())
                .include("artist")
                .toBytes();

        assertThat(api.read(response).one(Ticket.class).map(ticket -> List.of(ticket.id, ticket.artist)))
                .contains(List.of(3L, satie));
    }

    @Test
    void unknownTypesAndMembersAreIgnored() {
        ReceivedDocument document = read("""
                {'jsonapi': {'version': '1.1'}, '@context': 1, 'data': [
                  {'type': 'posters', 'id': 'p', 'attributes': {'size': [1, {}]}},
                  {'type': 'albums', 'id': '1', 'extra': {}, 'attributes': {'year': {'a': [1]}, 'artist': 5},
                   'relationships': {'poster': {'data': %1$s}, 'artist': {'data': %1$s}, 'tracks': {'data': [%1$s, %2$s]}}}]}
                """.formatted(ref("posters", "p"), ref("tracks", 5)));

        assertThat(document.list(Album.class))
                .containsExactly(new Album(1, null, null, List.of(new Track(5, null, 0, null))));
        assertThat(document.identifiers()).extracting(Identifier::type).containsExactly("posters", "albums");
    }

    @Test
    void linksAndMetaCanBeRead() {
        ReceivedDocument document = read("""
                {'data': [{'type': 'artists', 'id': '1', 'links': {'self': {'href': '/artists/1'}}, 'meta': {'rank': 0.10}}],
                 'links': {'next': '/artists?page[number]=2', 'prev': null}, 'meta': {'total': 275}}
                """);
        Artist artist = document.list(Artist.class).get(0);

        assertThat(document.link("next")).contains("/artists?page[number]=2");
        assertThat(document.link("prev")).isEmpty();
        assertThat(document.meta().path("total").asInt()).isEqualTo(275);
        assertThat(document.link(artist, "self")).contains("/artists/1");
        assertThat(document.tree(artist).at("/meta/rank").decimalValue()).isEqualByComparingTo("0.1");
    }

    @Test
    void errorsAreReadAndNeverTakenForNoData() {
        ApiError error = ApiError.of(422, "Sold out")
                .code("gone")
                .detail("None left.")
                .id("e1")
                .pointer("/data")
                .typeLink("/errors/gone")
                .meta("left", 0);
        ReceivedDocument document = API.read(API.errors(List.of(error)).toBytes());

        assertThat(document.errors()).containsExactly(error);
        assertThat(read("{'errors': [{}]}").errors())
                .extracting(ApiError::status)
                .containsExactly(500);
        assertThatIllegalStateException()
                .isThrownBy(() -> document.list(Album.class))
                .withMessageContaining("None left.");
        assertThat(read("{'data': null}").one(Album.class)).isEmpty();
    }

    @Test
    void askingForOtherDataThanThereAreFails() {
        assertThatIllegalStateException()
                .isThrownBy(() -> read("{'data': []}").one(Album.class))
                .withMessageContaining("list(...)");
        assertThatIllegalStateException()
                .isThrownBy(() -> read("{'data': null}").list(Album.class))
                .withMessageContaining("one(...)");
        assertThatIllegalStateException()
                .isThrownBy(() -> read("{'data': " + ref("artists", 1) + "}").one(Album.class))
                .withMessageContaining("'artists'");
        assertThatIllegalStateException()
                .isThrownBy(() -> read("{'data': " + ref("album", 1) + "}").one(Album.class))
                .withMessageContaining("'album'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                                                 | a JSON object
            <html>                                                                             | a JSON object
            {'status': 502}                                                                    | no JSON:API document
            {'data': null} {}                                                                  | nothing may follow
            {'data': [{'type': 'tracks', 'id': '1'}                                            | not valid JSON
            {'data': [{'type': 'tracks'}]}                                                     | '/data/0': it needs a type and an id
            {'data': {'type': 'tracks', 'id': 'x'}}                                            | The id 'x' does not fit
            {'data': {'type': 'tracks', 'id': '1', 'attributes': {'milliseconds': 1.5}}}       | '/data/attributes/milliseconds'
            {'data': {'type': 'tracks', 'id': '1', 'attributes': {'milliseconds': 3000000000}}} | a whole number from
            {'data': {'type': 'tracks', 'id': '1', 'attributes': {'milliseconds': null}}}      | a primitive can't be null
            {'data': {'attributes': {'milliseconds': 1.5}, 'type': 'tracks', 'id': '1'}}       | '/data/attributes/milliseconds'
            {'data': {'type': 'tracks', 'id': '1', 'relationships': {'album': {'data': []}}}}  | a to-one here
            {'data': {'type': 'labels', 'id': '1', 'attributes': {'name': null}}}              | Can't make a Label
            """)
    void whatDoesNotFitIsRefusedWithItsPlace(String response, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(response)).withMessageContaining(message);
    }

    @ParameterizedTest
    @EnumSource(names = {"BODY_BYTES", "BODY_TOKENS", "NESTING"})
    void theLimitsOnBodiesApplyAndCanBeRaised(Limit limit) {
        byte[] response = body("{'data': {'type': 'artists', 'id': '1', 'attributes': {'ignored': [[[1, 2, 3]]]}}}");
        IntFunction<JsonApi> within =
                value -> builder().limits(Limits.defaults().with(limit, value)).build();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> within.apply(4).read(response))
                .withMessageContaining("Limit." + limit);
        assertThat(within.apply(100).read(response).one(Artist.class)).isPresent();
    }

    record Article(String id, String title) {}

    static Stream<Path> publishedResponses() throws IOException {
        Documents.publishedSchema();
        try (Stream<Path> files = Files.walk(Documents.SCHEMAS.resolve("tests/response/valid"))) {
            return files.filter(Files::isRegularFile).toList().stream();
        }
    }

    @Test
    void theSpecificationsValidResponsesAreRead() throws IOException {
        JsonApi api = JsonApi.builder()
                .resource("article", Article.class, type -> {})
                .resource("articles", Article.class, type -> {})
                .build();

        assertThat(publishedResponses()).isNotEmpty().allSatisfy(file -> {
            ReceivedDocument document = api.read(Files.readAllBytes(file));
            JsonNode data = document.tree().path("data");
            List<Article> articles = data.isArray()
                    ? document.list(Article.class)
                    : data.isMissingNode()
                            ? List.of()
                            : document.one(Article.class).stream().toList();

            assertThat(articles)
                    .isEqualTo((data.isObject() ? Stream.of(data) : data.valueStream())
                            .map(each -> new Article(
                                    each.path("id").asString(),
                                    each.at("/attributes/title").stringValue(null)))
                            .toList());
            assertThat(document.errors()).hasSize(document.tree().path("errors").size());
            assertThat(document.meta()).isEqualTo(document.tree().path("meta"));
        });
    }
}

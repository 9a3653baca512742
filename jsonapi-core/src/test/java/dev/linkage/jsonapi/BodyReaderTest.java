package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.body;
import static dev.linkage.jsonapi.Documents.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodyReaderTest {

    enum Size {
        SMALL,
        LARGE
    }

    record Place(String city, int zip) {}

    record Tag(String id) {}

    record Item(
            Long id,
            @NotBlank String name,
            @Min(1) Integer count,
            BigDecimal price,
            Double weight,
            Boolean sold,
            LocalDate day,
            LocalDateTime local,
            OffsetDateTime moment,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate german,
            @JsonFormat(shape = JsonFormat.Shape.STRING) Long big,
            UUID uuid,
            Size size,
            Place place,
            String serial,
            Tag mainTag,
            List<Tag> tags) {}

    public static class Note {
        private String text = "old";
        public int stars = 3;

        public int getId() {
            return 1;
        }

        public String getText() {
            return text;
        }

        public void setText(String text) {
            this.text = text;
        }

        public int getLength() {
            return text.length();
        }
    }

    private static JsonApiBuilder builder() {
        return JsonApi.builder()
                .resource(Item.class, item -> item.readOnly("serial"))
                .resource(Tag.class)
                .resource(Note.class);
    }

    private final BodyReader reader = builder().build().reader();

    private ResourceInput update(String attributes) {
        return reader.update(
                "items", "1", body("{'data': {'type': 'items', 'id': '1', 'attributes': {" + attributes + "}}}"));
    }

    private static List<String> pointers(JsonApiException refusal) {
        return refusal.errors().stream()
                .map(error -> error.source().get("pointer"))
                .toList();
    }

    @Test
    void absentIsToldFromNull() {
        ResourceInput input = update("'price': null");
        assertThat(input.has("price")).isTrue();
        assertThat(input.attributes().get("price")).isNull();
        assertThat(input.has("weight")).isFalse();
    }

    @Test
    void aRecordIsBuiltAndThenCopiedWithChanges() {
        ResourceInput input = reader.create("items", body("""
                {'data': {'type': 'items', 'id': '4', 'attributes': {'name': 'Pen', 'price': 1.50, 'place': {'city': 'Oslo', 'zip': 1}},
                  'relationships': {'main-tag': {'data': {'type': 'tags', 'id': 'a'}}, 'tags': {'data': [{'type': 'tags', 'id': 'b'}]}}}}"""));
        assertThat(input.relationships()).containsEntry("main-tag", List.of(new Identifier("tags", "a")));
        Item item = input.create(Item.class, identifier -> new Tag(identifier.id()));
        assertThat(item)
                .extracting(Item::id, Item::price, Item::place, Item::mainTag, Item::tags)
                .containsExactly(4L, new BigDecimal("1.50"), new Place("Oslo", 1), new Tag("a"), List.of(new Tag("b")));
        assertThat(update("'price': null, 'count': 2").applyTo(item))
                .extracting(Item::name, Item::price, Item::count)
                .containsExactly("Pen", null, 2);
        assertThat(pointers(refusal(() -> input.create(Item.class, identifier -> null))))
                .containsExactly("/data/relationships/main-tag/data", "/data/relationships/tags/data/0");
    }

    @Test
    void aBeanChangesOnlyIfAllOfTheInputFits() {
        Note note = new Note();
        String template =
                "{'data': {'type': 'notes', 'id': '1', 'attributes': {'text': 'newer', 'stars': 5, 'length': LENGTH}}}";
        assertThat(refusal(() -> reader.update("notes", "1", body(template.replace("LENGTH", "9")))
                                .applyTo(note))
                        .status())
                .isEqualTo(403);
        assertThat(note.getText()).isEqualTo("old");
        reader.update("notes", "1", body(template.replace("LENGTH", "3"))).applyTo(note);
        assertThat(note).extracting(Note::getText, each -> each.stars).containsExactly("newer", 5);
    }

    @Test
    void aReadOnlyAttributeMayOnlyBeEchoed() {
        Item item = update("'name': 'Pen'").create(Item.class);
        assertThat(update("'serial': null").applyTo(item)).isEqualTo(item);
        assertThat(refusal(() -> update("'serial': 'X'").applyTo(item)).status())
                .isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            count  | 2.0                          | 2
            count  | 1e2                          | 100
            price  | 0.0060                       | 0.0060
            weight | 0.1                          | 0.1
            local  | '2026-01-02T03:04'           | 2026-01-02T03:04
            moment | '2026-01-02T03:04:05+05:30'  | 2026-01-02T03:04:05+05:30
            german | '02.01.2026'                 | 2026-01-02
            big    | '9007199254740993'           | 9007199254740993
            size   | 'LARGE'                      | LARGE
            place  | {'zip': 1, '@type': {}}      | Place[city=null, zip=1]
            """)
    void aValueIsReadExactly(String name, String sent, String value) {
        assertThat(update("'" + name + "': " + sent).attributes().get(name)).hasToString(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name   | 5                          | must be text
            name   | 'a\\u0000'                 | NUL
            name   | 'a\\ud800'                 | lone surrogate
            name   | ' '                        | must not be blank
            count  | 1.5                        | whole number
            count  | '1'                        | without quotes
            count  | 2147483648                 | to 2147483647
            count  | 0                          | greater than or equal to 1
            price  | '1,50'                     | a number
            price  | 1e999999999                | a number
            weight | 0.12345678901234567890     | at most 15 digits
            sold   | 1                          | true or false
            day    | '2026-01-02T10:00:00'      | ISO 8601 date
            day    | '2026-02-30'               | ISO 8601 date
            day    | '01/02/2026'               | ISO 8601 date
            day    | 20260102                   | ISO 8601 date
            local  | '2026-01-02T03:04:05Z'     | without an offset
            moment | '2026-01-02T03:04:05'      | with an offset
            german | '2026-01-02'               | dd.MM.yyyy
            uuid   | '1-2-3-4-5'                | a UUID
            size   | 'HUGE'                     | one of "SMALL", "LARGE"
            size   | 0                          | one of
            size   | ''                         | one of
            place  | {'city': 'A', 'zip': 1.5}  | 'zip'
            place  | {'city': 7, 'zip': 1}      | 'city'
            place  | {'zip': 1, 'town': 'A'}    | unknown member 'town'
            """)
    void aValueIsNeverCoerced(String name, String sent, String reason) {
        JsonApiException refusal = refusal(() -> update("'" + name + "': " + sent));
        assertThat(refusal.status()).isEqualTo(422);
        assertThat(refusal).hasMessageContaining(reason).hasMessageNotContainingAny("java.", "Exception");
        assertThat(pointers(refusal)).containsExactly("/data/attributes/" + name);
    }

    @Test
    void allFaultsComeAtOnce() {
        JsonApiException refusal = refusal(() -> reader.create(
                "items", body("{'data': {'type': 'items', 'attributes': {'count': 0, 'a/b': 1, 'day': 1}}}")));
        assertThat(pointers(refusal))
                .containsExactly(
                        "/data/attributes/count", "/data/attributes/a~1b", "/data/attributes/day", "/data/attributes");
        assertThat(refusal.status()).isEqualTo(400);
    }

    @Test
    void anErrorAboutAnAbsentValuePointsToWhatIsThere() {
        JsonApiException refusal = refusal(() -> reader.create("items", body("{'data': {'type': 'items'}}")));
        assertThat(pointers(refusal)).containsOnly("/data");
        assertThat(refusal.errors())
                .extracting(error -> error.meta().get("pointer"))
                .contains("/data/attributes/name");
    }

    @Test
    void aWrongIdIsAConflictWhateverElseIsWrong() {
        byte[] sent = body("{'data': {'type': 'items', 'id': '2', 'attributes': {'day': 1}}}");
        assertThat(refusal(() -> reader.update("items", "1", sent)).status()).isEqualTo(409);
    }

    @Test
    void aCompressedBodyIsRefusedAsSuch() {
        assertThat(refusal(() -> reader.json(new byte[] {0x1F, (byte) 0x8B, 8, 0})))
                .hasMessageContaining("gzip");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                        | 400 | empty
            {                                                         | 400 | not valid JSON
            {'data': {'type': 'tags'}} x                              | 400 | not valid JSON
            {'data': {'type': 'ta                                     | 400 | ends before
            /* tag */ {'data': {'type': 'tags'}}                      | 400 | no comments
            ```````json  {'data': {'type': 'tags'}}`                  | 400 | backticks
            {'data': NaN}                                             | 400 | no NaN
            {'data': {'type': 'tags',}}                               | 400 | nothing after it
            {'data': [1,]}                                            | 400 | nothing after it
            {data: {}}                                                | 400 | double quotes
            {'data': “tags”}                                          | 400 | double quotes
            {'data': 'a\tb'}                                          | 400 | Escape line breaks
            {'data': {'type': 'tags', 'type': 'tags'}}                | 400 | repeats the member 'type'
            []                                                        | 400 | member 'data'
            {'data': null}                                            | 400 | one resource object
            {'data': {'type': 'tags', 'id': 1}}                       | 400 | must be a string
            {'data': {'type': 'tags', 'attributes': []}}              | 400 | must be an object
            {'data': {'type': 'tags'}, 'included': [{'type': 'tags'}]} | 400 | would not be written
            {'data': {'type': 'tag'}}                                 | 409 | is 'tags', not 'tag'
            """)
    void aWrongStructureIsNamed(String sent, int status, String reason) {
        JsonApiException refusal = refusal(() -> reader.create("tags", body(sent)));
        assertThat(refusal).hasMessageContaining(reason);
        assertThat(refusal.status()).isEqualTo(status);
    }

    @Test
    void aFieldInTheWrongPlaceIsNotDropped() {
        assertThat(refusal(() -> reader.create("notes", body("{'data': {'type': 'notes', 'text': 'x'}}"))))
                .hasMessageContaining("belongs under 'attributes'");
        assertThat(refusal(() -> update("'tags': []"))).hasMessageContaining("belongs under 'relationships'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-32", "ISO-8859-1"})
    void anotherEncodingIsRefusedByName(String charset) {
        byte[] sent = "{\"data\": {\"type\": \"tags\", \"id\": \"é\"}}".getBytes(Charset.forName(charset));
        assertThat(refusal(() -> reader.create("tags", sent))).hasMessageContaining("Send it in UTF-8");
    }

    @Test
    void harmlessExtrasAreAccepted() {
        ResourceInput input = reader.create("items", body("""
                \uFEFF{'@context': 1, 'data': {'type': 'items', 'id': null, 'links': {}, 'meta': {'a': 1},\r
                  'attributes': {'name': 'x', '@y': 1}, 'relationships': {'tags': {'links': {'self': '/'}}}}}"""));
        assertThat(input.attributes()).isEqualTo(Map.of("name", "x"));
        assertThat(input.relationships()).isEmpty();
        assertThat(input.meta().get("a").asInt()).isEqualTo(1);
    }

    @Test
    void lenienceTakesOtherSpellings() {
        ResourceInput input = builder()
                .lenient(true)
                .build()
                .reader()
                .update(
                        "items",
                        "1",
                        body(
                                "{'data': {'type': 'Item', 'id': 1, 'relationships': {'mainTag': {'data': {'type': 'tag', 'id': 2}}}}}"));
        assertThat(input.relationships()).isEqualTo(Map.of("main-tag", List.of(new Identifier("tags", "2"))));
    }

    @Test
    void aReplacementClearsWhatIsAbsent() {
        ResourceInput input = reader.replace(
                "items", "1", body("{'data': {'type': 'items', 'id': '1', 'attributes': {'name': 'x'}}}"));
        assertThat(input.attributes()).containsEntry("price", null).doesNotContainKey("serial");
        assertThat(input.relationships()).isEqualTo(Map.of("main-tag", List.of()));
    }

    @Test
    void eachLimitOnABodyHolds() {
        BodyReader tight = builder()
                .limits(Limits.defaults()
                        .with(Limit.BODY_BYTES, 100)
                        .with(Limit.NESTING, 3)
                        .with(Limit.BODY_TOKENS, 20))
                .build()
                .reader();
        assertThat(tight.json(body("[[[1]]]")).size()).isEqualTo(1);
        assertThat(refusal(() -> tight.json(body("[[[[1]]]]"))).status()).isEqualTo(400);
        assertThat(refusal(() -> tight.json(new byte[101])).status()).isEqualTo(413);
        assertThat(refusal(() -> tight.json(body("[" + "1,".repeat(30) + "1]"))).status())
                .isEqualTo(413);
    }

    @Test
    void thePublishedRequestsAreAcceptedOrRefusedAsTheirFoldersSay() throws IOException {
        Path folder = Documents.SCHEMAS.resolve("tests/request");
        assumeTrue(Files.exists(folder), "The JSON:API test documents are absent");
        record Status(String id) {}
        record Article(String id, String title, Status toOne, List<Tag> toMany) {}
        BodyReader articles = JsonApi.builder()
                .naming(Naming.camelCase().plurals(name -> name))
                .resource(Article.class)
                .resource(Status.class)
                .resource(Tag.class)
                .build()
                .reader();
        try (Stream<Path> walk = Files.walk(folder)) {
            List<Path> files = walk.filter(Files::isRegularFile).toList();
            assertThat(files).hasSize(16);
            for (Path file : files) {
                byte[] sent = Files.readAllBytes(file);
                Path kind = folder.relativize(file.getParent());
                Supplier<?> read = () -> kind.startsWith("relationship")
                        ? articles.linkage(
                                "article",
                                Documents.json(new String(sent, UTF_8))
                                                .get("data")
                                                .isArray()
                                        ? "toMany"
                                        : "toOne",
                                sent)
                        : kind.startsWith("resource/create")
                                ? articles.create("article", sent)
                                : articles.update("article", "2", sent);
                if (kind.endsWith("valid")) {
                    assertThat(read.get()).as("%s", file).isNotNull();
                } else {
                    assertThat(refusal(read::get).status()).as("%s", file).isEqualTo(400);
                }
            }
        }
    }
}

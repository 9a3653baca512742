package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.identifiers;
import static dev.linkage.jsonapi.Documents.json;
import static dev.linkage.jsonapi.Documents.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.Blog.Author;
import dev.linkage.jsonapi.Blog.Post;
import dev.linkage.jsonapi.config.Naming;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ConfigurationTest {

    public static class Device {
        public long id = 1;
        public String type = "phone";

        public String getURL() {
            return "u";
        }

        public String getiPhone() {
            return "i";
        }

        public boolean isActive() {
            return true;
        }

        public String getaway() {
            throw new AssertionError("Not a getter");
        }
    }

    record Loan(String code, int id, String type) {}

    sealed interface Pet {
        int id();
    }

    record Dog(int id, boolean barks) implements Pet {}

    record Cat(int id, Optional<Dog> rival) implements Pet {}

    @SuppressWarnings("ArrayRecordComponent") // An array is what is being tested.
    record Home(int id, Pet[] pets, Iterable<Dog> dogs) {}

    private static JsonApiBuilder builder() {
        return JsonApi.builder().links(false);
    }

    @Test
    void gettersAreNamedByTheirWordsWhateverTheLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertThat(read(builder().resource(Device.class).build().document(new Device()))
                            .at("/data/attributes"))
                    .isEqualTo(json("{'device-type': 'phone', 'url': 'u', 'i-phone': 'i', 'active': true}"));
            assertThat(Naming.kebabCase().type("INVOICE_LINE")).isEqualTo("invoice-lines");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void anotherIdFreesTheReservedNames() {
        JsonApi api = builder().resource(Loan.class, loan -> loan.id("code")).build();
        assertThat(read(api.document(new Loan("L1", 7, "short"))).get("data"))
                .isEqualTo(json("{'type': 'loans', 'id': 'L1', 'attributes': {'loan-id': 7, 'loan-type': 'short'}}"));
        assertThatThrownBy(() -> api.query("loans").sortBy("type")).hasMessageEndingWith("Did you mean 'loan-type'?");
        JsonApi computed = builder()
                .resource(Loan.class, loan -> loan.id(each -> each.code() + "-" + each.id()))
                .build();
        assertThat(computed.document(new Loan("L1", 7, "")).toData().get("id").asString())
                .isEqualTo("L1-7");
    }

    @Test
    void aCostlyAttributeIsComputedOnlyWhenAFieldsetAsks() {
        AtomicInteger runs = new AtomicInteger();
        JsonApi api = Blog.builder()
                .resource(
                        Post.class,
                        post -> post.rename("title", "headline")
                                .attribute("wordCount", each -> runs.incrementAndGet())
                                .onRequest("wordCount"))
                .build();
        assertThat(read(api.document(Blog.post())).at("/data/attributes")).isEqualTo(json("{'headline': 'Hello'}"));
        assertThat(read(api.document(Blog.post()).fields("posts", "word-count")).at("/data/attributes"))
                .isEqualTo(json("{'word-count': 1}"));
    }

    @Test
    void anObjectThatSuppliesItsAttributesIsToldWhichAreWanted() {
        List<String> asked = new ArrayList<>();
        JsonApi api = builder()
                .resource(
                        Loan.class,
                        loan -> loan.attributes((each, wanted) -> {
                            Stream.of("dueDate", "fee").filter(wanted).forEach(asked::add);
                            return Map.of("dueDate", LocalDate.of(2026, 1, 2), "fee", 3);
                        }))
                .build();
        assertThat(read(api.document(new Loan("L", 1, "")).fields("loans", "due-date"))
                        .at("/data/attributes"))
                .isEqualTo(json("{'due-date': '2026-01-02'}"));
        assertThat(asked).containsExactly("dueDate");
    }

    @Test
    void mapsAreResourcesWithRelationshipsOfTheirOwn() {
        JsonApi api = Blog.builder()
                .links(false)
                .mapResource(
                        "events",
                        event -> event.hide("secret")
                                .toOne("host", "people", map -> map.get("host"))
                                .toMany("about", "posts", map -> map.get("about")))
                .mapResource("notes", note -> note.id("key"))
                .build();
        Map<String, Object> event = Map.of(
                "id",
                5,
                "startsAt",
                "noon",
                "secret",
                1,
                "host",
                new Author(3, "Cy", "", List.of()),
                "about",
                List.of(8, 9));
        JsonNode document =
                read(api.document(event).type("events").include("host", "about").fields("people"));
        assertThat(document).isEqualTo(json("""
                {'data': {'type': 'events', 'id': '5', 'attributes': {'starts-at': 'noon'},
                  'relationships': {'host': {'data': {'type': 'people', 'id': '3'}},
                                    'about': {'data': [{'type': 'posts', 'id': '8'}, {'type': 'posts', 'id': '9'}]}}},
                 'included': [{'type': 'people', 'id': '3'}]}"""));
        assertThatThrownBy(() -> api.document(event).toJson()).hasMessageContainingAll("events", "notes", "type(...)");
    }

    @Test
    void aRelationshipToASupertypeGivesEachMemberItsOwnType() {
        JsonApi api = builder()
                .resource(Home.class)
                .resource(Dog.class)
                .resource(Cat.class)
                .resource(Pet.class, pet -> pet.id(Pet::id))
                .build();
        Dog rex = new Dog(1, true);
        Home home = new Home(1, new Pet[] {new Cat(1, Optional.of(new Dog(2, false))), rex}, Set.of(rex));
        JsonNode document = read(api.document(home).include("pets.rival"));
        assertThat(identifiers(document.at("/data/relationships/pets/data"))).containsExactly("cats/1", "dogs/1");
        assertThat(identifiers(document.at("/data/relationships/dogs/data"))).containsExactly("dogs/1");
        assertThat(identifiers(document.get("included"))).containsExactly("cats/1", "dogs/1", "dogs/2");
    }

    @Test
    void eachKindOfNameHasItsOwnHook() {
        Naming naming = Naming.snakeCase()
                .types(String::toUpperCase)
                .relationships(name -> "to-" + name)
                .plurals(name -> name);
        JsonNode data = read(Blog.builder()
                        .naming(naming)
                        .build()
                        .document(Blog.post())
                        .include("to-author"))
                .get("data");
        assertThat(data.get("type").asString()).isEqualTo("POST");
        assertThat(data.get("relationships").propertyNames()).containsExactly("to-author", "to-comments");
    }

    @Test
    void allMistakesAreReportedAtOnce() {
        record Nameless(String title) {}
        JsonApiBuilder wrong = Blog.builder()
                .resource(Nameless.class)
                .resource(
                        Loan.class,
                        loan -> loan.type("posts").rename("code", "loan-type").hide("cod"))
                .resource(
                        Post.class,
                        post -> post.defaultInclude("nobody")
                                .defaultSort("nothing")
                                .toOne("x", "ghosts", each -> null))
                .resource("peple", people -> {});
        assertThatThrownBy(wrong::build)
                .hasMessageContainingAll(
                        "Nameless has no property 'id'",
                        Post.class.getName() + " and " + Loan.class.getName() + " are both named 'posts'",
                        "Loan.code and Loan.type are both named 'loan-type'",
                        "Loan has no field 'cod'. Did you mean 'code'?",
                        "default includes of Post",
                        "default sort of Post",
                        "'ghosts', which is no type",
                        "no type 'peple' to configure");
    }

    @Test
    void aTimeIsSpelledAlikeAsAnIdAndAsAnAttribute() {
        record Reading(LocalDateTime id, LocalDateTime taken) {}
        LocalDateTime midnight = LocalDateTime.of(2026, 1, 2, 0, 0);
        JsonNode data = builder()
                .resource(Reading.class)
                .build()
                .document(new Reading(midnight, midnight))
                .toData();
        assertThat(List.of(data.get("id"), data.at("/attributes/taken")))
                .extracting(JsonNode::asString)
                .containsOnly("2026-01-02T00:00:00");
    }

    @Test
    void aBaseUrlMustBeOne() {
        assertThatThrownBy(() -> builder().baseUrl("example.com/api")).hasMessageContaining("https://example.com/api");
    }
}

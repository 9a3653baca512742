package dev.linkage.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.contract.Bodies;
import dev.linkage.jsonapi.contract.Warnings;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.ResourceInput;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;

/** What works on plain classes that were written without Linkage in mind. */
class ExistingClassesTest {
    record OrderId(long value) {}

    record Order(OrderId id, Optional<String> note, OptionalInt rank) {}

    record Repo(
            String id,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
            String key,

            @JsonAlias("stars") int rating) {
        Repo {
            if (rating < 0) {
                throw new IllegalArgumentException("rating is negative");
            }
        }
    }

    @JsonDeserialize(builder = Tag.Builder.class)
    public static final class Tag {
        public final long id = 1;
        public final String name;
        public final String color;

        private Tag(Builder builder) {
            this.name = builder.name;
            this.color = builder.color;
        }

        @JsonPOJOBuilder(withPrefix = "")
        public static final class Builder {
            private String name;
            private String color = "grey";

            public Builder name(String value) {
                name = Objects.requireNonNull(value);
                return this;
            }

            public Builder color(String value) {
                color = value;
                return this;
            }

            public Tag build() {
                return new Tag(this);
            }
        }
    }

    public static final class Leaf {
        public long id = 2;

        @JsonBackReference
        public Tag tag = new Tag.Builder().build();

        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "kind")
        public OrderId other = new OrderId(1);
    }

    private final JsonApi api = JsonApi.builder()
            .resource(Order.class)
            .resource(Repo.class)
            .resource(Tag.class)
            .build();
    private final List<Order> orders = List.of(
            new Order(new OrderId(5), Optional.of("Rush"), OptionalInt.of(2)),
            new Order(new OrderId(6), Optional.empty(), OptionalInt.of(1)));

    @Test
    void aWrapperGivesItsValueAndItsFormerIdIsStillUnderstood() {
        assertThat(api.document(orders.get(0)).toTree().at("/data/id").asString())
                .isEqualTo("5");
        assertThat(selected(api.query("orders").where(Filter.eq("id", "6")))).containsExactly("6");
        assertThat(selected(api.query("orders").where(Filter.eq("id", "{\"value\":6}"))))
                .containsExactly("6");
    }

    @Test
    void anEmptyIdIsAnError() {
        assertThatThrownBy(() -> api.document(new Repo("", null, 0)).toJson()).hasMessageContaining("empty id");
    }

    @Test
    void optionalValuesAreFilteredAndSortedInMemory() {
        assertThat(selected(api.query("orders").where(Filter.where("note", Operator.CONTAINS, "rush"))))
                .containsExactly("5");
        assertThat(selected(api.query("orders").where(Filter.where("note", Operator.NULL, true))))
                .containsExactly("6");
        assertThat(selected(api.query("orders").where(Filter.where("rank", Operator.GT, "1"))))
                .containsExactly("5");
        assertThat(selected(api.query("orders").sortBy("rank"))).containsExactly("6", "5");
    }

    @Test
    void aWriteOnlyComponentAndAnAliasAreRead() {
        Repo repo = input("repoes", "'key': 'k', 'stars': 3").create(Repo.class);

        assertThat(repo).isEqualTo(new Repo(null, "k", 3));
        assertThat(api.document(new Repo("a", "k", 3)).toTree().at("/data/attributes"))
                .hasToString("{\"rating\":3}");
        assertThat(api.type("repos").orElseThrow().writeOnlyFields())
                .singleElement()
                .satisfies(key -> assertThat(key.inputSchema().path("writeOnly").booleanValue())
                        .isTrue());
    }

    @Test
    void aBuilderKeepsItsDefaults() {
        assertThat(input("tags", "'name': 'a'").create(Tag.class))
                .extracting(tag -> tag.name, tag -> tag.color)
                .containsExactly("a", "grey");
    }

    @Test
    void whatAConstructorOrBuilderRejectsIs422() {
        Map.<String, ThrowingCallable>of(
                        "name",
                                () -> input("tags", "'name': null, 'color': 'red'")
                                        .create(Tag.class),
                        "rating",
                                () -> input("repos", "'key': 'k', 'rating': -1").create(Repo.class))
                .forEach((field, create) -> assertThatThrownBy(create)
                        .isInstanceOfSatisfying(JsonApiException.class, refusal -> {
                            assertThat(refusal.status()).isEqualTo(422);
                            assertThat(refusal.errors().get(0).source())
                                    .containsEntry("pointer", "/data/attributes/" + field);
                        }));
    }

    @Test
    void aBackReferenceComesBackAndAnExternalTypeIdIsReported() {
        JsonApiBuilder builder =
                JsonApi.builder().resource(Tag.class).resource(Leaf.class).backReferences(true);

        assertThat(Warnings.during(builder::build)).singleElement().asString().startsWith("Leaf.other is left out");
        assertThat(builder.build()
                        .document(new Leaf())
                        .toTree()
                        .at("/data/relationships/tag/data/id")
                        .asString())
                .isEqualTo("1");
    }

    @Test
    void fewWordsInOEndInOes() {
        assertThat(Stream.of("Memo", "UserInfo", "ArtistDto", "Hero", "Potato").map(Naming.kebabCase()::type))
                .containsExactly("memos", "user-infos", "artist-dtos", "heroes", "potatoes");
    }

    private ResourceInput input(String type, String attributes) {
        return api.reader()
                .create(
                        type,
                        Bodies.resource(type, null, attributes)
                                .replace('\'', '"')
                                .getBytes(StandardCharsets.UTF_8));
    }

    private List<String> selected(Query query) {
        return api.select(query, orders)
                .toTree()
                .path("data")
                .valueStream()
                .map(order -> order.path("id").asString())
                .toList();
    }
}

package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Warnings;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is served of an entity by default, what is said about that, and how a part of a value is hidden. */
class ExposureTest {
    @Embeddable
    public static class Address {
        public String city;
        public String gate;
    }

    @Entity(name = "Member")
    public static class Member {
        @Id
        public Long id;

        public String name;
        public String resetToken;
        public String phone;
        String remark;

        @Embedded
        public Address address;
    }

    @Entity(name = "Ticket")
    public static class Ticket {
        @Id
        public Long id;

        @ManyToOne
        @JsonIgnoreProperties("phone")
        public Member holder;
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(ExposureTest.class)
                .peek(unit ->
                        unit.execute("insert into Member (id, remark, city, gate) values (1, 'r', 'Oslo', '4711')"));
    }

    @ParameterizedTest
    @MethodSource("units")
    void eachDoubtfulAttributeIsNamedOnceUntilItIsHiddenOrShown(Unit unit) {
        assertThat(Warnings.during(() -> unit.client(builder -> {})))
                .singleElement()
                .asString()
                .contains("resetToken (looks like a secret)", "phone (is left out by the annotation on Ticket.holder)")
                .doesNotContain("name (", "remark (");
        assertThat(Warnings.during(() -> unit.client(builder -> builder.resource(
                        Member.class, type -> type.hide("resetToken").show("phone")))))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("units")
    void aFieldWithoutAccessorsIsServedAndWritten(Unit unit) {
        assertThat(unit.client(builder -> {})
                        .patch("members/1", resource("members", 1, "'remark': 'new'"))
                        .at("/data/attributes/remark")
                        .asString())
                .isEqualTo("new");
    }

    @ParameterizedTest
    @MethodSource("units")
    void aHiddenMemberOfAnEmbeddableIsUnknownAndSurvivesAWrite(Unit unit) {
        List<Client> clients = List.of(
                unit.client(builder -> builder.resource(Member.class, type -> type.hide("address.gate"))),
                unit.client(builder -> builder.resource(
                                        Member.class,
                                        type -> type.access(
                                                String.class,
                                                caller -> Access.all().hide("address.gate")))
                                .resource(Ticket.class, type -> type.accessVia("holder")))
                        .as("anyone"));

        assertThat(clients).allSatisfy(client -> {
            assertThat(client.patch("members/1", resource("members", 1, "'address': {'city': 'Bergen'}"))
                            .at("/data/attributes/address"))
                    .hasToString("{\"city\":\"Bergen\"}");
            assertThat(client.patch("members/1", resource("members", 1, "'address': {'gate': '1'}"))
                            .status())
                    .isEqualTo(422);
            assertThat(client.get("members?filter[address.gate]=4711").status()).isEqualTo(400);
            assertThat(client.get("members?sort=address.gate").status()).isEqualTo(400);
            assertThat(client.patch("members/1", resource("members", 1, "'address': null"))
                            .status())
                    .isEqualTo(200);
            assertThat(unit.query("select city, gate from Member")).containsExactly("null|4711");
        });
    }
}

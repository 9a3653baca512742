package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.contract.Bodies;
import dev.linkage.jsonapi.contract.Client;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A to-many has the members that Hibernate would load, on every path. */
@ParameterizedClass
@MethodSource("units")
class JoinedMembersTest {
    private final Client client;

    JoinedMembersTest(Unit unit) {
        unit.reset(Club::fill);
        this.client = unit.client(api -> {});
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Club.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"restricted", "filtered", "former", "plain", "listed", "badges"})
    void noMemberIsAddedOrLost(String toMany) {
        UnaryOperator<String> on = request -> request.replace("#", toMany);

        assertThat(client.get(on.apply("teams?include=#")).members(toMany)).containsExactly("1: 2 3", "2:");
        assertThat(client.get(on.apply("teams?include=#&page[#][size]=2")).members(toMany))
                .containsExactly("1: 2 3", "2:");
        assertThat(client.get(on.apply("teams?page[#][total]=true")).members(toMany))
                .containsExactly("1: total=2", "2: total=0");
        assertThat(client.get(on.apply("teams/1/relationships/#")).ids()).containsExactly("2", "3");
        assertThat(client.get(on.apply("teams/1/#?page[size]=1&page[total]=true"))
                        .at("/meta/total")
                        .asInt())
                .isEqualTo(2);
        assertThat(client.get(on.apply("teams?filter[#]=1")).ids()).isEmpty();
        assertThat(client.get(on.apply("teams?filter[#][null]=true")).ids()).containsExactly("2");
    }

    @Test
    void anIdClassHasEveryPartOfItsParentsKey() {
        assertThat(client.get("seasons?include=rounds").members("rounds"))
                .containsExactly("north_7: north_7_1", "south_7: south_7_1");

        client.patch("rounds/south_7_1", Bodies.resource("rounds", "south_7_1", "'note': 'wet'"));
        assertThat(client.get("rounds?filter[note]=wet").ids()).containsExactly("south_7_1");
    }
}

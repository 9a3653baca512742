package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.ResourceConfig;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Verb;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Links and deletions that no relationship of the request names. Each row belongs to an organisation, and the caller to 1. */
class IndirectLinkTest {
    @Entity(name = "Board")
    static class Board {
        @Id
        Long id;

        long org;

        @ManyToMany
        @OrderColumn
        List<Card> pins = new ArrayList<>();

        @OneToMany(mappedBy = "board")
        @OrderBy("weight desc")
        List<Card> cards = new ArrayList<>();
    }

    @Entity(name = "Card")
    static class Card {
        @Id
        Long id;

        long org;
        int weight;

        @Column(updatable = false)
        Boolean fixed;

        @Column(name = "board_id")
        Long boardId;

        @ManyToOne
        @JoinColumn(name = "board_id", insertable = false, updatable = false)
        Board board;
    }

    @Entity(name = "Lane")
    static class Lane {
        @Id
        Long id;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        Board board;
    }

    @Entity(name = "Memo")
    static class Memo {
        @Id
        Long id;

        long org;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        Lane lane;
    }

    private static final Access OWN = Access.where(Filter.eq("org", 1));

    static Stream<Unit> units() {
        return Unit.onEachDatabase(IndirectLinkTest.class)
                .peek(unit -> unit.execute(
                        "insert into Board (id, org) values (1, 1), (2, 1), (3, 1), (9, 2)",
                        "insert into Card (id, org, weight, board_id) values (1, 1, 10, 1), (2, 1, 30, 1), (3, 1, 20, 1), (9, 2, 25, 1)",
                        "insert into Board_Card (Board_id, pins_id, pins_ORDER) values (1, 3, 0), (1, 9, 1), (1, 1, 2), (1, 2, 3)",
                        "insert into Lane (id, board_id) values (2, 2), (3, 3)",
                        "insert into Memo (id, org, lane_id) values (2, 2, 2), (3, 1, 3)"));
    }

    @ParameterizedTest
    @MethodSource("units")
    void aKeyThatIsMappedAsAColumnMeetsTheLinkChecks(Unit unit) {
        List<Object> told = new ArrayList<>();
        Client client = client(
                unit,
                cards -> cards.afterWrite(change -> told.add(List.of(change.removed("board"), change.added("board")))));
        Response hidden = client.patch("cards/1", resource("cards", 1, "'board-id': 9"));

        assertThat(hidden.status()).isEqualTo(404);
        assertThat(client.patch("cards/1", resource("cards", 1, "'board-id': 99"))
                        .body())
                .isEqualTo(hidden.body());
        assertThat(client.post("cards", resource("cards", 4, "'org': 1, 'weight': 1, 'board-id': 9"))
                        .status())
                .isEqualTo(404);
        assertThat(client.patch("cards/1", resource("cards", 1, "'board-id': 2"))
                        .status())
                .isEqualTo(200);
        assertThat(told).containsExactly(List.of(Unit.identifiers("boards", "1"), Unit.identifiers("boards", "2")));

        Client barred = client(
                unit, cards -> cards.access(String.class, caller -> Access.all().protect(Verb.UPDATE, "board")));
        assertThat(barred.patch("cards/1", resource("cards", 1, "'board-id': 1"))
                        .status())
                .isEqualTo(403);
        assertThat(barred.patch("cards/1", resource("cards", 1, "'board-id': 2, 'weight': 5"))
                        .status())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @MethodSource("units")
    void aDeletionCannotBeMarkedInAFieldThatNoUpdateStores(Unit unit) {
        Client client = client(unit, cards -> cards.softDelete(change -> change.set("fixed", true)));

        assertThatThrownBy(() -> client.delete("cards/1")).hasMessageContaining("fixed can't mark a deletion");
    }

    @ParameterizedTest
    @MethodSource("units")
    void aCascadeIsCheckedThroughChildrenThatAreNeitherMappedNorExposed(Unit unit) {
        Client client = client(unit, cards -> {});

        assertThat(client.delete("boards/2").status()).isEqualTo(409);
        assertThat(client.delete("boards/3").status()).isEqualTo(204);
        assertThat(unit.query("select id from Memo")).containsExactly("2");
    }

    @ParameterizedTest
    @MethodSource("units")
    void aRowRuleKeepsTheMappedOrderAndTellsNothingOfHiddenMembers(Unit unit) {
        Client client = client(unit, cards -> {});
        List<Response> pages = client.follow("boards/1/relationships/pins?page[size]=1", "next");

        assertThat(client.follow("boards/1/cards?page[size]=1", "next"))
                .flatMap(Response::ids)
                .containsExactly("2", "3", "1");
        assertThat(pages).flatMap(Response::ids).containsExactly("3", "1", "2");
        assertThat(client.get("boards/1?include=pins").linkage("pins")).containsExactly("3", "1", "2");

        client.patch("boards/1/relationships/pins", many("cards", 3, 1, 2));
        assertThat(unit.query("select pins_id from Board_Card order by pins_ORDER"))
                .containsExactly("3", "9", "1", "2");

        unit.client(builder -> {}).delete("boards/1/relationships/pins", many("cards", 9));
        assertThat(client.follow("boards/1/relationships/pins?page[size]=1", "next"))
                .map(Response::body)
                .isEqualTo(pages.stream().map(Response::body).toList());
    }

    private static Client client(Unit unit, Consumer<ResourceConfig<Object>> cards) {
        return unit.client(
                        unit.adapter().expose(Board.class, Card.class, Memo.class),
                        builder -> builder.everyResource((name, type) -> type.access(String.class, caller -> OWN))
                                .resource("cards", cards))
                .as("member");
    }
}

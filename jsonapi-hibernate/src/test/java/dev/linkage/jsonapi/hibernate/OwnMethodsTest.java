package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Response;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Entities whose getters and setters do more than reach a field. */
@ParameterizedClass
@MethodSource("units")
class OwnMethodsTest {
    @Embeddable
    public static class Door {
        public String label;

        @JsonIgnore
        public String latch;
    }

    @Entity(name = "Cart")
    public static class Cart {
        @Id
        public Long id;

        public String name;
        public int total;
        public String country;
        public String region;

        @OneToMany(mappedBy = "cart", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn(name = "place")
        public List<Item> items = new ArrayList<>();

        @ElementCollection
        public List<Door> doors = new ArrayList<>();

        @ElementCollection
        private List<String> flags = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "Cart_gift")
        private Set<Item> gifts = new HashSet<>();

        public List<String> getFlags() {
            return flags.stream().filter(flag -> !flag.startsWith("_")).toList();
        }

        public void setFlags(List<String> flags) {
            this.flags = flags;
        }

        public Set<Item> getGifts() {
            return Collections.unmodifiableSet(gifts);
        }

        public void addGift(Item gift) {
            gifts.add(gift);
            total--;
        }

        public void setCountry(String country) {
            this.country = country;
            region = null;
        }
    }

    @Entity(name = "Item")
    public static class Item {
        @Id
        public Long id;

        public int amount;

        @ManyToOne
        public Cart cart;

        public void setAmount(int amount) {
            cart.total += amount - this.amount;
            this.amount = amount;
        }

        public void setCart(Cart next) {
            if (cart != null) {
                cart.items.remove(this);
            }
            cart = next;
            if (next != null) {
                next.items.add(this);
            }
        }
    }

    private final Unit unit;
    private final Client client;

    OwnMethodsTest(Unit unit) {
        this.unit = unit;
        this.client = unit.client(api -> {});
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(OwnMethodsTest.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(manager -> {});
        unit.execute(
                "insert into Cart (id, name, total) values (1, 'a', 2), (2, 'b', 1)",
                "insert into Item (id, amount, cart_id, place) values (1, 1, 1, 0), (2, 1, 1, 1), (3, 1, 2, 0)",
                "insert into Cart_doors (Cart_id, label, latch) values (1, 'front', 'HUSH')",
                "insert into Cart_flags (Cart_id, flags) values (1, 'x'), (1, '_own')");
    }

    @Test
    void aSetterThatKeepsBothEndsMovesAMemberAndMakesNoOrphan() {
        assertThat(client.patch("items/1/relationships/cart", one("carts", 2)).status())
                .isEqualTo(204);
        assertThat(client.post("carts/1/relationships/items", many("items", 3)).status())
                .isEqualTo(204);

        assertThat(unit.query("select id, cart_id, place from Item order by id"))
                .containsExactly("1|2|0", "2|1|0", "3|1|1");
    }

    @Test
    void theOrderOfTheValuesInABodyMakesNoDifference() {
        client.patch("carts/1", resource("carts", 1, "'region': 'IDF', 'country': 'FR'"));

        assertThat(unit.query("select country, region from Cart where id = 1")).containsExactly("FR|IDF");
    }

    @Test
    void aSetterThatChangesAnotherRowUndoesNoOtherWrite() {
        Response answer = unit.whileAnotherHolds(
                "update Cart set name = 'theirs' where id = 1",
                () -> client.patch("items/1", resource("items", 1, "'amount': 5")));

        assertThat(answer.body()).contains("retryable");
        assertThat(client.patch("items/1", resource("items", 1, "'amount': 5")).status())
                .isEqualTo(200);
        assertThat(unit.query("select name, total from Cart where id = 1")).containsExactly("theirs|6");
    }

    @Test
    void whatACollectionHidesIsNotLostToAnEdit() {
        assertThat(client.patch("carts/1", resource("carts", 1, "'flags': ['x', 'y']"))
                        .status())
                .isEqualTo(422);
        assertThat(client.patch("carts/1", resource("carts", 1, "'doors': [{'label': 'back'}]"))
                        .status())
                .isEqualTo(422);
        assertThat(client.patch("carts/1", resource("carts", 1, "'doors': [{'label': 'front'}, {'label': 'back'}]"))
                        .status())
                .isEqualTo(200);
        assertThat(client.patch("carts/2", resource("carts", 2, "'flags': ['y']"))
                        .status())
                .isEqualTo(200);

        assertThat(unit.query("select label, latch from Cart_doors order by label"))
                .containsExactly("back|null", "front|HUSH");
    }

    @Test
    void aToManyWhoseMethodsDoMoreIsClosedUntilItIsOpened() {
        assertThat(client.post("carts/1/relationships/gifts", many("items", 1)).body())
                .contains("403", "writable");
        assertThat(unit.client(api -> api.resource(Cart.class, cart -> cart.writable("gifts")))
                        .post("carts/1/relationships/gifts", many("items", 1))
                        .status())
                .isEqualTo(204);
    }
}

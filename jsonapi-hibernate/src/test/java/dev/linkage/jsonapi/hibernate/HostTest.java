package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toMany;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Response;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.SQLOrder;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads and writes agree with the application's own, also under the strictest settings for JPA. */
@ParameterizedClass
@MethodSource("units")
class HostTest {
    @Entity(name = "Rack")
    public static class Rack {
        @Id
        public Long id;

        @OneToMany(mappedBy = "rack")
        @SQLOrder("lower(label) desc")
        public List<Tin> byFunction = new ArrayList<>();

        @OneToMany(mappedBy = "rack")
        @OrderBy("label, id")
        public List<Tin> byLabel = new ArrayList<>();

        @OneToMany(mappedBy = "rack")
        @SQLOrder("length(label) nulls first, id desc")
        public List<Tin> byLength = new ArrayList<>();

        @ManyToMany
        @SQLOrder("lower(label)")
        public List<Tin> shared = new ArrayList<>();
    }

    @Entity(name = "Tin")
    public static class Tin {
        @Id
        public Long id;

        public String label;

        @ManyToOne(fetch = FetchType.LAZY)
        public Rack rack;

        @Embedded
        public Origin origin;

        @ManyToOne
        @JoinTable(name = "Tin_Berth")
        public Berth stowedIn;
    }

    @Embeddable
    public static class Origin {
        public String town;

        @ManyToOne(fetch = FetchType.LAZY)
        public Crew packer;

        public String getPackedBy() {
            return packer == null ? null : packer.getTitle() + " of " + town;
        }
    }

    @Entity(name = "Crew")
    public static class Crew {
        @Id
        public Long id;

        public String title;

        @NotEmpty
        @Size(max = 2)
        @ManyToMany
        public Set<Sailor> sailors = new HashSet<>();

        @Size(max = 1)
        @OneToMany(mappedBy = "led")
        public Set<Sailor> leaders = new HashSet<>();

        public String getTitle() {
            return title;
        }
    }

    @Entity(name = "Sailor")
    public static class Sailor {
        @Id
        public Long id;

        @ManyToMany(mappedBy = "sailors")
        public Set<Crew> crews = new HashSet<>();

        @ManyToOne
        public Crew led;

        @OneToOne(orphanRemoval = true)
        public Berth berth;
    }

    @Entity(name = "Berth")
    public static class Berth {
        @Id
        public Long id;

        @OneToOne(mappedBy = "berth")
        public Sailor sailor;

        private Berth() {}
    }

    private final Unit unit;
    private final Client client;

    HostTest(Unit unit) {
        this.unit = unit;
        this.client = unit.client(api -> api.replaceToManys(true));
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(
                HostTest.class,
                Map.of(
                        "hibernate.jpa.compliance",
                        true,
                        "hibernate.jpa.compliance.orderby",
                        false,
                        "hibernate.jpa.compliance.closed",
                        false));
    }

    @BeforeEach
    void fill() {
        unit.reset(manager -> {});
        unit.execute(
                "insert into Rack (id) values (1), (2)",
                "insert into Crew (id, title) values (1, 'Larks')",
                "insert into Berth (id) values (1)",
                "insert into Sailor (id, berth_id) values (1, 1), (2, null), (3, null)",
                "insert into Crew_Sailor (crews_id, sailors_id) values (1, 1)",
                "insert into Tin (id, label, rack_id) values (1, 'birch', 1), (2, 'Cedar', 1), (3, null, 1), (4, 'Alder', 1), (5, 'elm', 1)",
                "insert into Rack_Tin (Rack_id, shared_id) values (1, 1), (1, 2), (1, 3), (1, 4), (2, 5)");
    }

    @Test
    void aMappedOrderIsKeptWhateverItIsMadeOf() {
        Map<String, Function<Rack, List<Tin>>> lists = Map.of(
                "by-function",
                rack -> rack.byFunction,
                "by-label",
                rack -> rack.byLabel,
                "by-length",
                rack -> rack.byLength,
                "shared",
                rack -> rack.shared);
        lists.forEach((name, list) -> {
            List<String> own = unit.factory()
                    .fromSession(session -> list.apply(session.find(Rack.class, 1L)).stream()
                            .map(tin -> tin.id.toString())
                            .toList());

            assertThat(client.get("racks/1?include=" + name).linkage(name))
                    .as(name)
                    .isEqualTo(own);
            assertThat(client.get("racks?include=%1$s&page[%1$s][size]=2".formatted(name))
                            .ids("/data/0/relationships/" + name + "/data"))
                    .as(name)
                    .isEqualTo(own.subList(0, 2));
            List<Response> pages = client.follow("racks/1/" + name + "?page[size]=1", "next");
            assertThat(pages.stream().flatMap(page -> page.ids().stream()))
                    .as(name)
                    .isEqualTo(own);
            assertThat(client.follow(
                            pages.get(pages.size() - 1).at("/links/prev").asString(), "prev"))
                    .hasSize(own.size() - 1);
            unit.inSession(session -> {
                Rack held = session.find(Rack.class, 1L);
                Hibernate.initialize(list.apply(held));
                JsonApi api = client.api().using(session);
                assertThat(Unit.ids(api.document(held)
                                .query(api.query("racks").include(name))
                                .toTree()
                                .at("/data/relationships/" + name)))
                        .isEqualTo(own);
            });
        });
    }

    @Test
    void aPageSortedByAValueWithNullsHasCursors() {
        assertThat(client.follow("tins?sort=label&page[size]=2", "next").stream()
                        .flatMap(page -> page.ids().stream()))
                .containsExactly("4", "2", "1", "5", "3");
    }

    @Test
    void aCreateMeetsTheConstraintsOfAToManyWithItsMembers() {
        assertThat(client.post(
                                "crews",
                                resource(
                                        "crews",
                                        2,
                                        "",
                                        toMany("sailors", "sailors", 1, 2),
                                        toMany("leaders", "sailors", 3)))
                        .status())
                .isEqualTo(201);
        assertThat(client.post("crews", resource("crews", 3, "")).status()).isEqualTo(422);
        assertThat(unit.query("select sailors_id from Crew_Sailor where crews_id > 1 order by 1"))
                .containsExactly("1", "2");
        assertThat(unit.query("select id from Sailor where led_id = 2")).containsExactly("3");
    }

    @Test
    void theConstraintsOfAToManyHoldFromEitherEnd() {
        assertThat(client.patch("crews/1", resource("crews", 1, "", toMany("sailors", "sailors")))
                        .pointers())
                .containsExactly("/data/relationships/sailors");
        assertThat(client.patch("sailors/2/relationships/led", one("crews", 1)).status())
                .isEqualTo(204);
        assertThat(List.of(
                        client.post("crews/1/relationships/sailors", many("sailors", 2, 3)),
                        client.delete("sailors/1/relationships/crews", many("crews", 1)),
                        client.delete("sailors/1"),
                        client.patch("sailors/3/relationships/led", one("crews", 1))))
                .extracting(Response::status)
                .containsOnly(422);
        assertThat(client.patch("crews/1/relationships/sailors", many("sailors", 2))
                        .status())
                .isEqualTo(204);
        assertThat(unit.query("select sailors_id from Crew_Sailor")).containsExactly("2");
    }

    @Test
    void aGetterHasTheAssociationThatItNeedsAndTheClientHasNot() {
        unit.execute("update Tin set town = 'Hull', packer_id = 1 where id = 1");

        assertThat(client.get("tins/1").at("/data/attributes/origin").toString())
                .isEqualTo("{\"town\":\"Hull\",\"packedBy\":\"Larks of Hull\"}");
        assertThat(client.patch("tins/1", resource("tins", 1, "'origin': {'town': 'Leith'}"))
                        .at("/data/attributes/origin/packedBy")
                        .asString())
                .isEqualTo("Larks of Leith");
    }

    @Test
    void aResourceIsNotMadeAnOrphanByItsOwnUpdate() {
        assertThat(client.patch("berths/1/relationships/sailor", one("sailors", null))
                        .body())
                .contains("409", "would be deleted");
        assertThat(unit.query("select id from Berth")).containsExactly("1");
    }

    @Test
    void aToOneInAJoinTableCanBeEmptied() {
        assertThat(client.patch("tins/1/relationships/stowed-in", one("berths", 1))
                        .status())
                .isEqualTo(204);
        assertThat(client.patch("tins/1/relationships/stowed-in", one("berths", null))
                        .status())
                .isEqualTo(204);
        assertThat(unit.query("select 1 from Tin_Berth")).isEmpty();
    }

    @Test
    void hibernateIsLeftAsItWas() {
        EntityPersister tins = unit.factory()
                .unwrap(SessionFactoryImplementor.class)
                .getMappingMetamodel()
                .getEntityDescriptor(Tin.class);

        assertThat(tins.getUpdateCoordinator().getClass().getName()).startsWith("org.hibernate.");
    }
}

package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.hibernate.Household.Animal;
import dev.linkage.jsonapi.hibernate.Household.Keeper;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@MethodSource("units")
class InheritanceTest {

    private final Unit unit;
    private final JsonApi api;

    InheritanceTest(Unit unit) {
        this.unit = unit;
        this.api = unit.api(unit.adapter().expose(Household.EXPOSED));
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Household.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(Household::fill);
    }

    @ParameterizedTest
    @CsvSource({"animals, dogs cats dogs", "vehicles, cars trucks vehicles", "payments, cheques transfers payments"})
    void aRowHasItsConcreteTypeOnEveryRoute(String type, String concrete) {
        JsonNode all = unit.read(1, api.store().find(api.query(type))).get("data");
        JsonNode related = unit.read(1, api.store().find(api.query("keepers").related(type), "1"))
                .get("data");

        assertThat(all.valueStream().map(resource -> resource.get("type").asString()))
                .containsExactly(concrete.split(" "));
        assertThat(related).isEqualTo(all);
        for (JsonNode resource : all) {
            String id = resource.get("id").asString();
            for (String route : List.of(type, resource.get("type").asString())) {
                assertThat(unit.read(1, api.store().find(api.query(route), id)).get("data"))
                        .isEqualTo(resource);
            }
        }
    }

    @Test
    void aSubclassThatIsNotExposedIsServedAsItsSupertype() {
        JsonNode puppy =
                unit.read(1, api.store().find(api.query("animals"), "3")).get("data");

        assertThat(puppy.get("type").asString()).isEqualTo("dogs");
        assertThat(puppy.get("attributes").propertyNames()).containsExactlyInAnyOrder("name", "tricks");
    }

    @Test
    void aProxyOfASupertypeGetsItsConcreteTypeAndStaysUnloaded() {
        unit.inSession(session -> {
            Animal proxy = session.getReference(Animal.class, 2L);

            JsonNode cat = unit.read(1, api.using(session).document(proxy)).get("data");

            assertThat(cat.get("type").asString()).isEqualTo("cats");
            assertThat(cat.at("/attributes/lives").asInt()).isEqualTo(9);
            assertThat(Hibernate.isInitialized(proxy)).isFalse();
        });
    }

    @Test
    void aLoadedProxyOfASupertypeCostsNothing() {
        unit.inSession(session -> {
            Animal proxy = session.getReference(Animal.class, 1L);
            Hibernate.initialize(proxy);

            assertThat(unit.read(0, api.using(session).document(proxy))
                            .at("/data/attributes/tricks")
                            .asInt())
                    .isEqualTo(3);
        });
    }

    @Test
    void aLazyToOneOfASupertypeIsLinkedByItsConcreteType() {
        Keeper detached = unit.factory().fromTransaction(session -> session.find(Keeper.class, 1L));

        JsonNode keeper = unit.read(2, api.document(detached).include("favorite", "ride"));

        assertThat(keeper.at("/data/relationships/favorite/data/type").asString())
                .isEqualTo("cats");
        assertThat(keeper.at("/data/relationships/ride/data/type").asString()).isEqualTo("cars");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "cats, name, 'lives':1",
                "trucks, plate, 'axles':2",
                "cheques, memo, 'bank':'South'",
                "payments, memo, 'memo':'a'"
            })
    void aSubtypeIsCreatedChangedAndDeleted(String type, String inherited, String own) {
        Unit.create(api, type, "20", "'attributes':{" + own + "}");
        Unit.update(api, type, "20", "'attributes':{'" + inherited + "':'changed'}");

        JsonNode changed = unit.read(1, api.store().find(api.query(type), "20"));
        assertThat(changed.at("/data/attributes/" + inherited).asString()).isEqualTo("changed");
        api.store().delete(type, "20");
        assertThat(Unit.ids(unit.read(1, api.store().find(api.query(type))))).doesNotContain("20");
    }

    @Test
    void deletingASubtypeClearsTheJoinTableOfItsSupertype() {
        api.store().delete("trucks", "5");

        assertThat(unit.members(api, "keepers", "1", "vehicles")).containsExactly("4", "6");
    }
}

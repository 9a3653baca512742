package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.CountedSorts;
import dev.linkage.jsonapi.contract.Response;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** However a to-many is mapped, its counts and narrowed includes agree with its own route. */
class NarrowedMappingsTest {
    static Stream<Arguments> models() {
        return Stream.of(
                model(Theatre.class, Theatre::fill, HibernateAdapter::exposeAll),
                model(Club.class, Club::fill, HibernateAdapter::exposeAll),
                model(Depot.class, Depot::fill, HibernateAdapter::exposeAll),
                model(Household.class, Household::fill, adapter -> adapter.expose(Household.EXPOSED)),
                model(Library.class, Library::fill, HibernateAdapter::exposeAll));
    }

    private static Arguments model(
            Class<?> model, Consumer<EntityManager> fill, UnaryOperator<HibernateAdapter> exposure) {
        return Arguments.argumentSet(model.getSimpleName(), model, fill, exposure);
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyToManyAgreesWithItsOwnRoute(
            Class<?> model, Consumer<EntityManager> fill, UnaryOperator<HibernateAdapter> exposure) {
        Unit.onEachDatabase(model).forEach(unit -> {
            try (unit) {
                unit.reset(fill);
                HibernateAdapter adapter = exposure.apply(unit.adapter());
                assertThat(check(unit.client(adapter, api -> {}))).isPositive();
                // A computed attribute makes it select whole entities.
                check(unit.client(
                        adapter, api -> api.everyResource((name, type) -> type.attribute("computed", entity -> 1))));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("models")
    void everySharedCountSortsAsTheRoutesCount(
            Class<?> model, Consumer<EntityManager> fill, UnaryOperator<HibernateAdapter> exposure) {
        Unit.onEachDatabase(model).forEach(unit -> {
            try (unit) {
                unit.reset(fill);
                HibernateAdapter adapter = exposure.apply(unit.adapter());
                assertThat(new CountedSorts(unit.client(adapter, api -> {})).check())
                        .isPositive();
                new CountedSorts(unit.client(
                                adapter,
                                api -> api.everyResource((name, type) -> type.attribute("computed", entity -> 1))))
                        .check();
            }
        });
    }

    @Test
    void membersThatTheApplicationLoadedAreNarrowedAndGainNone() {
        Unit.onEachDatabase(Depot.class).forEach(unit -> {
            try (unit) {
                unit.reset(Depot::fill);
                JsonApi api = unit.api(unit.adapter().exposeAll());
                Query query = api.query("vans")
                        .include("parcels", "manifest")
                        .countMembers("parcels")
                        .sortMembersBy("parcels", "-label")
                        .sortMembersBy("manifest", "-label")
                        .limitMembers("manifest", 1);
                Depot.Van van = unit.factory().fromTransaction(session -> session.find(Depot.Van.class, 1));
                JsonNode whole = api.document(van).query(query).toTree().at("/data/relationships");
                van.parcels.removeIf(parcel -> parcel.label.equals("P2"));
                JsonNode fewer = api.document(van)
                        .query(query.membersMatching("parcels", "label==P*"))
                        .toTree()
                        .at("/data/relationships");

                assertThat(Unit.ids(whole.get("parcels"))).containsExactly("2", "1");
                assertThat(Unit.ids(whole.get("manifest"))).containsExactly("2");
                assertThat(Unit.ids(fewer.get("parcels"))).containsExactly("1");
                assertThat(fewer.at("/parcels/meta/total").asInt()).isEqualTo(1);
            }
        });
    }

    /** Returns how many owners it checked. */
    private static int check(Client client) {
        int checked = 0;
        for (TypeDescription type : client.api().types()) {
            for (FieldDescription field : type.fields()) {
                for (String id : field.isCountSortable()
                        ? client.get(type.name() + "?page[size]=3").ids()
                        : List.<String>of()) {
                    check(client, type.name(), id, field.name());
                    checked++;
                }
            }
        }
        return checked;
    }

    private static void check(Client client, String type, String id, String toMany) {
        String owner = type + "/" + Client.encode(id);
        List<String> members = client.get(owner + "/" + toMany).ids();
        List<String> descending = client.get(owner + "/" + toMany + "?sort=-id").ids();
        String narrowed = "%s?include=%2$s&page[%2$s][size]=1&page[%2$s][total]=true".formatted(owner, toMany);
        Response first = client.get(narrowed);

        assertThat(first.linkage(toMany))
                .as(narrowed)
                .isEqualTo(members.stream().limit(1).toList());
        assertThat(first.at("/data/relationships/" + toMany + "/meta/total").asInt())
                .as(narrowed)
                .isEqualTo(members.size());
        assertThat(client.get(narrowed + "&sort[%1$s]=-id&filter[%1$s][only]=id=null=false".formatted(toMany))
                        .linkage(toMany))
                .as(narrowed)
                .isEqualTo(descending.stream().limit(1).toList());
        assertThat(client.get("%s?sort=%2$s:count&filter=%2$s:count==%3$d".formatted(type, toMany, members.size()))
                        .ids())
                .as(narrowed)
                .contains(id);
    }
}

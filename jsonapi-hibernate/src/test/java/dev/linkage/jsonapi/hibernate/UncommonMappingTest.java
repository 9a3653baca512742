package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.hibernate.Unit.identifiers;
import static dev.linkage.jsonapi.hibernate.Unit.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.Depot.Route;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Identifier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@MethodSource("units")
class UncommonMappingTest {

    private final Unit unit;
    private final JsonApi api;

    UncommonMappingTest(Unit unit) {
        this.unit = unit;
        this.api = unit.api(unit.adapter().exposeAll());
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Depot.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(Depot::fill);
    }

    @Test
    void aReferenceToAUniqueKeyIsFollowedAndChangedFromEitherSide() {
        api.store().replace(new Identifier("parcels", "3"), "van", identifiers("vans", "1"));
        api.store().add(new Identifier("vans", "2"), "parcels", identifiers("parcels", "2"));

        assertThat(unit.members(api, "vans", "1", "parcels")).containsExactly("1", "3");
        assertThat(ids(unit.read(1, api.store().find(api.query("parcels").where("van", "2")))))
                .containsExactly("2");
    }

    @Test
    void aRestrictedCollectionAndAMapListTheirMembers() {
        assertThat(unit.members(api, "vans", "1", "later")).containsExactly("2");
        assertThat(unit.members(api, "vans", "1", "labels")).containsExactly("1", "2");
        assertThatThrownBy(() -> api.store().add(new Identifier("vans", "1"), "labels", identifiers("parcels", "3")))
                .isInstanceOfSatisfying(
                        JsonApiException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(403));
    }

    @Test
    void eagerCollectionsCostNoStatementForEachRow() {
        JsonNode vans = unit.read(2, api.store().find(api.query("vans")));

        assertThat(vans.at("/data/1/attributes/stops").toString()).isEqualTo("{\"north\":2}");
    }

    @Test
    void aOneToOneThatMovesIsNoOrphanButTheOneThatItReplacesIs() {
        api.store().replace(new Identifier("vans", "1"), "radio", identifiers("radios", "2"));

        JsonNode radios = unit.read(1, api.store().find(api.query("radios")));
        assertThat(ids(radios)).containsExactly("2");
        assertThat(radios.at("/data/0/relationships/van/data/id").asString()).isEqualTo("1");
    }

    @Test
    void deletingTheTargetOfAToOneRemovesItsJoinTableRows() {
        api.store().replace(new Identifier("parcels", "1"), "escort", identifiers("vans", "1"));
        api.store().delete("vans", "2");

        assertThat(ids(unit.read(1, api.store().find(api.query("parcels").where("escort", "1,2")))))
                .containsExactly("1");
    }

    @Test
    void aListWhoseMembersAreUniqueIsReordered() {
        api.store().replace(new Identifier("vans", "1"), "manifest", identifiers("parcels", "3", "2", "1"));
        api.store().delete("parcels", "2");

        assertThat(unit.members(api, "vans", "1", "manifest")).containsExactly("3", "1");
    }

    @Test
    void aNativeEnumIsSortedAndComparedInItsOwnOrder() {
        assumeTrue(unit.vendor() != Vendor.POSTGRESQL, "Hibernate stores it as text there");
        String change = unit.vendor() == Vendor.H2 ? "alter column urgency set data type" : "modify urgency";
        unit.execute("delete from manifest");
        unit.execute("update Parcel set urgency = null");
        unit.execute("alter table Parcel " + change + " enum('LOW', 'MEDIUM', 'HIGH')");
        unit.reset(Depot::fill);
        JsonApi altered = unit.api(unit.adapter().exposeAll());
        Query pressing =
                altered.query("parcels").where(dev.linkage.jsonapi.query.Filter.where("urgency", Operator.GT, "LOW"));

        assertThat(unit.walk(altered, altered.query("parcels").sortBy("-urgency")))
                .containsExactly("3", "2", "1");
        assertThat(unit.walk(altered, pressing)).containsExactly("2", "3");
    }

    @Test
    void aStatementThatRunsOutOfTimeIsStopped() {
        unit.inSession(session -> IntStream.range(0, 100).forEach(id -> {
            Route route = new Route();
            route.id = id;
            session.persist(route);
        }));
        JsonApi impatient = JsonApi.builder()
                .adapter(unit.adapter().exposeAll())
                .limits(Limits.defaults().with(Limit.STATEMENT_SECONDS, 1))
                .build();

        assertThatThrownBy(
                        () -> impatient.store().find(impatient.query("routes")).toJson())
                .isInstanceOfSatisfying(
                        JsonApiException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(503));
        assertThat(unit.openConnections()).isZero();
    }
}

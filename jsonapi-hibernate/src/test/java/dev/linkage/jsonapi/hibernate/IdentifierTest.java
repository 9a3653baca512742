package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.hibernate.Unit.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.hibernate.Theatre.Scan;
import dev.linkage.jsonapi.hibernate.Theatre.Ticket;
import dev.linkage.jsonapi.write.Identifier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@MethodSource("units")
class IdentifierTest {

    private static final String ONE = Theatre.FIRST.toString();
    private static final String TWO = Theatre.SECOND.toString();

    private final Unit unit;
    private final JsonApi api;

    IdentifierTest(Unit unit) {
        this.unit = unit;
        this.api = unit.api(unit.adapter().exposeAll());
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Theatre.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(Theatre::fill);
    }

    @ParameterizedTest
    @CsvSource({
        "plays, a/b c%d.é_~, tickets, play",
        "seats, A~_1_1, tickets, seat",
        "tickets, #, bookings, ticket",
        "tickets, #, stubs, ticket",
        "tickets, #, scans, ticket",
        "receipts, #, tickets, receipt",
        "bookings, #_Ann, scans, booking"
    })
    void anIdComesBackThroughLookupsFiltersAndLinkage(
            String type, String pattern, String referring, String relationship) {
        String id = pattern.replace("#", ONE);

        JsonNode found = unit.read(1, api.store().find(api.query(type), id));
        JsonNode referrers = unit.read(
                relationship.equals("receipt") ? 2 : 1,
                api.store().find(api.query(referring).where(relationship, id).include(relationship)));

        assertThat(found.at("/data/id").asString()).isEqualTo(id);
        assertThat(referrers
                        .at("/data/0/relationships/" + relationship + "/data/id")
                        .asString())
                .isEqualTo(id);
        assertThat(ids(referrers.get("included"))).containsExactly(id);
        assertThat(ids(unit.read(1, api.store().find(api.query(type).where("id", id)))))
                .containsExactly(id);
    }

    @Test
    void anIdIsPercentEncodedInLinks() {
        JsonNode play = unit.read(1, api.store().find(api.query("plays"), Theatre.ODD));

        assertThat(play.at("/data/links/self").asString()).endsWith("/plays/a%2Fb%20c%25d.%C3%A9_~");
    }

    @Test
    void compositeKeysCostAtMostOneStatementAHop() {
        JsonNode seats = unit.read(
                unit.vendor() == Database.Vendor.H2 ? 4 : 3,
                api.store().find(api.query("seats").include("tickets.scans.booking")));

        assertThat(ids(seats)).containsExactly("A~_1_1", "A~_1_2");
        assertThat(ids(seats.get("included")))
                .containsExactlyInAnyOrder(ONE, TWO, ONE + "_3", TWO + "_3", ONE + "_Ann", TWO + "_Ann");
    }

    @Test
    void aCompositeForeignKeyIsLinkageWithoutAJoin() {
        JsonNode ticket = unit.read(1, api.store().find(api.query("tickets"), TWO));

        assertThat(ticket.at("/data/relationships/seat/data/id").asString()).isEqualTo("A~_1_2");
        assertThat(unit.statements().get(0)).doesNotContain("join");
    }

    @Test
    void theCompositeIdOfAProxyIsReadWithoutLoadingIt() {
        unit.inSession(session -> {
            Scan scan = session.createSelectionQuery("from Scan order by id.ticket.id", Scan.class)
                    .list()
                    .get(0);

            JsonNode document = unit.read(0, api.using(session).document(scan));

            assertThat(document.at("/data/id").asString()).isEqualTo(ONE + "_3");
            assertThat(document.at("/data/relationships/booking/data/id").asString())
                    .isEqualTo(ONE + "_Ann");
        });
    }

    @ParameterizedTest
    @CsvSource({"seats, B~_2_9", "bookings, #_Bob", "stubs, #_8", "scans, #_4", "plays, x/y"})
    void aResourceWithAClientsIdIsCreatedChangedAndDeleted(String type, String pattern) {
        String id = pattern.replace("#", ONE);

        assertThat(Unit.create(api, type, id, "'attributes':{'note':'new'}")).isEqualTo(id);
        Unit.update(api, type, id, "'attributes':{'note':'changed'}");

        JsonNode changed = unit.read(1, api.store().find(api.query(type), id));
        assertThat(changed.at("/data/attributes/note").asString()).isEqualTo("changed");
        api.store().delete(type, id);
        assertThat(ids(unit.read(1, api.store().find(api.query(type))))).doesNotContain(id);
    }

    @Test
    void aSharedKeyComesFromTheRelationship() {
        api.store().delete("receipts", ONE);

        String id = Unit.create(
                api, "receipts", null, "'relationships':{'ticket':{'data':{'type':'tickets','id':'" + ONE + "'}}}");

        assertThat(id).isEqualTo(ONE);
    }

    @Test
    void joinTableRowsWithCompositeKeysAreAddedAndRemoved() {
        Identifier play = new Identifier("plays", Theatre.ODD);
        Unit.create(api, "seats", "B_1", "");
        Unit.create(api, "seats", "B_2", "");

        api.store().add(play, "reserved", Unit.identifiers("seats", "B_1", "B_2"));
        api.store().remove(play, "reserved", Unit.identifiers("seats", "A~_1_1"));
        api.store().delete("seats", "B_1");

        assertThat(unit.members(api, "plays", Theatre.ODD, "reserved")).containsExactly("A~_1_2", "B_2");
    }

    @Test
    void anEntityWithoutAnIdIsRefusedByTheNameOfItsClass() {
        assertThatThrownBy(() -> api.document(new Ticket()).toJson()).hasMessageContaining("Ticket");
    }
}

package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.hibernate.Unit.identifiers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.Verb;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Rules and locks, with the orphans and subtypes that only entities have. */
@ParameterizedClass
@MethodSource("units")
class GuardedWriteTest {

    private static final Identifier FERRY = new Identifier("boats", "1");

    private final Unit unit;

    GuardedWriteTest(Unit unit) {
        this.unit = unit;
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(GuardedWriteTest.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(session -> {});
        unit.execute("insert into Harbor (id) values (1)");
        unit.execute("insert into Flag (id) values (1), (2)");
        unit.execute("insert into Boat (DTYPE, id, name, harbor_id, flag_id) values ('Ferry', 1, 'Puffin', 1, 1)");
        unit.execute("insert into Cabin (id, ferry_id, place) values (1, 1, 0), (2, 1, 1)");
    }

    @Test
    void aHiddenRowIsNotDeletedAsAnOrphan() {
        Store store = guarded("flags", Access.where(Filter.eq("id", 2)));

        assertRefused(409, () -> store.replace(FERRY, "flag", identifiers("flags", "2")));
        assertThat(unit.query("select id from Flag order by id")).containsExactly("1", "2");
    }

    @Test
    void theCascadesOfASubtypeAreChecked() {
        Store store = guarded("cabins", Access.where(Filter.eq("id", 1)));

        assertRefused(409, () -> store.delete("harbors", "1"));
        assertRefused(409, () -> store.replace(new Identifier("harbors", "1"), "boats", List.of()));
        assertThat(unit.query("select id from Cabin")).hasSize(2);
    }

    @Test
    void aMemberThatLeavesItsOwnerIsNotDeletedWithoutTheRight() {
        guarded("cabins", Access.all().deny(Verb.DELETE)).replace(new Identifier("cabins", "1"), "ferry", List.of());

        assertThat(unit.query("select id, ferry_id from Cabin order by id")).containsExactly("1|null", "2|1");
    }

    @Test
    void aRelationshipThatASubtypeMakesReadOnlyIsSoThroughItsSupertype() {
        Store store = api(builder -> builder.resource("ferries", ferries -> ferries.readOnly("flag")))
                .store();

        assertRefused(403, () -> store.replace(FERRY, "flag", identifiers("flags", "2")));
    }

    @Test
    void anEndThatASubtypeMakesReadOnlyIsSoFromTheOtherEnd() {
        unit.execute("insert into Harbor (id) values (2)");
        Store store = api(builder -> builder.resource("ferries", ferries -> ferries.readOnly("harbor")))
                .store();

        assertRefused(403, () -> store.add(new Identifier("harbors", "2"), "boats", List.of(FERRY)));
    }

    @Test
    void aRowIsLockedWhenItsIdIsNotItsKey() {
        JsonApi api = api(builder -> builder.resource("boats", boats -> boats.id("name")));

        unit.counting(4, () -> Unit.update(api, "boats", "Puffin", ""));

        assertThat(unit.statements()).anyMatch(sql -> sql.matches("(?s).* for (no key )?update.*"));
    }

    private Store guarded(String type, Access access) {
        return api(builder ->
                        Client.openToAll(builder.resource(type, config -> config.access(String.class, any -> access))))
                .as("sailor")
                .store();
    }

    private JsonApi api(Consumer<JsonApiBuilder> configuration) {
        JsonApiBuilder builder = JsonApi.builder().adapter(unit.adapter().exposeAll());
        configuration.accept(builder);
        return builder.build();
    }

    private static void assertRefused(int status, Runnable write) {
        assertThatExceptionOfType(JsonApiException.class)
                .isThrownBy(write::run)
                .extracting(JsonApiException::status)
                .isEqualTo(status);
    }

    @Entity(name = "Harbor")
    static class Harbor {
        @Id
        Long id;

        @OneToMany(mappedBy = "harbor", orphanRemoval = true)
        List<Boat> boats = new ArrayList<>();
    }

    @Entity(name = "Boat")
    static class Boat {
        @Id
        Long id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Harbor harbor;

        @OneToOne(fetch = FetchType.LAZY, orphanRemoval = true)
        Flag flag;
    }

    @Entity(name = "Ferry")
    static class Ferry extends Boat {
        @OneToMany(mappedBy = "ferry", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn(name = "place")
        List<Cabin> cabins = new ArrayList<>();
    }

    @Entity(name = "Cabin")
    static class Cabin {
        @Id
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Ferry ferry;
    }

    @Entity(name = "Flag")
    static class Flag {
        @Id
        Long id;
    }
}

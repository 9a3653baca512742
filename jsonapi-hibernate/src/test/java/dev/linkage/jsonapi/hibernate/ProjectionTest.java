package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.TypeDescription;
import jakarta.persistence.EntityManager;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.Interceptor;
import org.hibernate.Session;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** An interceptor makes the adapter load entities, so each request can be answered in both ways. */
class ProjectionTest {

    private static final Set<String> UNSORTABLE = Set.of("address", "nicknames", "stops");

    static Stream<Arguments> models() {
        return Stream.of(
                Arguments.of(Theatre.class, (Consumer<EntityManager>) Theatre::fill),
                Arguments.of(Household.class, (Consumer<EntityManager>) Household::fill),
                Arguments.of(Library.class, (Consumer<EntityManager>) Library::fill),
                Arguments.of(Depot.class, (Consumer<EntityManager>) Depot::fill));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void columnsAndEntitiesGiveTheSameDocuments(Class<?> model, Consumer<EntityManager> fill) {
        Unit.onEachDatabase(model).forEach(unit -> {
            try (unit) {
                unit.reset(fill);
                JsonApi api = unit.api(unit.adapter().exposeAll());
                api.types().stream().flatMap(type -> queries(api, type)).forEach(query -> compare(unit, api, query));
            }
        });
    }

    private static Stream<Query> queries(JsonApi api, TypeDescription type) {
        Query all = api.query(type.name());
        return type.fields().stream()
                .flatMap(field -> Stream.concat(
                        field.target().stream().map(target -> all.include(field.name())),
                        field.isToMany() || UNSORTABLE.contains(field.name())
                                ? Stream.empty()
                                : Stream.of("", "-")
                                        .map(sign ->
                                                all.sortBy(sign + field.name()).pageSize(1))));
    }

    private static void compare(Unit unit, JsonApi api, Query query) {
        JsonNode projected = api.store().find(query).toTree();
        try (Session session =
                unit.factory().withOptions().interceptor(new Interceptor() {}).openSession()) {
            assertThat(api.using(session).store().find(query).toTree()).isEqualTo(projected);
            if (projected.at("/links/next").isString()) {
                Query second = query.after(Unit.nextCursor(projected));
                JsonNode next = api.store().find(second).toTree();
                session.clear();
                assertThat(next.get("data")).hasSize(1).isNotEqualTo(projected.get("data"));
                assertThat(api.using(session).store().find(second).toTree()).isEqualTo(next);
            }
        }
    }
}

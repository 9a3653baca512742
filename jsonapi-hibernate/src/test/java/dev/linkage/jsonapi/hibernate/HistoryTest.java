package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toMany;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Response;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.envers.AuditReader;
import org.hibernate.envers.AuditReaderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Versions, and what listeners are told. */
class HistoryTest {
    private static final Map<String, Object> ENVERS = Map.of("hibernate.integration.envers.enabled", true);

    static Stream<Unit> audited() {
        return Unit.onEachDatabase(Archive.class, ENVERS);
    }

    static Stream<Unit> plain() {
        return Unit.onEachDatabase(Archive.class);
    }

    static Stream<Unit> enhanced() throws ClassNotFoundException {
        Class<?> model = EnhancingLoader.enhance(Archive.class);
        assertThat(model.getDeclaredClasses()).anyMatch(SelfDirtinessTracker.class::isAssignableFrom);
        return Unit.onEachDatabase(
                model,
                Map.of(
                        "hibernate.integration.envers.enabled",
                        true,
                        "hibernate.classLoaders",
                        List.of(model.getClassLoader())));
    }

    @ParameterizedTest
    @MethodSource("audited")
    void enversGetsTheTrueHistoryOfAManyToMany(Unit unit) {
        Client client = withPaper(unit);
        client.post("papers/1/relationships/labels", many("labels", 2));
        client.delete("papers/1/relationships/labels", many("labels", 1));
        client.post("labels/3/relationships/papers", many("papers", 1));
        client.patch("papers/1/relationships/labels", many("labels", 1, 3));
        client.delete("labels/3");

        unit.inSession(session -> {
            AuditReader history = AuditReaderFactory.get(session);
            assertThat(history.getRevisions(Archive.Paper.class, 1L).stream()
                            .map(revision -> history.find(Archive.Paper.class, 1L, revision).labels.stream()
                                    .map(Archive.Label::id)
                                    .sorted()
                                    .toList()))
                    .hasToString("[[1], [1, 2], [2], [2, 3], [1, 3], [1]]");
        });
    }

    @ParameterizedTest
    @MethodSource({"plain", "audited", "enhanced"})
    void aVersionRisesOnceForAWrite(Unit unit) {
        Client client = withPaper(unit);
        List<Supplier<Response>> writes = List.of(
                () -> client.patch(
                        "papers/1",
                        resource(
                                "papers",
                                1,
                                "'title': 'New'",
                                toMany("labels", "labels", 2, 3),
                                toMany("reviewers", "labels", 3, 1))),
                () -> client.patch(
                        "papers/1",
                        resource(
                                "papers",
                                1,
                                "",
                                toMany("labels", "labels", 2),
                                toMany("reviewers", "labels", 2, 1, 3))),
                () -> client.patch("papers/1/relationships/reviewers", many("labels", 1, 2, 3)),
                () -> client.post("labels/1/relationships/papers", many("papers", 1)),
                () -> client.patch("papers/1", resource("papers", 1, "'title': 'Newer'")));
        int version = 0;
        assertThat(unit.query("select version from Paper")).containsExactly("0");
        for (Supplier<Response> write : writes) {
            assertThat(write.get().status()).isLessThan(300);
            assertThat(unit.query("select version from Paper")).containsExactly(String.valueOf(++version));
        }
    }

    @ParameterizedTest
    @MethodSource({"plain", "enhanced"})
    void aStampedMemberIsWrittenOnce(Unit unit) {
        withPaper(unit);
        unit.execute("insert into Remark (id, version) values (1, 0)");
        unit.client(builder -> builder.resource(
                        "remarks", remarks -> remarks.beforeWrite(change -> change.set("editor", "me"))))
                .post("papers/1/relationships/remarks", many("remarks", 1));

        assertThat(unit.query("select paper_id, editor, version from Remark")).containsExactly("1|me|1");
    }

    @ParameterizedTest
    @MethodSource({"plain", "enhanced"})
    void aConvertedValueThatWasNotSentKeepsItsBytes(Unit unit) {
        Client client = withPaper(unit);
        unit.execute("update Paper set notes = ' spaced'");

        client.patch("papers/1", resource("papers", 1, "'title': 'New'"));

        assertThat(unit.query("select title, notes, version from Paper")).containsExactly("New| spaced|1");
    }

    @ParameterizedTest
    @MethodSource("plain")
    void theApplicationsOwnUpdatesAreAsBefore(Unit unit) {
        withPaper(unit);

        unit.counting(2, () -> unit.inSession(session -> session.find(Archive.Paper.class, 1L).title = "Own"));

        assertThat(unit.statements().get(1)).contains("notes=?");
    }

    @ParameterizedTest
    @MethodSource("plain")
    void aMappedCascadeKeepsToTheLimits(Unit unit) {
        Client client = withPaper(unit);
        IntStream.range(0, 30)
                .forEach(id -> unit.execute("insert into Remark (id, version, paper_id) values (" + id + ", 0, 1)"));

        for (Limits tight : List.of(
                Limits.defaults().with(Limit.RESOURCES, 20), Limits.defaults().with(Limit.LOADED_BYTES, 10_000))) {
            assertThat(unit.client(builder -> builder.limits(tight))
                            .delete("papers/1")
                            .status())
                    .isEqualTo(400);
        }
        assertThat(unit.query("select id from Remark")).hasSize(30);
        assertThat(client.delete("papers/1").status()).isEqualTo(204);
    }

    private static Client withPaper(Unit unit) {
        Client client = unit.client(builder -> builder.replaceToManys(true));
        IntStream.rangeClosed(1, 3).forEach(id -> client.post("labels", resource("labels", id, "")));
        assertThat(client.post("papers", resource("papers", 1, "", toMany("labels", "labels", 1)))
                        .status())
                .isEqualTo(201);
        return client;
    }
}

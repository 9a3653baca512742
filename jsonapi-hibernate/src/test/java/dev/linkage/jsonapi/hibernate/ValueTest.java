package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.hibernate.Unit.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.contract.Warnings;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.Laboratory.Dose;
import dev.linkage.jsonapi.hibernate.Laboratory.Flask;
import dev.linkage.jsonapi.hibernate.Laboratory.Freezer;
import dev.linkage.jsonapi.hibernate.Laboratory.Gauge;
import dev.linkage.jsonapi.hibernate.Laboratory.Probe;
import dev.linkage.jsonapi.hibernate.Laboratory.Sample;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

@ParameterizedClass
@MethodSource("units")
class ValueTest {

    private final Unit unit;
    private final HibernateAdapter adapter;
    private final JsonApi api;

    ValueTest(Unit unit) {
        this.unit = unit;
        this.adapter = unit.adapter().expose(Sample.class, Flask.class, Probe.class, Gauge.class, Dose.class);
        this.api = unit.api(adapter);
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Laboratory.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(Laboratory::fill);
    }

    private JsonNode attributes(Query query) {
        return unit.read(1, api.store().find(query)).at("/data/0/attributes");
    }

    private long entitiesLoadedBy(Query query) {
        unit.factory().getStatistics().clear();
        attributes(query);
        return unit.factory().getStatistics().getEntityLoadCount();
    }

    @Test
    void valuesAreExactAndJacksonAnnotationsHold() {
        String json = api.store().find(api.query("samples"), "1").toJson();

        assertThat(json)
                .contains("\"caption\":\"École 100%_!\\\\\"", "\"weight\":0.0060,", "\"atoms\":9007199254740993,")
                .contains("\"taken\":\"2020-02-29T10:15:30.123456Z\"", "\"bytes\":\"AP8=\"", "\"readings\":[3,1]")
                .contains("\"notes\":{\"a\":[1]}", "\"due\":\"29.02.2020\"", "\"code\":\"5\"")
                .doesNotContain("secret", "hidden");
        unit.inSession(session -> assertThat(unit.read(
                                1, api.using(session).document(session.getReference(Sample.class, 1)))
                        .get("data"))
                .isEqualTo(api.using(session)
                        .document(session.find(Sample.class, 1))
                        .toTree()
                        .get("data")));
    }

    @Test
    void valuesSurviveAWrite() {
        JsonNode sent = attributes(api.query("samples"));
        byte[] body = ("{\"data\":{\"type\":\"samples\",\"id\":\"2\",\"attributes\":"
                        + sent.toString().replace("\"5\"", "5") + "}}")
                .getBytes(java.nio.charset.StandardCharsets.UTF_8);

        api.store().create(api.reader().create("samples", body));

        assertThat(attributes(api.query("samples").where("id", "2"))).isEqualTo(sent);
    }

    @Test
    void theUsersMapperWritesTheValues() {
        JsonMapper mapper = JsonMapper.builder()
                .addModule(new SimpleModule().addSerializer(Long.class, ToStringSerializer.instance))
                .build();
        JsonApi mapped = JsonApi.builder().mapper(mapper).adapter(adapter).build();

        JsonNode sample = unit.read(1, mapped.store().find(mapped.query("samples"), "1"));

        assertThat(sample.at("/data/attributes/atoms").stringValue()).isEqualTo("9007199254740993");
    }

    @Test
    void anIgnoredPropertyCannotBeFilteredSortedOrWritten() {
        assertThatThrownBy(() -> api.query("samples").where("secret", "hidden")).isInstanceOf(JsonApiException.class);
        assertThatThrownBy(() -> api.query("samples").sortBy("secret")).isInstanceOf(JsonApiException.class);
        assertThatThrownBy(() -> Unit.update(api, "samples", "1", "'attributes':{'secret':'x'}"))
                .isInstanceOf(JsonApiException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"notes", "readings"})
    void jsonAndArraysHaveNoOrder(String attribute) {
        assertThatThrownBy(() -> api.query("samples").sortBy(attribute)).isInstanceOf(JsonApiException.class);
    }

    @ParameterizedTest
    @CsvSource({"éCOLE, 1", "ÉCOLE, 1", "ecole, 0", "0%_!\\, 1", "1%0, 0", "c_le, 0"})
    void containsTakesLiteralTextInAnyCase(String text, int matches) {
        Query query = api.query("samples").where(Filter.where("caption", Operator.CONTAINS, text));

        assertThat(ids(unit.read(1, api.store().find(query)))).hasSize(matches);
    }

    @Test
    void entitiesAreLoadedOnlyWhereTheirCodeHasASay() {
        assertThat(entitiesLoadedBy(api.query("samples"))).isZero();
        assertThat(entitiesLoadedBy(api.query("flasks"))).isZero();
        assertThat(entitiesLoadedBy(api.query("probes").fields("probes", "size")))
                .isZero();
        assertThat(attributes(api.query("probes")).get("serial").asString()).isEqualTo("abc...");
        assertThat(attributes(api.query("gauges")).get("unit").asString()).isEqualTo("bar");
    }

    @Test
    void aValueIsWrittenThroughItsSetter() {
        Unit.update(api, "probes", "1", "'attributes':{'serial':'xyz789'}");

        assertThat(attributes(api.query("probes")).get("serial").asString()).isEqualTo("XYZ...");
    }

    @Test
    void aProxyGivesItsIdWithoutLoadingUnderEitherAccess() {
        unit.inSession(session -> {
            Probe probe = session.getReference(Probe.class, 1);
            Flask flask = session.getReference(Flask.class, 1);

            assertThat(ids(unit.read(
                            0,
                            api.using(session).collection(List.of(probe, flask)).identifiers())))
                    .containsExactly("1", "1");
            assertThat(unit.read(1, api.using(session).document(flask))
                            .at("/data/attributes/content")
                            .asString())
                    .isEqualTo("water");
            Hibernate.initialize(probe);
            assertThat(unit.read(0, api.using(session).document(probe))
                            .at("/data/relationships/flask/data/id")
                            .asString())
                    .isEqualTo("1");
            assertThat(Hibernate.isInitialized(flask)).isFalse();
        });
    }

    @Test
    void theRealColumnsSetTheLimits() {
        String id = Unit.create(
                api, "doses", null, "'attributes':{'drug':'abc','amount':0.125,'leaflet':'" + "x".repeat(400) + "'}");
        JsonNode dose = attributes(api.query("doses").where("id", id));
        assertThat(dose.toString()).contains("\"amount\":0.125", "\"drops\":1", "\"created\":\"2");

        assertThatThrownBy(() -> Unit.create(
                        api, "doses", null, "'attributes':{'amount':0.1255,'given':'10:00:00.5','drops':40000}"))
                .isInstanceOfSatisfying(
                        JsonApiException.class,
                        refusal -> assertThat(refusal.errors())
                                .extracting(
                                        error -> error.status() + error.detail().orElseThrow())
                                .hasSize(4)
                                .allMatch(error -> error.startsWith("422")));
        assertThatThrownBy(() -> Unit.update(api, "doses", id, "'attributes':{'drug':'abc '}"))
                .isInstanceOf(JsonApiException.class);
        assertThatThrownBy(() -> Unit.update(api, "doses", id, "'attributes':{'created':'2001-01-01T00:00:00Z'}"))
                .isInstanceOfSatisfying(
                        JsonApiException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(403));
    }

    @Test
    void whatIsNotSupportedIsReportedAtStartUpWithARemedy() {
        assertThatThrownBy(() -> unit.api(adapter.expose(String.class)))
                .hasMessageContaining("java.lang.String is not an entity");
        assertThat(String.join("\n", Warnings.during(() -> unit.api(adapter.expose(Freezer.class)))))
                .contains(
                        "Freezer.dump is left out, since it is a JDBC locator",
                        "declare it as byte[]",
                        "Freezer.slot.flask is left out")
                .doesNotContain("ignored");
    }
}

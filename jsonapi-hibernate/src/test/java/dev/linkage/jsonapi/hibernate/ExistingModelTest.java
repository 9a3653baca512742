package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.contract.Warnings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What works on entities that were written without Linkage in mind. */
class ExistingModelTest {
    private static final String MEMO = "aaaaaaaa-0000-4000-8000-00000000000b";

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Accounts.class)
                .peek(unit -> unit.execute(
                        "insert into Country values (1)",
                        "insert into Account (id, name, password, city, country_id, roles, tier) values (1, 'Ada', 'stored', 'Oslo', 1, 'a,b', 0)",
                        "insert into former_address (Account_id, city, country_id) values (1, 'Bergen', 1)"));
    }

    @ParameterizedTest
    @MethodSource("units")
    void aWriteOnlyAttributeIsStoredAndNeverShown(Unit unit) {
        Client client = unit.client(builder -> builder.resource(
                "accounts",
                type -> type.writeOnly("password", String.class, text -> "#" + text.length())
                        .writeOnly("name")));
        Client plain = unit.client(builder -> {});

        assertThat(plain.post("accounts", resource("accounts", 2, "'password': 'secret'"))
                        .body())
                .contains("\"id\":\"2\"")
                .doesNotContain("secret", "password");
        assertThat(client.post(
                                "accounts",
                                resource("accounts", 3, "'password': '" + "x".repeat(300) + "', 'name': 'Bo'"))
                        .body())
                .doesNotContain("Bo", "#");
        assertThat(plain.patch("accounts/1", resource("accounts", 1, "'password': 'q7z'"))
                        .body())
                .contains("422", "/data/attributes/password")
                .doesNotContain("q7z");
        assertThat(unit.query("select name, password from Account order by id"))
                .containsExactly("Ada|stored", "null|secret", "Bo|#300");
        assertThat(Stream.of("filter[password]=stored", "sort=password", "fields[accounts]=password")
                        .map(query -> plain.get("accounts?" + query).status()))
                .containsOnly(400);
    }

    @ParameterizedTest
    @MethodSource("units")
    void constraintsThatDescribeAHashHoldForTheHash(Unit unit) {
        Client client = unit.client(builder -> builder.resource(
                "accounts",
                type -> type.rename("pinHash", "pin")
                        .writeOnly("pinHash", String.class, pin -> "hash:" + pin.length())));

        client.patch("accounts/1", resource("accounts", 1, "'pin': '1234'"));

        assertThat(unit.query("select pinHash from Account")).containsExactly("hash:4");
    }

    @ParameterizedTest
    @MethodSource("units")
    void objectIdsAndAMarkOnAGetterLeaveAnEntityWritable(Unit unit) {
        Response created = unit.client(builder -> {})
                .post(
                        "devices",
                        resource("devices", 1, "'label': 'Phone', 'secret': 'q7z'", toOne("holder", "accounts", 1)));

        assertThat(created.body()).contains("Phone").doesNotContain("secret");
        assertThat(unit.query("select label, secret, account_id from Device")).containsExactly("Phone|q7z|1");
    }

    @ParameterizedTest
    @MethodSource("units")
    void aBackReferenceComesBackOnlyByConfiguration(Unit unit) {
        String body = resource("memos", MEMO, "", toOne("account", "accounts", 1));
        Client usual = unit.client(builder -> {});
        assertThat(usual.post("memos", body).status()).isEqualTo(400);
        assertThat(usual.api().type("memos").orElseThrow().missingOnCreate()).containsExactly("account");

        assertThat(unit.client(builder -> builder.backReferences(true))
                        .post("memos", body)
                        .linkage("account"))
                .containsExactly("1");
        Client shown = unit.client(builder -> builder.resource("memoes", type -> type.show("account")));
        assertThat(shown.get("memoes/" + MEMO.toUpperCase(Locale.ROOT)).linkage("account"))
                .containsExactly("1");
        assertThat(shown.patch("memos/" + MEMO.toUpperCase(Locale.ROOT), resource("memoes", MEMO, ""))
                        .at("/data/type")
                        .asString())
                .isEqualTo("memos");
    }

    @ParameterizedTest
    @MethodSource("units")
    void anAssociationInAnEmbeddableIsLeftOutAndLeftAlone(Unit unit) {
        assertThat(Warnings.during(() -> unit.client(builder -> {})))
                .anyMatch(line -> line.startsWith("Account.address.country is left out"));
        Client client = unit.client(builder -> {});

        assertThat(client.get("accounts/1").body())
                .contains("{\"city\":\"Oslo\"}", "[{\"city\":\"Bergen\"}]")
                .doesNotContain("country");
        assertThat(client.patch("accounts/1", resource("accounts", 1, "'address': {'country': null}"))
                        .status())
                .isEqualTo(422);
        assertThat(client.patch("accounts/1", resource("accounts", 1, "'former': []"))
                        .status())
                .isEqualTo(403);
        client.patch("accounts/1", resource("accounts", 1, "'address': {'city': 'Rome'}"));
        assertThat(unit.query("select city, country_id from Account")).containsExactly("Rome|1");
        client.patch("accounts/1", resource("accounts", 1, "'address': null"));
        assertThat(unit.query("select city, country_id from Account")).containsExactly("null|1");
    }

    @ParameterizedTest
    @MethodSource("units")
    void accessorsMayHaveAnotherTypeThanTheirFieldAndMayRefuse(Unit unit) {
        Client client = unit.client(
                builder -> builder.resource("accounts", type -> type.writable("roles", "tier", "nick", "name")));

        Response changed = client.patch(
                "accounts/1",
                resource("accounts", 1, "'roles': ['c', 'd'], 'tier': 'PAID', 'nick': 'A', 'login': 'Ann'"));

        assertThat(changed.at("/data/attributes").toString())
                .contains("\"roles\":[\"c\",\"d\"]", "\"tier\":\"PAID\"", "\"nick\":\"A\"");
        assertThat(unit.query("select roles, tier, nick, name from Account")).containsExactly("c,d|1|A|Ann");
        assertThat(client.get("accounts?filter[name]=Ann").ids())
                .as("a busy setter masks nothing")
                .containsExactly("1");
        for (String refused : List.of("null", "' '")) {
            assertThat(client.patch("accounts/1", resource("accounts", 1, "'nick': " + refused))
                            .pointers())
                    .containsExactly("/data/attributes/nick");
        }
    }

    @ParameterizedTest
    @MethodSource("units")
    void whatSqlCanCompareIsFilteredAndSorted(Unit unit) {
        Client client = unit.client(builder -> {});
        client.post(
                "accounts",
                resource("accounts", 2, "'credit': 9, 'idle': 'PT2H', 'seen': '2026-01-01T12:00:00+05:00'"));
        client.post("accounts", resource("accounts", 3, "'credit': 4, 'idle': 'PT1M', 'seen': '2026-01-01T08:00:00Z'"));

        assertThat(client.get("accounts?filter[credit]=4").ids()).containsExactly("3");
        assertThat(client.get("accounts?filter[idle][gt]=PT1M").ids()).containsExactly("2");
        assertThat(client.get("accounts?filter[seen]=2026-01-01T07:00:00Z").ids())
                .containsExactly("2");
        Map.of("credit", "321", "idle", "321", "seen", "231")
                .forEach((sort, expected) -> assertThat(
                                client.follow("accounts?page[size]=1&sort=" + sort, "next").stream()
                                        .map(page -> page.ids().get(0))
                                        .collect(Collectors.joining()))
                        .isEqualTo(expected));
    }

    @ParameterizedTest
    @MethodSource("units")
    void eachPartOfACompositeIdIsFilteredAndSorted(Unit unit) {
        Client client = unit.client(builder -> {});
        Stream.of("1_fr", "2_en", "10_fr").forEach(id -> client.post("captions", resource("captions", id, "")));

        assertThat(client.get("captions?filter[id.language-code]=fr").ids()).containsExactly("1_fr", "10_fr");
        assertThat(client.follow("captions?sort=-id.product&page[size]=1", "next"))
                .flatMap(Response::ids)
                .containsExactly("10_fr", "2_en", "1_fr");
        assertThat(client.get("captions?sort=id.language").body()).contains("id.language-code");
    }

    @Test
    void anotherVersionOfHibernateGetsOneLine() {
        assertThatThrownBy(() -> HibernateVersion.check("6.6.53.Final"))
                .hasMessageContaining("7.2 to 7.4, but this is 6.6.53.Final");
        assertThat(Warnings.during(() ->
                        Stream.of("7.2.0.Final", "7.4.17.Final", "8.0.0.Final").forEach(HibernateVersion::check)))
                .singleElement()
                .asString()
                .contains("8.0.0");
    }
}

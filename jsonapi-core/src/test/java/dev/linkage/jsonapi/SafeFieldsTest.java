package dev.linkage.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Warnings;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.text.SensitiveNames;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.json.bind.annotation.JsonbTransient;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a plain class serves and accepts when nobody has configured it. */
class SafeFieldsTest {
    record Settings(String theme, String apiToken) {}

    record Account(
            long id,
            String name,
            String passwordHash,
            Settings settings,
            Map<String, Settings> byDevice,
            Object extra) {}

    record ApiKey(long id, String label, String code) {}

    record Member(long id, String name, String role, boolean admin) {}

    record Badge(long id, @JsonIgnoreProperties("name") Member holder) {}

    record Team(long id, String name, List<Member> members) {}

    public static class Review {
        public long id = 1;
        public String text = "fine";

        public String getSigner() {
            return "HUSH";
        }
    }

    public static class AnonymousReview extends Review {
        @JsonIgnore
        @Override
        public String getSigner() {
            return super.getSigner();
        }
    }

    public static class Wallet {
        private long id = 1;
        private String label = "old";
        private long balance = 5;

        public long getId() {
            return id;
        }

        public String getLabel() {
            return label;
        }

        public void setLabel(String label) {
            this.label = label;
        }

        public long getBalance() {
            return balance;
        }
    }

    public static class Payee {
        public long id = 1;
        public String name = "shown";

        @JsonbTransient
        public String remark = "HUSH";

        @com.fasterxml.jackson.databind.annotation.JsonSerialize(
                using = com.fasterxml.jackson.databind.ser.std.NullSerializer.class)
        public String iban = "HUSH";
    }

    record Payment(long id, Payee payee) {}

    record Birth(
            long id,
            @JsonFormat(pattern = "yyyy") LocalDate year,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day) {}

    private static final Settings SETTINGS = new Settings("dark", "HUSH");
    private static final Account ACCOUNT =
            new Account(1, "first", "HUSH", SETTINGS, Map.of("phone", SETTINGS), List.of(SETTINGS));

    private static <T> JsonApi api(Class<T> type, Consumer<ResourceConfig<T>> configuration) {
        return JsonApi.builder().links(false).resource(type, configuration).build();
    }

    private static byte[] body(String type, String members) {
        return ("{'data': {'type': '" + type + "', 'id': '1', " + members + "}}")
                .replace('\'', '"')
                .getBytes(UTF_8);
    }

    private static JsonApiException refusalOf(Supplier<?> work) {
        return catchThrowableOfType(JsonApiException.class, work::get);
    }

    @ParameterizedTest
    @CsvSource({
        "User, passwordHash, true", "users, PASSWORD, true", "User, encryptedpassword, true", "User, resetToken, true",
        "Source, connectionString, true", "grants, authorization_code, true", "hosts, tls_psk, true",
                "ApiKey, code, true",
        "api_keys, key_hash, true", "Token, value, true", "django_session, session_data, true", "User, sessionId, true",
        "Client, clientSecret, true", "User, OTPSeed, true", "Realm, otpPolicyDigits, false",
                "Realm, otpPolicyAlgorithm, false",
        "Realm, passwordPolicy, false", "Client, tokenUrl, false", "ApiKey, label, false", "Country, code, false",
        "Setting, value, false", "Trip, passengers, false", "Office, secretary, false", "token_types, code, false",
        "training_sessions, code, false"
    })
    void aSecretIsJudgedByItsNameAndItsType(String type, String field, boolean secret) {
        assertThat(SensitiveNames.isSecret(type, field, String.class)).isEqualTo(secret);
    }

    @Test
    void aSecretIsLeftOutAtAnyDepthUntilItIsShown() {
        JsonApi api = api(Account.class, type -> {});

        assertThat(api.document(ACCOUNT).toJson()).contains("first", "dark").doesNotContain("HUSH");
        assertThat(new String(api.json(Map.of("account", ACCOUNT)), UTF_8)).doesNotContain("passwordHash", "settings");
        assertThat(refusalOf(() -> api.query("accounts")
                                .where("password-hash", "x")
                                .type())
                        .status())
                .isEqualTo(400);
        assertThat(refusalOf(() -> api.reader()
                                .update("accounts", "1", body("accounts", "'attributes': {'password-hash': 'x'}")))
                        .status())
                .isEqualTo(400);
        assertThat(api(Account.class, type -> type.show("passwordHash", "settings.apiToken"))
                        .document(ACCOUNT)
                        .toData()
                        .path("attributes"))
                .hasToString(
                        "{'name':'first','password-hash':'HUSH','settings':{'theme':'dark','apiToken':'HUSH'},'by-device':{'phone':{'theme':'dark'}},'extra':[{'theme':'dark'}]}"
                                .replace('\'', '"'));
        assertThat(api(ApiKey.class, type -> {})
                        .document(new ApiKey(1, "mine", "HUSH"))
                        .toJson())
                .contains("mine")
                .doesNotContain("HUSH");
    }

    @Test
    void startUpNamesWhatIsLeftOutAndTheLineThatBringsItBack() {
        assertThat(Warnings.during(() -> api(Account.class, type -> {})))
                .singleElement()
                .asString()
                .contains("passwordHash (looks like a secret)", "settings.apiToken", "byDevice.apiToken", "show(...)");
    }

    @Test
    void aValueThatHasASecretIsNotReplaced() {
        ResourceInput input = api(Account.class, type -> {})
                .reader()
                .update("accounts", "1", body("accounts", "'attributes': {'settings': {'theme': 'light'}}"));

        assertThat(refusalOf(() -> input.applyTo(ACCOUNT))).hasMessageContaining("show(...)");
    }

    @Test
    void anEntryOfAMapIsJudgedByItsKey() {
        JsonApi api = JsonApi.builder().mapResource("users", type -> {}).build();

        assertThat(api.document(Map.of("id", 1, "name", "first", "password_hash", "HUSH"))
                        .toJson())
                .contains("first")
                .doesNotContain("HUSH");
    }

    @Test
    void aClientOfAnotherServerStillSendsAndReadsEveryField() {
        JsonApi api =
                JsonApi.builder().resource(Account.class).resource(Member.class).build();
        Account account = new Account(1, "first", "hash", SETTINGS, null, null);

        assertThat(new String(api.bodyToCreate(new Member(1, "first", "chair", true)), UTF_8))
                .contains("chair", "admin");
        assertThat(api.read(api.bodyToCreate(account, "id", "name", "password-hash", "settings"))
                        .one(Account.class))
                .contains(account);
    }

    @Test
    void whatARelationshipLeavesOutIsLeftOut() {
        JsonApi api =
                JsonApi.builder().resource(Badge.class).resource(Member.class).build();

        assertThat(api.document(new Badge(1, new Member(1, "HUSH", "chair", false)))
                        .include("holder")
                        .toJson())
                .contains("chair")
                .doesNotContain("HUSH");
    }

    @Test
    void whatAnotherMapperHidesIsLeftOut() {
        assertThat(api(Payee.class, type -> {}).document(new Payee()).toJson())
                .contains("shown")
                .doesNotContain("HUSH");
        assertThat(api(Payment.class, type -> {})
                        .document(new Payment(1, new Payee()))
                        .toJson())
                .contains("shown")
                .doesNotContain("HUSH");
    }

    @Test
    void whatASubclassHidesIsLeftOutOfItsObjects() {
        JsonApi api = api(Review.class, type -> {});
        Review anonymous = new AnonymousReview();
        anonymous.id = 2;
        List<Review> both = List.of(new Review(), anonymous);

        assertThat(api.document(anonymous).toJson()).contains("fine").doesNotContain("HUSH");
        assertThat(api.collection(both).toJson()).containsOnlyOnce("HUSH");
        assertThat(api.select(api.query("reviews").where("signer", "HUSH"), both)
                        .toData())
                .hasSize(1);
    }

    @Test
    void aFormatThatDropsAFieldIsAMask() {
        Query births = api(Birth.class, type -> {}).query("births");

        assertThat(births.sortBy("day").sort()).containsExactly("day");
        assertThat(refusalOf(() -> births.sortBy("year").sort()).status()).isEqualTo(400);
    }

    @Test
    void aPrivilegeIsReadOnlyUntilItIsListed() {
        Member member = new Member(1, "first", "user", false);
        BiFunction<JsonApi, String, Member> change = (api, attributes) -> api.reader()
                .update("members", "1", body("members", "'attributes': {" + attributes + "}"))
                .applyTo(member);
        JsonApi usual = api(Member.class, type -> {});
        JsonApi listed = api(Member.class, type -> type.writable("role"));

        assertThat(change.apply(usual, "'name': 'new', 'role': 'user'").name()).isEqualTo("new");
        assertThat(refusalOf(() -> change.apply(usual, "'role': 'chair'"))).hasMessageContaining("writable(...)");
        assertThat(refusalOf(() -> change.apply(usual, "'admin': true")).status())
                .isEqualTo(403);
        assertThat(change.apply(listed, "'role': 'chair'").role()).isEqualTo("chair");
        assertThat(refusalOf(() -> change.apply(listed, "'name': 'new'")).status())
                .isEqualTo(403);
    }

    @Test
    void noUpdateChangesAFieldThatLacksTheSetterWhichOthersHave() {
        BodyReader reader = api(Wallet.class, type -> {}).reader();

        assertThat(reader.update("wallets", "1", body("wallets", "'attributes': {'label': 'new', 'balance': 5}"))
                        .applyTo(new Wallet())
                        .getLabel())
                .isEqualTo("new");
        assertThat(refusalOf(() -> reader.update("wallets", "1", body("wallets", "'attributes': {'balance': 9}"))
                        .applyTo(new Wallet())))
                .hasMessageContaining("writable(...)");
    }

    @Test
    void aBodyAddsMembersToAnObjectButRemovesNone() {
        BodyReader reader = JsonApi.builder()
                .resource(Team.class)
                .resource(Member.class)
                .build()
                .reader();
        Function<Identifier, Member> finder = member -> new Member(Long.parseLong(member.id()), "any", "user", false);
        Team team = new Team(1, "first", List.of(finder.apply(new Identifier("members", "1"))));
        Function<String, Team> change = members -> reader.update(
                        "teams", "1", body("teams", "'relationships': {'members': {'data': [" + members + "]}}"))
                .applyTo(team, finder);

        assertThat(change.apply("{'type': 'members', 'id': '1'}, {'type': 'members', 'id': '2'}")
                        .members())
                .hasSize(2);
        assertThat(refusalOf(() -> change.apply("{'type': 'members', 'id': '2'}")))
                .hasMessageContaining("replaceable(\"members\")");
    }

    @Test
    void aTotalThatMayCountHiddenRowsIsLeftOut() {
        JsonApi api = api(Member.class, type -> type.access(String.class, me -> Access.where(Filter.eq("name", me))))
                .as("first");

        assertThat(api.page(api.query("members").withTotal(), List.of(new Member(1, "first", "user", false)), 10)
                        .toTree()
                        .has("meta"))
                .isFalse();
    }
}

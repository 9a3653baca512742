package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.linkage.jsonapi.ResourceConfig;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Client;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is served and written of entities that nobody has configured. */
class SafeEntitiesTest {
    @Embeddable
    public static class Login {
        public String name;
        public String passwordHash;
    }

    @Entity(name = "Wallet")
    public static class Wallet {
        @Id
        private Long id;

        private String label;
        private long balance;

        @SuppressWarnings("UnusedVariable") // Only Hibernate reads it.
        private String staffRemark;

        private String cardNumber;
        private String story;
        private String pin;

        @Embedded
        public Login login;

        @Column(name = "bank_id")
        public Long bankId;

        @ManyToOne
        @JoinColumn(name = "bank_id", insertable = false, updatable = false)
        public Bank bank;

        public Long getId() {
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

        public String getCardNumber() {
            return cardNumber == null ? null : cardNumber.substring(4);
        }

        public String getPin() {
            return pin == null ? null : "****";
        }

        public String getStory() {
            return story == null ? null : story.substring(0, 1);
        }
    }

    @Entity(name = "Bank")
    public static class Bank {
        @Id
        public Long id;

        public String manager;

        @OneToMany(mappedBy = "bank")
        @OrderBy("label")
        public List<Wallet> wallets = new ArrayList<>();
    }

    @Entity(name = "QuietBank")
    @JsonIgnoreProperties("manager")
    public static class QuietBank extends Bank {}

    @Entity(name = "UserSession")
    public static class UserSession {
        @Id
        public String id;

        @ManyToOne
        public Bank bank;
    }

    @Embeddable
    public static class Cover {
        public String insurer;
        public String policy;

        @JsonIgnore
        public String remark;

        public String getPolicy() {
            return policy == null ? null : "***" + policy.substring(policy.length() - 1);
        }
    }

    public enum Kind {
        PATIENT,
        ADMIN
    }

    @Entity(name = "ClinicAccount")
    public static class ClinicAccount {
        @Id
        public Long id;

        public Kind kind;
        public Boolean canPrescribe;
        public String magicLink;
        public String stripeSk;

        @Embedded
        public Cover cover;

        @ElementCollection
        @CollectionTable(name = "former_cover")
        public List<Cover> formerCovers = new ArrayList<>();

        @OneToMany
        @JoinColumn(name = "account_id")
        public List<Scan> scans = new ArrayList<>();
    }

    @Entity(name = "Scan")
    public static class Scan {
        @Id
        public Long id;
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(SafeEntitiesTest.class).peek(unit -> {
            unit.execute("insert into Bank (DTYPE, id, manager) values ('QuietBank', 7, 'HUSH')");
            unit.execute(
                    "insert into Wallet (id, label, balance, staffRemark, cardNumber, story, name, passwordHash, bank_id)"
                            + " values (1, 'HUSH 1', 5, 'HUSH', 'HUSH1234', 'a HUSH', 'first', 'HUSH', 7), (2, 'HUSH 2', 5, null, null, 'b HUSH', null, null, 7)");
        });
    }

    private static Client wallets(Unit unit, Consumer<ResourceConfig<Wallet>> configuration) {
        return unit.client(api -> api.resource(Wallet.class, configuration));
    }

    @ParameterizedTest
    @MethodSource("units")
    void aFieldWithoutAGetterIsNeitherReadNorWrittenUntilItIsShown(Unit unit) {
        Client client = wallets(unit, type -> {});

        assertThat(client.get("wallets/1").at("/data/attributes").propertyNames())
                .containsExactlyInAnyOrder("label", "balance", "story", "pin", "login", "bank-id");
        assertThat(client.get("wallets?sort=staff-remark").status()).isEqualTo(400);
        assertThat(client.patch("wallets/1", resource("wallets", 1, "'staff-remark': 'new'"))
                        .status())
                .isEqualTo(400);
        assertThat(wallets(unit, type -> type.show("staffRemark"))
                        .get("wallets?filter[staff-remark]=HUSH")
                        .ids())
                .containsExactly("1");
    }

    @ParameterizedTest
    @MethodSource("units")
    void aFieldWithoutASetterIsSetOnlyByACreate(Unit unit) {
        Client client = wallets(unit, type -> {});

        assertThat(client.patch("wallets/1", resource("wallets", 1, "'balance': 9"))
                        .status())
                .isEqualTo(403);
        assertThat(client.post("wallets", resource("wallets", 3, "'balance': 9"))
                        .status())
                .isEqualTo(201);
        assertThat(wallets(unit, type -> type.writable("balance"))
                        .patch("wallets/2", resource("wallets", 2, "'balance': 6"))
                        .status())
                .isEqualTo(200);
        assertThat(unit.query("select balance from Wallet order by id")).containsExactly("5", "6", "9");
    }

    @ParameterizedTest
    @MethodSource("units")
    void aSecretInAnEmbeddableIsUnknownAndSurvivesAWrite(Unit unit) {
        Client client = wallets(unit, type -> {});

        assertThat(client.patch("wallets/1", resource("wallets", 1, "'login': {'name': 'new'}"))
                        .at("/data/attributes/login"))
                .hasToString("{\"name\":\"new\"}");
        assertThat(client.patch("wallets/1", resource("wallets", 1, "'login': {'passwordHash': 'mine'}"))
                        .status())
                .isEqualTo(422);
        assertThat(client.get("wallets?filter[login.passwordHash]=HUSH").status())
                .isEqualTo(400);
        assertThat(unit.query("select name, passwordHash from Wallet where id = 1"))
                .containsExactly("new|HUSH");
    }

    @ParameterizedTest
    @MethodSource("units")
    void noCursorHasAValueThatIsMaskedOrReplaced(Unit unit) {
        Client client = wallets(unit, type -> type.show("story", "cardNumber").attribute("label", wallet -> "none"));

        assertThat(client.get("wallets/1").at("/data/attributes/card-number").asString())
                .isEqualTo("1234");
        assertThat(client.get("wallets?filter[card-number][starts-with]=H").status())
                .isEqualTo(400);
        for (String url : List.of("wallets?sort=story&page[size]=1", "banks/7/wallets?page[size]=1")) {
            assertThat(client.get(url).at("/links/next").asString()).contains("number%5D=2");
        }
    }

    @ParameterizedTest
    @MethodSource("units")
    void hidingARelationshipHidesTheCopyOfItsKey(Unit unit) {
        Client ruled = unit.client(api -> Client.openToAll(api.resource(
                        Bank.class,
                        type -> type.access(String.class, any -> Access.all().hide("wallets")))))
                .as("anyone");

        for (Client client : List.of(wallets(unit, type -> type.hide("bank")), ruled)) {
            assertThat(client.get("wallets/1").body()).doesNotContain("bank");
            assertThat(client.get("wallets?filter[bank-id]=7").status()).isEqualTo(400);
        }
    }

    @ParameterizedTest
    @MethodSource("units")
    void whatASubclassHidesIsNeitherServedNorMatched(Unit unit) {
        for (Client client :
                List.of(unit.client(api -> {}), unit.client(unit.adapter().expose(Bank.class), api -> {}))) {
            assertThat(client.get("banks/7").body()).contains("\"7\"").doesNotContain("HUSH");
            assertThat(client.get("banks?filter[manager]=HUSH").status()).isEqualTo(400);
        }
    }

    @ParameterizedTest
    @MethodSource("units")
    void anEntityWhoseKeyIsASecretIsExposedOnlyByName(Unit unit) {
        assertThat(unit.client(api -> {}).api().type("user-sessions")).isEmpty();
        assertThat(unit.client(api -> api.resource(UserSession.class)).api().type("user-sessions"))
                .isPresent();
    }

    @ParameterizedTest
    @MethodSource("units")
    void whatAValueMasksOrHidesSurvivesAChangeBesideIt(Unit unit) {
        unit.execute("insert into ClinicAccount (id, insurer, policy) values (1, 'old', 'HUSH1')");
        unit.execute(
                "insert into former_cover (ClinicAccount_id, insurer, policy, remark) values (1, 'first', 'HUSH2', 'HUSH')");
        String changed =
                "'cover': {'insurer': 'new', 'policy': '***1'}, 'former-covers': [{'insurer': 'first', 'policy': '***2'}, {'insurer': 'second'}]";

        assertThat(unit.client(api -> {})
                        .patch("clinic-accounts/1", resource("clinic-accounts", 1, changed))
                        .status())
                .isEqualTo(200);
        assertThat(unit.query("select insurer, policy from ClinicAccount")).containsExactly("new|HUSH1");
        assertThat(unit.query("select insurer, policy, remark from former_cover order by insurer"))
                .containsExactly("first|HUSH2|HUSH", "second|null|null");
    }

    @ParameterizedTest
    @MethodSource("units")
    void anAccountNeitherShowsItsKeysNorRaisesItsOwnStanding(Unit unit) {
        unit.execute("insert into ClinicAccount (id, magicLink, stripeSk) values (1, 'HUSH', 'HUSH')");

        assertThat(unit.client(api -> {}).get("clinic-accounts/1").at("/data").toString())
                .contains("can-prescribe")
                .doesNotContain("HUSH");
        for (String raise : List.of("'kind': 'ADMIN'", "'can-prescribe': true")) {
            assertThat(unit.client(api -> {})
                            .patch("clinic-accounts/1", resource("clinic-accounts", 1, raise))
                            .status())
                    .isEqualTo(403);
        }
    }

    @ParameterizedTest
    @MethodSource("units")
    void theMembersOfAOneWayToManyNeedARuleIfTheirOwnerHasOne(Unit unit) {
        assertThatThrownBy(() -> unit.client(api ->
                        api.resource(ClinicAccount.class, type -> type.access(Object.class, caller -> Access.all()))))
                .hasMessageContaining("'scans' has no access rule, but its rows belong to 'clinic-accounts'");
    }
}

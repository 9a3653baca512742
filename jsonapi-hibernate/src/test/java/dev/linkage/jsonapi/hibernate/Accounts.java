package dev.linkage.jsonapi.hibernate;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.TimeZoneStorage;
import org.hibernate.annotations.TimeZoneStorageType;

/** Entities as existing applications have them: with secrets, cycles that Jackson must not follow, and odd values. */
final class Accounts {
    private Accounts() {}

    enum Tier {
        FREE,
        PAID
    }

    @Embeddable
    public record Credit(@JsonValue int amount) {}

    @Embeddable
    public static class Address {
        public String city;

        @ManyToOne(fetch = FetchType.LAZY)
        public Country country;
    }

    @Entity(name = "Country")
    public static class Country {
        @Id
        public Long id;
    }

    @Entity(name = "Account")
    public static class Account {
        @Id
        public Long id;

        @JsonAlias("login")
        public String name;

        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
        @Size(min = 4, message = "is short: ${validatedValue}")
        public String password;

        @JsonIgnore
        @Size(min = 6, max = 6)
        String pinHash;

        @Embedded
        public Address address;

        @ElementCollection
        @CollectionTable(name = "former_address")
        public List<Address> former = new ArrayList<>();

        @Embedded
        public Credit credit;

        public Duration idle;

        @TimeZoneStorage(TimeZoneStorageType.COLUMN)
        public OffsetDateTime seen;

        @OneToMany(mappedBy = "account")
        @JsonManagedReference
        public List<Memo> memos = new ArrayList<>();

        String roles = "";
        Integer tier = 0;
        String nick;

        public List<String> getRoles() {
            return roles.isEmpty() ? List.of() : List.of(roles.split(",", -1));
        }

        public void setRoles(List<String> names) {
            roles = String.join(",", names);
        }

        public Tier getTier() {
            return tier == 0 ? Tier.FREE : Tier.PAID;
        }

        public void setTier(Tier chosen) {
            tier = chosen == Tier.FREE ? 0 : 1;
        }

        public String getName() {
            return name;
        }

        public void setName(String given) {
            name = given.strip();
        }

        public Optional<String> getNick() {
            return Optional.ofNullable(nick);
        }

        public void setNick(String given) {
            if (Objects.requireNonNull(given).isBlank()) {
                throw new IllegalStateException("blank");
            }
            nick = given;
        }
    }

    @Entity(name = "Memo")
    public static class Memo {
        @Id
        public UUID id;

        @ManyToOne(optional = false)
        @JsonBackReference
        public Account account;
    }

    @Embeddable
    public record Wording(int product, String languageCode) implements Serializable {}

    @Entity(name = "Caption")
    public static class Caption {
        @EmbeddedId
        public Wording id;
    }

    @Entity(name = "Device")
    @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
    public static class Device {
        @Id
        public Long id;

        public String label;

        @ManyToOne
        @JsonAlias("holder")
        public Account account;

        private String secret;

        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
        public String getSecret() {
            return secret;
        }

        public void setSecret(String given) {
            secret = given;
        }
    }
}

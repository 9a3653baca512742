package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.contract.Client;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import java.util.stream.Stream;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Hibernate writes every column of a row, and yet only those change that the client, the application or the database changed. */
@ParameterizedClass
@MethodSource("units")
class UntouchedColumnsTest {
    /** It has no {@code equals}, and its converter trims. */
    public static class Motto {
        public String text;
    }

    public static class Trimming implements AttributeConverter<Motto, String> {
        @Override
        public String convertToDatabaseColumn(Motto motto) {
            return motto == null ? null : motto.text;
        }

        @Override
        public Motto convertToEntityAttribute(String stored) {
            Motto motto = new Motto();
            motto.text = String.valueOf(stored).strip();
            return stored == null ? null : motto;
        }
    }

    @Embeddable
    public static class Seal {
        public int stamps;

        @ManyToOne
        @NotFound(action = NotFoundAction.IGNORE)
        public Herald herald;
    }

    @Entity(name = "Herald")
    @SQLRestriction("id < 9")
    public static class Herald {
        @Id
        public Long id;
    }

    @Entity(name = "House")
    public static class House {
        @Id
        public Long id;

        @Version
        public int version;

        public String name;

        @Convert(converter = Trimming.class)
        public Motto motto;

        @Convert(converter = Trimming.class)
        public Motto cry;

        @Embedded
        public Seal seal;

        @ManyToOne
        public House liege;

        @PreUpdate
        void stamp() {
            seal.stamps++;
            cry.text = name;
        }
    }

    private final Unit unit;
    private final Client client;

    UntouchedColumnsTest(Unit unit) {
        this.unit = unit;
        this.client = unit.client(api -> {});
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(UntouchedColumnsTest.class);
    }

    @BeforeEach
    void fill() {
        unit.execute(
                "update House set liege_id = null",
                "delete from House",
                "delete from Herald",
                "insert into Herald (id) values (9)",
                "insert into House (id, version, name, motto, cry, stamps, herald_id, liege_id) values (1, 0, 'a', ' One ', ' x ', 0, 9, null), (2, 0, 'b', ' Two ', ' y ', 0, 9, 1)");
    }

    @Test
    void aCallbackChangesWhatItWillAndNothingElseChanges() {
        assertThat(client.patch("houses/2", resource("houses", 2, "'name': 'new'"))
                        .status())
                .isEqualTo(200);

        assertThat(unit.query("select version, name, motto, cry, stamps, herald_id from House order by id"))
                .containsExactly("0|a| One | x |0|9", "1|new| Two |new|1|9");
    }

    @Test
    void whatATriggerChangesStays() {
        assumeTrue(unit.vendor().isMySqlLike(), "Its triggers need no function");
        unit.execute(
                "create trigger renamed before update on House for each row set new.motto = if(new.name = old.name, new.motto, 'Renamed')");

        client.patch("houses/2", resource("houses", 2, "'name': 'new'"));
        unit.execute("drop trigger renamed");

        assertThat(unit.query("select motto from House where id = 2")).containsExactly("Renamed");
    }
}

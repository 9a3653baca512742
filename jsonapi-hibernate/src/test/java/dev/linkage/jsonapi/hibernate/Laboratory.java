package dev.linkage.jsonapi.hibernate;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PostLoad;
import java.math.BigDecimal;
import java.sql.Blob;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.SQLOrder;
import org.hibernate.type.SqlTypes;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Every kind of value, and classes whose own code has a say in their values. */
final class Laboratory {

    private Laboratory() {}

    static void fill(EntityManager session) {
        Sample sample = new Sample();
        sample.id = 1;
        sample.label = "École 100%_!\\";
        sample.weight = new BigDecimal("0.0060");
        sample.atoms = (1L << 53) + 1;
        sample.taken = OffsetDateTime.parse("2020-02-29T10:15:30.123456Z");
        sample.bytes = new byte[] {0, -1};
        sample.readings = new int[] {3, 1};
        sample.notes = Map.of("a", List.of(1));
        sample.due = LocalDate.of(2020, 2, 29);
        sample.secret = "hidden";
        sample.code = 5;
        session.persist(sample);
        Flask flask = new Flask();
        flask.setId(1);
        flask.setContent("water");
        Probe probe = new Probe();
        probe.id = 1;
        probe.serial = "abc123";
        probe.size = 2;
        probe.flask = flask;
        Gauge gauge = new Gauge();
        gauge.id = 1;
        List.of(flask, probe, gauge).forEach(session::persist);
    }

    @Entity(name = "Sample")
    static class Sample {
        @Id
        Integer id;

        @JsonProperty("caption")
        String label;

        @Column(precision = 10, scale = 4)
        BigDecimal weight;

        Long atoms;
        OffsetDateTime taken;
        byte[] bytes;
        int[] readings;

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, Object> notes;

        @JsonFormat(pattern = "dd.MM.yyyy")
        LocalDate due;

        @JsonIgnore
        String secret;

        @JsonSerialize(using = ToStringSerializer.class)
        Integer code;
    }

    /** Mapped by its accessors. */
    @Entity(name = "Flask")
    static class Flask {
        private Integer key;
        private String content;

        @Id
        public Integer getId() {
            return key;
        }

        public void setId(Integer id) {
            this.key = id;
        }

        public String getContent() {
            return content;
        }

        public void setContent(String content) {
            this.content = content;
        }
    }

    @Entity(name = "Probe")
    static class Probe {
        @Id
        public Integer id;

        public String serial;
        public int size;

        @ManyToOne(fetch = FetchType.LAZY)
        public Flask flask;

        public String getSerial() {
            return serial.substring(0, 3) + "...";
        }

        public void setSerial(String serial) {
            this.serial = serial.toUpperCase(Locale.ROOT);
        }

        public int getSize() {
            return size;
        }
    }

    @Entity(name = "Gauge")
    static class Gauge {
        @Id
        Integer id;

        String unit;

        @PostLoad
        void complete() {
            unit = Objects.requireNonNullElse(unit, "bar");
        }
    }

    /** Its columns are narrower than the mapping says. */
    @Entity(name = "Dose")
    static class Dose {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        @Column(columnDefinition = "varchar(3) not null")
        String drug;

        @Column(columnDefinition = "varchar(400)")
        String leaflet;

        @Column(columnDefinition = "numeric(6,3)")
        BigDecimal amount;

        @Column(columnDefinition = "time(0)")
        LocalTime given;

        @Column(columnDefinition = "smallint")
        Integer drops = 1;

        @CreationTimestamp
        Instant created;
    }

    /** Nothing here can be served. */
    @Entity(name = "Freezer")
    static class Freezer {
        @Id
        Integer id;

        @Lob
        Blob dump;

        @JsonIgnore
        @Lob
        Blob ignored;

        @Embedded
        Slot slot;

        @ManyToMany
        @SQLOrder("lower(content)")
        List<Flask> flasks = new ArrayList<>();
    }

    @Embeddable
    static class Slot {
        @ManyToOne
        Flask flask;
    }
}

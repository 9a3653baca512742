package dev.linkage.jsonapi.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.internal.json.TextCodec;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Clients keep cursors, so the literals here must stay readable in every release. */
class CursorsTest {

    private static final Values VALUES = new Values(Values.defaultMapper(), false);

    record Column(String name, Class<?> javaType) implements Property {
        @Override
        public Object read(Object object) {
            return object;
        }
    }

    private static Sorting sortingOf(Class<?>... types) {
        return new Sorting(
                Stream.of(types)
                        .map(type -> new Order(Operand.of(new Column("c", type)), false))
                        .toList(),
                Stream.of(types)
                        .map(type -> new TextCodec(VALUES, VALUES.type(type)))
                        .toList(),
                "albums,-title,id",
                true);
    }

    @Test
    void aCursorOfVersionOneIsStillRead() {
        Sorting sorting = sortingOf(String.class, BigDecimal.class, Integer.class);
        assertThat(Cursors.decode(sorting, "AXjZbjQAAAACw6n_____AAAAATc")).containsExactly("é", null, 7);
    }

    @Test
    void aCursorOfATypeWhoseNameWasCorrectedIsStillRead() {
        Sorting base = sortingOf(Integer.class);
        String former =
                Cursors.encode(new Sorting(base.orders(), base.codecs(), "memoes,id", true), new Object[] {7}, 0);

        assertThat(Cursors.decode(new Sorting(base.orders(), base.codecs(), "memos,id", true), former))
                .containsExactly(7);
    }

    @Test
    void aCursorThatCountsRowsIsStillRead() {
        assertThat(Cursors.gapOf("A3jZbjQBAAAAAg")).isEqualTo(new Cursors.Gap(null, true, 2));
        assertThat(Cursors.encode(sortingOf(String.class), new Cursors.Gap(null, true, 2)))
                .isEqualTo("A3jZbjQBAAAAAg");
    }

    static Stream<Object> storedValues() {
        return Stream.of(
                LocalDate.MAX,
                LocalDateTime.MIN,
                OffsetDateTime.MAX,
                Instant.MAX,
                java.sql.Timestamp.from(Instant.parse("2026-01-02T03:04:05.123456Z")),
                LocalTime.NOON,
                new BigDecimal("0.0060"),
                Double.MIN_VALUE,
                Double.NaN,
                0.1f,
                Long.MIN_VALUE,
                new UUID(1, 2),
                Thread.State.NEW,
                Duration.ofMillis(1500),
                "");
    }

    @ParameterizedTest
    @MethodSource("storedValues")
    void everyStoredValueSurvivesACursor(Object value) {
        Sorting sorting = sortingOf(value.getClass());
        assertThat(Cursors.decode(sorting, Cursors.encode(sorting, new Object[] {value}, 0)))
                .containsExactly(value);
    }
}

package dev.linkage.jsonapi.internal.common;

import dev.linkage.jsonapi.internal.text.Names;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries a getter or a serializer on samples, to tell whether it masks what it is given. A filter or a cursor works on the
 * stored value, and would give away what the mask hides.
 */
public final class Masking {

    private static final List<String> TEXTS =
            List.of("Wq7kP2mX9vTz4Lb8", "wq7kp2m@x9vtz4.example", "4111222233334444", "123-45-6789");
    private static final List<LocalDateTime> TIMES = Stream.of(
                    "2021-03-04T05:06", "2022-03-04T05:06", "2021-04-04T05:06", "2021-03-05T05:06")
            .map(LocalDateTime::parse)
            .toList();
    private static final List<Integer> NUMBERS = List.of(1234567, 2234567, 1235567, 1234568);
    private static final Map<Class<?>, List<?>> SAMPLES = Map.ofEntries(
            Map.entry(String.class, TEXTS),
            Map.entry(Boolean.class, List.of(true, false)),
            Map.entry(Short.class, List.of((short) 1234, (short) 2234, (short) 1235)),
            Map.entry(Integer.class, NUMBERS),
            from(NUMBERS, Long.class, Long::valueOf),
            from(NUMBERS, Double.class, Double::valueOf),
            from(NUMBERS, BigDecimal.class, BigDecimal::valueOf),
            from(NUMBERS, BigInteger.class, number -> BigInteger.valueOf(number)),
            from(NUMBERS, UUID.class, number -> new UUID((long) (number / 10) << 40, number % 10)),
            Map.entry(LocalDateTime.class, TIMES),
            from(TIMES, LocalDate.class, LocalDateTime::toLocalDate),
            from(TIMES, OffsetDateTime.class, time -> time.atOffset(ZoneOffset.UTC)),
            from(TIMES, ZonedDateTime.class, time -> time.atZone(ZoneOffset.UTC)),
            from(TIMES, Instant.class, time -> time.toInstant(ZoneOffset.UTC)),
            from(TIMES, Date.class, time -> Date.from(time.toInstant(ZoneOffset.UTC))));

    private Masking() {}

    /** Returns whether there are samples of a class, which must not be primitive. */
    public static boolean canTry(Class<?> type) {
        return type.isEnum() || SAMPLES.containsKey(type);
    }

    /** Returns whether a function fails on a sample, loses part of a text, or gives one result for two values. */
    public static boolean masks(Class<?> type, Function<Object, ? extends @Nullable Object> function) {
        List<?> samples = type.isEnum() ? List.of(type.getEnumConstants()) : SAMPLES.getOrDefault(type, List.of());
        Set<String> results = new HashSet<>();
        try {
            for (Object sample : samples) {
                String result = String.valueOf(function.apply(sample));
                if (!results.add(result)
                        || (sample instanceof String text
                                && !Names.loose(result).contains(Names.loose(text)))) {
                    return true;
                }
            }
            return false;
        } catch (RuntimeException e) {
            return true;
        }
    }

    private static <S, T> Map.Entry<Class<?>, List<?>> from(List<S> seeds, Class<T> type, Function<S, T> make) {
        return Map.entry(type, seeds.stream().map(make).toList());
    }
}

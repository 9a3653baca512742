package dev.linkage.jsonapi;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.read.ReceivedDocument;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Random object graphs are written and read back. */
class RoundTripProperties {
    enum Mood {
        CALM,
        LOUD
    }

    record Place(String city, List<Integer> codes) {}

    /** A value of each kind. It can refer only to earlier ones. */
    record Fact(
            String id,
            String text,
            long count,
            Double ratio,
            BigDecimal price,
            Boolean flag,
            Mood mood,
            ZonedDateTime zoned,
            OffsetDateTime moment,
            LocalDate day,
            Duration length,
            Place place,
            Map<String, String> labels,
            Optional<UUID> reference,
            Fact cause,
            List<Fact> sources) {}

    public static class Shape {
        public long id;
        public String name;
        public Shape next;
        public List<Shape> parts = new ArrayList<>();
        public Fact[] facts = {};
    }

    public static final class Circle extends Shape {
        public float radius;
        public Set<Circle> rings = new LinkedHashSet<>();
    }

    private static final JsonApi API = JsonApi.builder()
            .resource(Fact.class)
            .resource(Shape.class)
            .resource(Circle.class)
            .build();

    @Property(tries = 300, seed = "20261224")
    void whatIsWrittenIsReadBackEqual(@ForAll long seed) {
        Random random = new Random(seed);
        List<Fact> facts = new ArrayList<>();
        while (facts.size() < 6) {
            facts.add(fact(random, facts));
        }
        List<Shape> shapes = shapes(random, facts);
        List<Object> all = new ArrayList<>(facts);
        all.addAll(shapes);
        Collections.shuffle(all, random);
        ObjectNode document = (ObjectNode) API.collection(all).toTree();
        // Any of them may as well be included.
        int primary = 1 + random.nextInt(all.size());
        ArrayNode data = document.withArrayProperty("data");
        while (data.size() > primary) {
            document.withArrayProperty("included").add(data.remove(primary));
        }

        ReceivedDocument received =
                API.read(random.nextBoolean() ? bytes(document) : bytes(shuffled(document, random)));
        List<Object> read = new ArrayList<>(received.list(Object.class));
        read.addAll(received.included(Object.class));

        assertThat(read).hasSameSizeAs(all);
        IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
        IntStream.range(0, all.size()).forEach(i -> copies.put(all.get(i), read.get(i)));
        facts.forEach(fact -> assertThat(copies.get(fact)).isEqualTo(fact));
        shapes.forEach(shape -> assertSame(shape, (Shape) copies.get(shape), copies));
    }

    /** Shapes are equal only to themselves, so this also shows that each is made once. */
    private static void assertSame(Shape shape, Shape copy, IdentityHashMap<Object, Object> copies) {
        assertThat(copy).hasSameClassAs(shape);
        assertThat(Arrays.asList(copy.id, copy.name, copy.next, copy.parts, List.of(copy.facts)))
                .containsExactly(
                        shape.id,
                        shape.name,
                        copies.get(shape.next),
                        shape.parts.stream().map(copies::get).toList(),
                        List.of(shape.facts));
        if (shape instanceof Circle circle) {
            assertThat(((Circle) copy).radius).isEqualTo(circle.radius);
            assertThat(new ArrayList<Object>(((Circle) copy).rings))
                    .isEqualTo(circle.rings.stream().map(copies::get).toList());
        }
    }

    private static Fact fact(Random random, List<Fact> earlier) {
        Instant instant = Instant.ofEpochSecond(random.nextInt(), random.nextInt(1_000_000_000));
        return new Fact(
                earlier.size() + text(random),
                orNull(random, text(random)),
                random.nextLong(),
                orNull(random, random.nextGaussian() * Math.pow(10, random.nextInt(20))),
                orNull(random, BigDecimal.valueOf(random.nextLong(), random.nextInt(25))),
                orNull(random, random.nextBoolean()),
                orNull(random, Mood.values()[random.nextInt(2)]),
                orNull(random, instant.atZone(ZoneOffset.ofHours(random.nextInt(12)))),
                orNull(random, instant.atOffset(ZoneOffset.ofHours(-random.nextInt(12)))),
                orNull(random, LocalDate.ofEpochDay(random.nextInt(5_000_000))),
                orNull(random, Duration.ofNanos(random.nextLong())),
                orNull(random, new Place(text(random), List.of(random.nextInt()))),
                orNull(random, Map.of(text(random), text(random))),
                Optional.ofNullable(orNull(random, new UUID(random.nextLong(), random.nextLong()))),
                some(random, earlier).stream().findFirst().orElse(null),
                some(random, earlier));
    }

    private static List<Shape> shapes(Random random, List<Fact> facts) {
        List<Shape> shapes = Stream.generate(() -> random.nextBoolean() ? new Shape() : new Circle())
                .limit(1 + random.nextInt(8))
                .toList();
        List<Circle> circles = shapes.stream()
                .filter(Circle.class::isInstance)
                .map(Circle.class::cast)
                .toList();
        for (Shape shape : shapes) {
            shape.id = (random.nextLong() >> random.nextInt(64) << 4) + shapes.indexOf(shape);
            shape.name = orNull(random, text(random));
            shape.next = some(random, shapes).stream().findFirst().orElse(null);
            shape.parts = some(random, shapes);
            shape.facts = some(random, facts).toArray(Fact[]::new);
        }
        for (Circle circle : circles) {
            circle.radius = random.nextFloat();
            circle.rings.addAll(some(random, circles));
        }
        return shapes;
    }

    private static <T> List<T> some(Random random, List<T> all) {
        List<T> chosen = new ArrayList<>(all);
        Collections.shuffle(chosen, random);
        return chosen.subList(0, Math.min(all.size(), random.nextInt(4)));
    }

    private static <T> T orNull(Random random, T value) {
        return random.nextInt(4) == 0 ? null : value;
    }

    private static String text(Random random) {
        int[] points = "a \"\\/\n\0é€🎸".codePoints().toArray();
        return random.ints(random.nextInt(6), 0, points.length)
                .mapToObj(i -> Character.toString(points[i]))
                .collect(joining());
    }

    /** Another server may write the members of an object in any order. */
    private static JsonNode shuffled(JsonNode node, Random random) {
        if (node instanceof ObjectNode object) {
            List<String> names = new ArrayList<>(object.propertyNames());
            Collections.shuffle(names, random);
            names.forEach(name -> object.set(name, object.remove(name)));
        }
        node.forEach(member -> shuffled(member, random));
        return node;
    }

    private static byte[] bytes(JsonNode document) {
        return JsonMapper.shared().writeValueAsBytes(document);
    }
}

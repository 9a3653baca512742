package dev.linkage.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.LinkagePolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tools.jackson.databind.JsonNode;

/** Random cyclic graphs, include trees and fieldsets, against a plain walk of the same graph. */
class IncludeProperties {

    /** Two classes with the same relationships and overlapping ids. */
    public abstract static class Vertex {
        public int id;
        public String label = "x";
        public Red red;
        public List<Red> reds = new ArrayList<>();
        public List<Blue> blues = new ArrayList<>();

        String identifier() {
            return (this instanceof Red ? "reds/" : "blues/") + id;
        }

        List<? extends Vertex> members(String name) {
            return name.equals("red") ? Stream.ofNullable(red).toList() : name.equals("reds") ? reds : blues;
        }
    }

    public static final class Red extends Vertex {}

    public static final class Blue extends Vertex {}

    private static final List<String> RELATIONSHIPS = List.of("red", "reds", "blues");
    private static final JsonApi API = JsonApi.builder()
            .baseUrl("https://example.com")
            .resource(Red.class)
            .resource(Blue.class)
            .build();

    @Property(tries = 400, seed = "20261220")
    void includesHaveFullLinkageAndNoDuplicates(@ForAll long seed) {
        Random random = new Random(seed);
        List<Red> reds = vertices(random, Red::new);
        List<Blue> blues = vertices(random, Blue::new);
        Map<String, Vertex> all = new HashMap<>();
        for (Vertex vertex :
                Stream.<Vertex>concat(reds.stream(), blues.stream()).toList()) {
            vertex.red = random.nextBoolean() ? reds.get(random.nextInt(reds.size())) : null;
            vertex.reds = some(random, reds);
            vertex.blues = some(random, blues);
            all.put(vertex.identifier(), vertex);
        }
        List<Red> primary = Stream.generate(() -> reds.get(random.nextInt(reds.size())))
                .limit(1 + random.nextInt(4))
                .toList();
        Document document = API.collection(primary)
                .linkage(List.of(LinkagePolicy.values()).get(random.nextInt(3)))
                .include();

        Set<String> reached = new HashSet<>();
        Set<String> crossed = new HashSet<>();
        for (int path = random.nextInt(4); path > 0; path--) {
            List<String> steps = Stream.generate(() -> RELATIONSHIPS.get(random.nextInt(3)))
                    .limit(1 + random.nextInt(5))
                    .toList();
            document.include(String.join(".", steps));
            List<? extends Vertex> level = primary;
            for (String step : steps) {
                level.forEach(vertex -> crossed.add(vertex.identifier() + "#" + step));
                level = level.stream()
                        .flatMap(vertex -> vertex.members(step).stream())
                        .distinct()
                        .toList();
                level.forEach(vertex -> reached.add(vertex.identifier()));
            }
        }
        List<String> blueFields = some(random, List.of("label", "red", "reds", "blues"));
        document.fields("blues", blueFields.toArray(String[]::new));

        JsonNode written = Documents.read(document);
        List<String> data = primary.stream().map(Vertex::identifier).distinct().toList();
        data.forEach(reached::remove);
        assertThat(Documents.identifiers(written.get("data"))).isEqualTo(data);
        assertThat(Documents.identifiers(written.get("included"))).containsExactlyInAnyOrderElementsOf(reached);
        Stream.concat(written.get("data").valueStream(), written.get("included").valueStream())
                .forEach(resource -> {
                    Vertex vertex = all.get(Documents.identifier(resource));
                    assertThat(resource.has("attributes"))
                            .isEqualTo(vertex instanceof Red || blueFields.contains("label"));
                    for (String name : RELATIONSHIPS) {
                        JsonNode linkage =
                                resource.path("relationships").path(name).path("data");
                        boolean wanted = vertex instanceof Red || blueFields.contains(name);
                        assertThat(resource.path("relationships").has(name)).isEqualTo(wanted);
                        if (!linkage.isMissingNode()
                                || (wanted && crossed.contains(vertex.identifier() + "#" + name))) {
                            assertThat(linkage.isMissingNode()).isFalse();
                            assertThat(
                                            linkage.isObject()
                                                    ? List.of(Documents.identifier(linkage))
                                                    : Documents.identifiers(linkage))
                                    .isEqualTo(vertex.members(name).stream()
                                            .map(Vertex::identifier)
                                            .toList());
                        }
                    }
                });
    }

    @Property(tries = 200, seed = "20261220")
    void aTemplateGivesTheBytesOfTheGeneralWriters(@ForAll long seed, @ForAll boolean links) {
        Random random = new Random(seed);
        List<Red> reds = vertices(random, Red::new);
        for (Red red : reds) {
            red.label = random.nextBoolean() ? null : "a\"" + seed;
            red.red = random.nextBoolean() ? null : reds.get(random.nextInt(reds.size()));
            red.reds = some(random, reds);
        }
        List<Red> primary = some(random, reds);
        String[] paths = some(random, RELATIONSHIPS).toArray(String[]::new);
        String[] fields = some(random, List.of("label", "red", "reds", "blues")).toArray(String[]::new);
        Function<JsonApi, String> write =
                api -> api.collection(primary).include(paths).toJson()
                        + api.collection(primary).fields("reds", fields).toJson();
        JsonApiBuilder builder =
                JsonApi.builder().links(links).resource(Red.class).resource(Blue.class);
        String templated = write.apply(builder.build());

        // Meta that is always null writes nothing, but rules a template out.
        assertThat(templated)
                .isEqualTo(write.apply(builder.resource(Red.class, type -> type.meta("none", red -> null))
                        .build()));
    }

    private static <V extends Vertex> List<V> vertices(Random random, Supplier<V> factory) {
        List<V> vertices = Stream.generate(factory).limit(1 + random.nextInt(8)).toList();
        IntStream.range(0, vertices.size()).forEach(i -> vertices.get(i).id = i);
        return vertices;
    }

    private static <T> List<T> some(Random random, List<T> all) {
        return all.stream().filter(each -> random.nextInt(3) == 0).toList();
    }
}

package dev.linkage.jsonapi.hibernate.twin;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Three entities that combine ordinary mappings at random, as source and then as classes. */
final class RandomModel {
    private static final int ENTITIES = 3;
    private static final List<String> SCALARS = List.of(
            "String",
            "Integer",
            "Long",
            "Boolean",
            "BigDecimal",
            "LocalDate",
            "LocalDateTime",
            "Instant",
            "UUID",
            "Shade");
    private static final List<String> CASCADES = List.of(
            "", "", "cascade = CascadeType.ALL", "cascade = CascadeType.PERSIST", "cascade = CascadeType.REMOVE");
    private static final String IMPORTS = """
        import jakarta.persistence.*;
        import java.math.BigDecimal;
        import java.time.*;
        import java.util.*;
        import org.hibernate.annotations.CacheConcurrencyStrategy;
        import org.hibernate.annotations.TimeZoneStorageType;
        import dev.linkage.jsonapi.hibernate.twin.OwnTypes.*;
        """;

    private final Random random;
    private final boolean tenants;
    private final boolean cached;
    private final List<StringBuilder> heads = new ArrayList<>();
    private final List<StringBuilder> bodies = new ArrayList<>();
    private final StringBuilder embeddables = new StringBuilder();

    private int names;

    RandomModel(long seed) {
        this.random = new Random(new Random(seed).nextLong());
        this.tenants = oneIn(3);
        this.cached = oneIn(2);
        IntStream.range(0, ENTITIES).forEach(this::entity);
        for (int i = 3 + random.nextInt(3); i > 0; i--) {
            association(random.nextInt(ENTITIES), random.nextInt(ENTITIES));
        }
    }

    boolean hasTenants() {
        return tenants;
    }

    String source() {
        StringBuilder source =
                new StringBuilder(IMPORTS).append("public class Model {\n").append(embeddables);
        for (int i = 0; i < ENTITIES; i++) {
            source.append("%s public static class Kind%d {%n%s}%n".formatted(heads.get(i), i, bodies.get(i)));
        }
        return source.append("}").toString();
    }

    /** Compiles it into an empty folder, and returns its entities. */
    List<Class<?>> compile(Path folder) throws IOException, ClassNotFoundException {
        Path file = Files.writeString(folder.resolve("Model.java"), source());
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                file.toString()))
                .as(source())
                .isZero();
        Class<?> model = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())
                .loadClass("Model");
        return Stream.of(model.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    private void entity(int index) {
        StringBuilder head = new StringBuilder("@Entity(name = \"Kind%d\") ".formatted(index));
        StringBuilder body = new StringBuilder();
        heads.add(head);
        bodies.add(body);
        property(body, oneIn(2) ? "@Id" : "@Id @GeneratedValue(strategy = GenerationType.IDENTITY)", "Long", "id", "");
        body.append("@com.fasterxml.jackson.annotation.JsonIgnore public int sideEffects;\n");
        boolean versioned = oneIn(2);
        if (versioned) {
            property(body, "@Version", "Integer", "version", "");
        }
        if (tenants) {
            body.append(
                    "@org.hibernate.annotations.TenantId @com.fasterxml.jackson.annotation.JsonIgnore public String tenant;\n");
        }
        head.append(oneIn(4) ? "@org.hibernate.annotations.DynamicUpdate " : "").append(cache());
        switch (random.nextInt(8)) {
            case 0 -> head.append("@org.hibernate.annotations.SoftDelete ");
            case 1 -> {
                if (!tenants) {
                    head.append(
                                    "@org.hibernate.annotations.SQLDelete(sql = \"update Kind%d set gone = true where id = ?%s\") "
                                            .formatted(index, versioned ? " and version = ?" : ""))
                            .append("@org.hibernate.annotations.SQLRestriction(\"gone = false\") ");
                    body.append("@com.fasterxml.jackson.annotation.JsonIgnore public boolean gone;\n");
                }
            }
            default -> {}
        }
        callbacks(head, body);
        for (int i = 1 + random.nextInt(5); i > 0; i--) {
            attribute(body);
        }
    }

    private void callbacks(StringBuilder head, StringBuilder body) {
        String ignored = "@com.fasterxml.jackson.annotation.JsonIgnore ";
        switch (random.nextInt(5)) {
            case 0 -> body.append(ignored + "public int stamps; @PrePersist @PreUpdate void stamp() { stamps++; }\n");
            case 1 ->
                body.append(ignored
                        + "@Embedded public Trail trail = new Trail(); @PreUpdate void stamp() { trail.stamps++; }\n");
            case 2 -> {
                head.append("@EntityListeners(Stamper.class) ");
                body.append(ignored + "public int stamps;\n");
            }
            default -> {}
        }
    }

    private void attribute(StringBuilder body) {
        String name = name();
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> property(body, "@Embedded", embeddable(0), name, "");
            case 3 ->
                property(
                        body,
                        "@org.hibernate.annotations.CompositeType(SpanType.class) @AttributeOverride(name = \"low\", column = @Column(name = \"%1$s_low\")) @AttributeOverride(name = \"high\", column = @Column(name = \"%1$s_high\"))"
                                .formatted(name),
                        "Span",
                        name,
                        "");
            case 4 ->
                property(
                        body,
                        "@org.hibernate.annotations.TimeZoneStorage(TimeZoneStorageType.COLUMN)",
                        "OffsetDateTime",
                        name,
                        "");
            case 5 ->
                property(
                        body,
                        oneIn(2)
                                ? "@org.hibernate.annotations.CreationTimestamp"
                                : "@org.hibernate.annotations.UpdateTimestamp",
                        "Instant",
                        name + "Stamp",
                        "");
            case 6 -> property(body, "@Convert(converter = LabelText.class)", "Label", name, "");
            case 7 ->
                collection(
                        body, isSoft(body) ? "@ElementCollection" : "@ElementCollection @OrderColumn", "String", name);
            case 8 ->
                property(
                        body,
                        "",
                        "Integer",
                        name,
                        "if (value != null && value % 4 == 0) throw new IllegalArgumentException(); sideEffects++;");
            default -> property(body, "", pick(SCALARS), name, "");
        }
    }

    private String embeddable(int depth) {
        String type = "Part" + names++;
        List<String> parts = new ArrayList<>();
        for (int i = 1 + random.nextInt(6); i > 0; i--) {
            parts.add((depth < 2 && oneIn(5) ? embeddable(depth + 1) : pick(SCALARS)) + " " + name());
        }
        embeddables.append(
                oneIn(3)
                        ? "@Embeddable public record %s(%s) {}%n".formatted(type, String.join(", ", parts))
                        : "@Embeddable public static class %s { public %s; }%n"
                                .formatted(type, String.join("; public ", parts)));
        return type;
    }

    private void association(int from, int to) {
        StringBuilder owner = bodies.get(from);
        StringBuilder other = bodies.get(to);
        String name = name();
        String cascade = pick(CASCADES);
        String mappedBy = "mappedBy = \"" + name + "\"";
        String ordered = oneIn(3) ? "@OrderColumn(name = \"%s_place\") ".formatted(name) : "";
        String check = oneIn(2)
                ? "if (value != null && value.getId() % 3 == 0) throw new IllegalArgumentException(); sideEffects++;"
                : "";
        switch (random.nextInt(6)) {
            case 0 -> property(owner, "@ManyToOne", "Kind" + to, name, check);
            case 1, 2 -> {
                property(owner, "@ManyToOne", "Kind" + to, name, check);
                toMany(
                        other,
                        ordered
                                + annotation(
                                        "@OneToMany",
                                        mappedBy,
                                        cascade,
                                        ordered.isEmpty() && oneIn(3) ? "orphanRemoval = true" : ""),
                        from,
                        name());
            }
            case 3 ->
                toMany(
                        owner,
                        ordered
                                + annotation("@OneToMany", cascade)
                                + " @JoinColumn(name = \"%s_owner\")".formatted(name),
                        to,
                        name);
            case 4 -> {
                property(owner, annotation("@OneToOne", cascade), "Kind" + to, name, check);
                // Hibernate itself can't load the inverse end of an owner that is deleted softly.
                if (oneIn(2) && !isSoft(owner)) {
                    property(other, annotation("@OneToOne", mappedBy), "Kind" + from, name(), oneIn(2) ? check : "");
                }
            }
            default -> {
                toMany(
                        owner,
                        (isSoft(owner) ? "" : ordered)
                                + annotation("@ManyToMany", cascade)
                                + " @JoinTable(name = \"%s_links\", joinColumns = @JoinColumn(name = \"near\"), inverseJoinColumns = @JoinColumn(name = \"far\"))"
                                        .formatted(name),
                        to,
                        name);
                if (oneIn(2)) {
                    toMany(other, annotation("@ManyToMany", mappedBy), from, name());
                }
            }
        }
    }

    private void toMany(StringBuilder body, String mapping, int target, String name) {
        collection(body, cache() + mapping, "Kind" + target, name);
    }

    /** Hibernate itself can't keep a list whose rows are deleted softly, nor a bag under a tenant's filter. */
    private void collection(StringBuilder body, String mapping, String element, String name) {
        boolean list = mapping.contains("@OrderColumn") || (!isSoft(body) && !tenants && oneIn(2));
        property(
                body,
                mapping,
                (list ? "List<" : "Set<") + element + ">",
                name + (list ? " = new ArrayList<>()" : " = new HashSet<>()"),
                "");
    }

    private static String annotation(String name, String... members) {
        return Stream.of(members).filter(each -> !each.isEmpty()).collect(Collectors.joining(", ", name + "(", ")"));
    }

    private static void property(StringBuilder body, String mapping, String type, String declaration, String check) {
        String name = declaration.split(" ", -1)[0];
        String suffix = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        body.append("%s private %s %s;%n".formatted(mapping, type, declaration))
                .append("  public %s get%s() { return %s; } public void set%2$s(%1$s value) { %s this.%3$s = value; }%n"
                        .formatted(type, suffix, name, check));
    }

    private boolean isSoft(StringBuilder body) {
        return heads.get(IntStream.range(0, bodies.size())
                                .filter(i -> bodies.get(i) == body)
                                .findFirst()
                                .orElseThrow())
                        .indexOf("SoftDelete")
                >= 0;
    }

    private String cache() {
        return cached ? "@org.hibernate.annotations.Cache(usage = CacheConcurrencyStrategy.READ_WRITE) " : "";
    }

    /** Hibernate numbers attributes by their names, so these come in no order. */
    private String name() {
        return (char) ('a' + random.nextInt(26)) + "x" + (char) ('a' + names / 26) + (char) ('a' + names++ % 26);
    }

    private boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

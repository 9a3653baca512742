package dev.linkage.jsonapi.hibernate;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.PropertyFilter;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;
import tools.jackson.databind.ser.std.SimpleFilterProvider;

/** The source of a random entity, and a mapper, that leave properties out or make them read-only in Jackson's many ways. */
final class RandomClass {
    static final List<String> PROPERTIES = List.of("alpha", "beta", "gamma", "delta", "epsilon", "zeta");
    private static final List<String> MARKS = List.of(
            "@JsonIgnore",
            "@JsonIgnore(false)",
            "@JsonProperty",
            "@JsonProperty(access = JsonProperty.Access.%s)",
            "@JsonProperty(required = false, access = JsonProperty.Access.%s)",
            "@JsonView(Runnable.class)",
            "@JsonView(Cloneable.class)",
            "@JsonView({Runnable.class, Cloneable.class})");

    final String name;
    private final Random random;
    private final String source;

    RandomClass(String name, Random random) {
        this.name = name;
        this.random = random;
        StringBuilder members = new StringBuilder();
        StringBuilder mixIn = new StringBuilder();
        for (String property : PROPERTIES) {
            String access = random.nextBoolean() ? "READ_ONLY" : "WRITE_ONLY";
            String suffix = property.substring(0, 1).toUpperCase(Locale.ROOT) + property.substring(1);
            members.append("%s %s String %s;%n"
                            .formatted(mark(access), random.nextInt(4) == 0 ? "public" : "private", property))
                    .append("%s public String get%s() { return %s; }%n".formatted(mark(access), suffix, property))
                    .append("%s public void set%s(String v) { %s = v; }%n".formatted(mark(access), suffix, property));
            mixIn.append("%s abstract String get%s();%n".formatted(mark(access), suffix));
        }
        this.source = """
                @jakarta.persistence.Entity %s
                class %s {
                @jakarta.persistence.Id @JsonView({Runnable.class, Cloneable.class}) public Long id;
                %s}
                %s abstract class %sMixIn {
                %s}
                """.formatted(classMark(), name, members, classMark(), name, mixIn);
    }

    String source() {
        return source;
    }

    JsonMapper mapper(Class<?> type, Class<?> mixIn) {
        List<Consumer<JsonMapper.Builder>> settings = List.of(
                builder -> builder.addMixIn(type, mixIn),
                builder -> builder.defaultView(Runnable.class)
                        .configure(MapperFeature.DEFAULT_VIEW_INCLUSION, random.nextBoolean()),
                builder ->
                        builder.defaultSerializationView(Cloneable.class).enable(MapperFeature.DEFAULT_VIEW_INCLUSION),
                builder -> builder.defaultDeserializationView(Cloneable.class)
                        .enable(MapperFeature.DEFAULT_VIEW_INCLUSION),
                builder -> builder.withConfigOverride(
                        type, own -> own.setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties(property()))),
                builder -> builder.withConfigOverride(
                        type,
                        own -> own.setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties(property())
                                .withAllowGetters())),
                builder -> builder.addModule(
                        new SimpleModule("writing").setSerializerModifier(new NotWriting(property()))),
                builder -> builder.addModule(
                        new SimpleModule("reading").setDeserializerModifier(new NotReading(property()))),
                builder -> builder.annotationIntrospector(new Ignoring(property())));
        JsonMapper.Builder builder = JsonMapper.builder()
                .disable(DeserializationFeature.FAIL_ON_UNEXPECTED_VIEW_PROPERTIES)
                .filterProvider(new SimpleFilterProvider().addFilter("filter", filter()));
        settings.stream().filter(any -> random.nextInt(5) == 0).forEach(setting -> setting.accept(builder));
        return builder.build();
    }

    private PropertyFilter filter() {
        String left = property();
        return switch (random.nextInt(3)) {
            case 0 -> SimpleBeanPropertyFilter.serializeAllExcept(left);
            case 1 -> SimpleBeanPropertyFilter.filterOutAllExcept("id", left, property(), property());
            default ->
                new SimpleBeanPropertyFilter() {
                    @Override
                    protected boolean include(PropertyWriter writer) {
                        return !writer.getName().equals(left);
                    }
                };
        };
    }

    private String mark(String access) {
        return random.nextInt(7) == 0 ? MARKS.get(random.nextInt(MARKS.size())).formatted(access) : "";
    }

    private String classMark() {
        return switch (random.nextInt(8)) {
            case 0, 1 ->
                "@JsonIgnoreProperties(value = \"%s\", allowGetters = %b, allowSetters = %b)"
                        .formatted(property(), random.nextBoolean(), random.nextBoolean());
            case 2 ->
                "@JsonIncludeProperties({\"id\", \"%s\", \"%s\", \"%s\"})"
                        .formatted(property(), property(), property());
            case 3, 4 -> "@JsonFilter(\"filter\")";
            case 5 ->
                "@JsonAutoDetect(%s = JsonAutoDetect.Visibility.NONE)"
                        .formatted(random.nextBoolean() ? "getterVisibility" : "setterVisibility");
            default -> "";
        };
    }

    private String property() {
        return PROPERTIES.get(random.nextInt(PROPERTIES.size()));
    }

    private static final class NotWriting extends ValueSerializerModifier {
        private static final long serialVersionUID = 1L;
        private final String property;

        NotWriting(String property) {
            this.property = property;
        }

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
            writers.removeIf(writer -> writer.getName().equals(property));
            return writers;
        }
    }

    private static final class NotReading extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;
        private final String property;

        NotReading(String property) {
            this.property = property;
        }

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
            builder.removeProperty(PropertyName.construct(property));
            return builder;
        }
    }

    private static final class Ignoring extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;
        private final String property;

        Ignoring(String property) {
            this.property = property;
        }

        @Override
        public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
            return member.getName().equalsIgnoreCase("get" + property) || super.hasIgnoreMarker(config, member);
        }
    }
}

package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.json.Accessors;
import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the schema from adapters and registrations, and collects every mistake on the way. */
public final class SchemaBuilder {

    private final Options options;
    private final List<Registration> registrations;
    private final List<Function<String, Consumer<TypeSettings>>> forEveryType;
    private final List<String> problems;
    private final List<Draft> drafts = new ArrayList<>();
    private final List<ResourceType> types = new ArrayList<>();

    /** The types that no one asked for by name. */
    private final Set<Mapping> found = new HashSet<>();

    private SchemaBuilder(
            Options options,
            List<Registration> registrations,
            List<Function<String, Consumer<TypeSettings>>> forEveryType,
            List<String> problems) {
        this.options = options;
        this.registrations = registrations;
        this.forEveryType = forEveryType;
        this.problems = problems;
    }

    /** Returns the schema, which is fit for use only if nothing was added to the problems. */
    public static Schema build(
            Options options,
            List<Adapter> adapters,
            List<Registration> registrations,
            List<Function<String, Consumer<TypeSettings>>> forEveryType,
            List<String> problems) {
        SchemaBuilder builder = new SchemaBuilder(options, registrations, forEveryType, problems);
        adapters.forEach(builder::describe);
        builder.configure();
        builder.drafts.forEach(builder::typeOf);
        builder.checkNames();
        Schema schema = new Schema(options, builder.types);
        BeanIntrospector beans = new BeanIntrospector(options.values());
        new Withholding(schema, beans).decide();
        guardNestedResources(schema);
        builder.types.forEach(new TypeInspector(schema, beans, builder.found, problems)::complete);
        builder.types.forEach(FieldTraits::maskWhatSubtypesHide);
        builder.types.forEach(type -> new Ownership(type, problems).check());
        if (problems.isEmpty()) {
            builder.types.forEach(new ExposureWarnings(beans)::warnOf);
        }
        return schema;
    }

    /** A rule of one type can hide a relationship of another. A value may be written as its supertype, or be of a subclass. */
    private static void guardNestedResources(Schema schema) {
        boolean ruled = schema.types().stream().anyMatch(ResourceType::isGuarded);
        List<Class<?>> classes = schema.types().stream()
                .filter(type -> ruled || type.hidesAnything())
                .<Class<?>>flatMap(type -> Stream.ofNullable(type.mapping().javaType()))
                .filter(type -> !Map.class.isAssignableFrom(type))
                .toList();
        if (!classes.isEmpty()) {
            schema.options()
                    .values()
                    .guard(type -> !Accessors.isOfTheJdk(type)
                            && classes.stream()
                                    .anyMatch(resource ->
                                            resource.isAssignableFrom(type) || type.isAssignableFrom(resource)));
        }
    }

    private void describe(Adapter adapter) {
        Adapter.Inspection inspection = new Adapter.Inspection() {
            @Override
            public String plural(String name) {
                return Naming.snakeCase().attribute(options.naming().plural(name));
            }

            @Override
            public void problem(String message) {
                problems.add(message);
            }

            @Override
            public <M extends Mapping> List<M> fitToServe(List<? extends Mapping> settled, List<M> found) {
                return SchemaBuilder.this.fitToServe(adapter, settled, found);
            }
        };
        adapter.describe(inspection).forEach(mapping -> drafts.add(new Draft(mapping, adapter, null)));
    }

    private void configure() {
        // One that has only a name configures a type that another may register.
        registrations.stream()
                .sorted(Comparator.comparing(registration -> registration.javaType() == Object.class))
                .forEach(this::register);
        for (Draft draft : drafts) {
            draft.registered = !draft.configurations.isEmpty();
            if (supertypeOf(draft) == null) {
                String name = nameOf(draft, draft.ownSettings());
                forEveryType.forEach(configuration -> draft.configurations.add(configuration.apply(name)));
            }
        }
    }

    /** Tries the configuration on these types. One that it names is never left out, since its clash is the application's to settle. */
    private <M extends Mapping> List<M> fitToServe(
            Adapter adapter, List<? extends Mapping> settled, List<M> candidates) {
        SchemaBuilder trial = new SchemaBuilder(options, registrations, forEveryType, new ArrayList<>());
        drafts.forEach(draft -> trial.drafts.add(new Draft(draft.mapping, draft.adapter, null)));
        Stream.concat(settled.stream(), candidates.stream())
                .forEach(mapping -> trial.drafts.add(new Draft(mapping, adapter, null)));
        trial.configure();
        found.addAll(candidates);
        trial.found.addAll(candidates);

        Set<Mapping> asked = Set.copyOf(candidates);
        Set<Mapping> leftOut = new HashSet<>();
        for (Draft draft : trial.drafts) {
            if (asked.contains(draft.mapping)
                    && !trial.isNamed(draft)
                    && Withholding.hasSecretKey(draft.mapping, options.values())) {
                leftOut.add(draft.mapping);
                ExposureWarnings.secretKey(draft.mapping.name(), nameOf(draft, trial.settingsOf(draft)));
            }
        }
        trial.drafts.stream()
                .filter(draft -> !leftOut.contains(draft.mapping))
                .collect(Collectors.groupingBy(draft -> nameOf(draft, trial.settingsOf(draft))))
                .forEach((name, rivals) -> {
                    List<Draft> fresh = rivals.stream()
                            .filter(draft -> asked.contains(draft.mapping))
                            .toList();
                    if ((rivals.size() > 1 || !Names.isMemberName(name))
                            && !fresh.isEmpty()
                            && fresh.stream().noneMatch(draft -> draft.registered)) {
                        fresh.forEach(draft -> leftOut.add(draft.mapping));
                        ExposureWarnings.unnameable(
                                name,
                                rivals.stream()
                                        .map(draft -> draft.mapping.name())
                                        .toList(),
                                fresh.stream()
                                        .map(draft -> draft.mapping.name())
                                        .toList(),
                                "type(...)");
                    }
                });
        return candidates.stream().filter(mapping -> !leftOut.contains(mapping)).toList();
    }

    private boolean isNamed(@Nullable Draft draft) {
        return draft != null && (draft.registered || !found.contains(draft.mapping) || isNamed(supertypeOf(draft)));
    }

    private void register(Registration registration) {
        String name = registration.name();
        Class<?> javaType = registration.javaType();
        Draft draft = drafts.stream()
                .filter(each -> name == null
                        ? each.givenName == null && javaType.equals(each.mapping.javaType())
                        : FieldNames.same(name, each.mapping.name())
                                || Stream.of(name, Names.corrected(name))
                                        .anyMatch(nameOf(each, each.ownSettings())::equals))
                .findFirst()
                .orElse(null);
        if (draft == null && javaType == Object.class) {
            List<String> known = drafts.stream()
                    .map(each -> nameOf(each, each.ownSettings()))
                    .toList();
            problems.add(
                    "There is no type '" + name + "' to configure. Expose it through an adapter, or give its class."
                            + Names.advice(String.valueOf(name), known));
            return;
        }
        if (draft == null) {
            draft = new Draft(new ObjectMapping(name != null ? name : javaType.getSimpleName(), javaType), null, name);
            drafts.add(draft);
        }
        draft.configurations.add(registration.configuration());
    }

    private ResourceType typeOf(Draft draft) {
        if (draft.type != null) {
            return draft.type;
        }
        Draft above = supertypeOf(draft);
        ResourceType supertype = above == null ? null : typeOf(above);
        TypeSettings settings = settingsOf(draft);
        if (supertype != null && settings.rowSettings() > supertype.settings().rowSettings()) {
            problems.add(draft.mapping.name()
                    + " has access rules or a soft delete of its own, which a query for its supertype would"
                    + " miss. Put them on " + supertype.root() + ".");
        }
        draft.type = new ResourceType(
                types.size(),
                nameOf(draft, settings),
                draft.mapping,
                draft.adapter,
                supertype,
                settings,
                isNamed(draft));
        types.add(draft.type);
        return draft.type;
    }

    /** A subtype takes over the settings of its supertype, but for its name and path. */
    private TypeSettings settingsOf(Draft draft) {
        Draft above = supertypeOf(draft);
        TypeSettings settings = above == null ? new TypeSettings() : settingsOf(above);
        settings.name = null;
        settings.path = null;
        draft.configurations.forEach(configuration -> configuration.accept(settings));
        return settings;
    }

    private @Nullable Draft supertypeOf(Draft draft) {
        Draft nearest = null;
        for (Draft other : drafts) {
            boolean above = draft.adapter != null
                    ? other.mapping.equals(draft.mapping.supertype())
                    : other.adapter == null && draft.extendsClassOf(other);
            if (above && (nearest == null || other.extendsClassOf(nearest))) {
                nearest = other;
            }
        }
        return nearest;
    }

    private String nameOf(Draft draft, TypeSettings settings) {
        if (settings.name != null) {
            return settings.name;
        }
        return draft.givenName != null ? draft.givenName : options.naming().type(draft.mapping.name());
    }

    private void checkNames() {
        Map<String, ResourceType> seen = new HashMap<>();
        for (ResourceType type : types) {
            ResourceType other = seen.put(type.name(), type);
            if (other != null) {
                problems.add(origin(other) + " and " + origin(type) + " are both named '" + type.name()
                        + "'. Give one another name with type(...).");
            }
            if (!Names.isMemberName(type.name())) {
                problems.add(
                        "'" + type.name() + "' is no valid name for " + type + ". Give it another with type(...).");
            }
        }
    }

    private static String origin(ResourceType type) {
        Class<?> javaType = type.mapping().javaType();
        return javaType == null ? type.toString() : javaType.getName();
    }

    private static final class Draft {
        final Mapping mapping;
        final @Nullable Adapter adapter;
        final @Nullable String givenName;
        final List<Consumer<TypeSettings>> configurations = new ArrayList<>();

        boolean registered;

        @Nullable
        ResourceType type;

        Draft(Mapping mapping, @Nullable Adapter adapter, @Nullable String givenName) {
            this.mapping = mapping;
            this.adapter = adapter;
            this.givenName = givenName;
        }

        TypeSettings ownSettings() {
            TypeSettings settings = new TypeSettings();
            configurations.forEach(configuration -> configuration.accept(settings));
            return settings;
        }

        boolean extendsClassOf(Draft other) {
            Class<?> own = mapping.javaType();
            Class<?> above = other.mapping.javaType();
            return own != null && above != null && own != above && above != Map.class && above.isAssignableFrom(own);
        }
    }
}

package dev.linkage.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.JsonBodies;
import dev.linkage.jsonapi.internal.client.ClientDocuments;
import dev.linkage.jsonapi.internal.errors.BeanValidation;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.query.Sorting;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.Registration;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.schema.SchemaBuilder;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.shape.LinkBase;
import dev.linkage.jsonapi.internal.shape.ShapeCache;
import dev.linkage.jsonapi.observe.ActivityListener;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.ValueValidator;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * Configures a {@link JsonApi}. Only the types that are registered or that an adapter exposes exist in it. A type may be
 * configured by several calls, which add up. Not thread-safe.
 */
public final class JsonApiBuilder {

    private final List<Adapter> adapters = new ArrayList<>();
    private final List<Registration> registrations = new ArrayList<>();
    private final List<Function<String, Consumer<TypeSettings>>> forEveryType = new ArrayList<>();
    private final List<ActivityListener> listeners = new ArrayList<>();
    private String baseUrl = "";
    private @Nullable JsonMapper mapper;
    private Naming naming = Naming.kebabCase();
    private Limits limits = Limits.defaults();
    private Linkage linkage = Linkage.of(LinkagePolicy.WHEN_FREE);
    private ValueValidator validator = new BeanValidation();
    private boolean links = true;
    private boolean lenient;
    private boolean backReferences;
    private @Nullable Boolean wholeRelationships;
    private boolean replaceToManys;
    private boolean alwaysCount;
    private int includeSize = Integer.MAX_VALUE;

    JsonApiBuilder() {}

    /** Registers a record or a bean. A property whose type is a resource, or a collection of one, is a relationship. */
    public JsonApiBuilder resource(Class<?> type) {
        registrations.add(new Registration(null, type, settings -> {}));
        return this;
    }

    /** Registers and configures a class, or configures an entity or generated record that an adapter exposes. */
    public <T> JsonApiBuilder resource(Class<T> type, Consumer<ResourceConfig<T>> configuration) {
        registrations.add(new Registration(null, type, ResourceConfig.applying(type, configuration)));
        return this;
    }

    /** Configures a type by its name on the wire, or by that of its table or class. */
    public JsonApiBuilder resource(String name, Consumer<ResourceConfig<Object>> configuration) {
        return resource(name, Object.class, configuration);
    }

    /**
     * Configures a type by name, with functions that take a class such as jOOQ's {@code Record}. If no adapter has that
     * name, it registers the class under it.
     */
    public <T> JsonApiBuilder resource(String name, Class<T> type, Consumer<ResourceConfig<T>> configuration) {
        registrations.add(new Registration(name, type, ResourceConfig.applying(type, configuration)));
        return this;
    }

    /**
     * Configures every type, given its name on the wire; a subtype only inherits from its topmost type. This suits a
     * rule that must also hold for types that are added later.
     */
    public JsonApiBuilder everyResource(BiConsumer<String, ResourceConfig<Object>> configuration) {
        forEveryType.add(name -> ResourceConfig.applying(Object.class, type -> configuration.accept(name, type)));
        return this;
    }

    /** Registers a type of maps. The entry {@code id} is the id, and each other entry is an attribute. */
    @SuppressWarnings("unchecked") // A class literal can't have type arguments.
    public JsonApiBuilder mapResource(String name, Consumer<ResourceConfig<Map<String, ?>>> configuration) {
        return resource(name, (Class<Map<String, ?>>) (Class<?>) Map.class, configuration);
    }

    /** Adds the types that an adapter exposes. */
    public JsonApiBuilder adapter(Adapter adapter) {
        adapters.add(requireNonNull(adapter));
        return this;
    }

    /** Sets what links start with, such as {@code https://example.com/api}. Without it, they are paths from the root. */
    public JsonApiBuilder baseUrl(String url) {
        URI uri = URI.create(url);
        if (uri.getRawQuery() != null
                || uri.getRawFragment() != null
                || (uri.getRawAuthority() == null && !url.startsWith("/"))) {
            throw new IllegalArgumentException("A base URL is like https://example.com/api or /api, not " + url);
        }
        this.baseUrl = uri.toASCIIString();
        return this;
    }

    /** Sets whether resources and relationships get their standard links, as by default. Pages keep theirs. */
    public JsonApiBuilder links(boolean enabled) {
        this.links = enabled;
        return this;
    }

    /**
     * Sets the mapper that finds properties, and writes and reads values. The default writes decimals without an
     * exponent, and keeps properties in the order of their declaration.
     */
    public JsonApiBuilder mapper(JsonMapper jsonMapper) {
        this.mapper = requireNonNull(jsonMapper);
        return this;
    }

    /** Sets the style of names, which is kebab case by default. */
    public JsonApiBuilder naming(Naming style) {
        this.naming = requireNonNull(style);
        return this;
    }

    /** Sets the limits. */
    public JsonApiBuilder limits(Limits bounds) {
        this.limits = requireNonNull(bounds);
        return this;
    }

    /**
     * Includes at most so many members of a to-many for each owner, unless a query {@linkplain Query#limitMembers names a size}. Where that
     * leaves some out, the relationship has {@code meta.partial}. By default, all are included.
     */
    public JsonApiBuilder includeSize(int size) {
        this.includeSize = checkIncludeSize(size);
        return this;
    }

    /** Sets which relationships have linkage, unless a type or a document says otherwise. */
    public JsonApiBuilder linkage(LinkagePolicy policy) {
        this.linkage = Linkage.of(policy);
        return this;
    }

    /** Writes linkage where a predicate, of the relationship's name on the wire and of its owner, holds. */
    public JsonApiBuilder linkage(BiPredicate<String, Object> predicate) {
        this.linkage = Linkage.when(predicate);
        return this;
    }

    /** Replaces Jakarta Bean Validation's default validator. */
    public JsonApiBuilder validator(ValueValidator valueValidator) {
        this.validator = requireNonNull(valueValidator);
        return this;
    }

    /**
     * Sets whether to accept what popular clients send against the specification, such as numeric ids, names in another
     * style, dates as JavaScript writes them, {@code application/json}, and PUT for PATCH.
     *
     * <p>Such clients take a page of a to-many for all of it, so it also serves {@linkplain #wholeRelationships whole relationships}.
     */
    public JsonApiBuilder lenient(boolean enabled) {
        this.lenient = enabled;
        return this;
    }

    /**
     * Sets whether a query for the members of a relationship gives all of them, unless it asks for a page. More than
     * {@link Limit#RESOURCES} are then refused with 400. By default that is so when {@linkplain #lenient lenient}, but
     * so many stored members are paged.
     */
    public JsonApiBuilder wholeRelationships(boolean enabled) {
        this.wholeRelationships = enabled;
        return this;
    }

    /**
     * Sets whether the body of an update may remove members from any to-many. By default it may only add members, and otherwise gets
     * 403, since clients such as Ember Data send back the few members that they know. {@link ResourceConfig#replaceable} allows it for one to-many.
     */
    public JsonApiBuilder replaceToManys(boolean enabled) {
        this.replaceToManys = enabled;
        return this;
    }

    /** Sets whether every query {@linkplain Query#withTotal counts its matches}, for clients that can't ask. */
    public JsonApiBuilder alwaysCount(boolean enabled) {
        this.alwaysCount = enabled;
        return this;
    }

    /** Sets whether a {@code @JsonBackReference} to a resource is a relationship. By default it is left out, as the mapper has it. */
    public JsonApiBuilder backReferences(boolean enabled) {
        this.backReferences = enabled;
        return this;
    }

    /** Adds a listener that is told of each request and each call to the storage. Without one, nothing is measured. */
    public JsonApiBuilder listener(ActivityListener listener) {
        listeners.add(requireNonNull(listener));
        return this;
    }

    /**
     * Inspects every type once, and returns the API.
     *
     * @throws IllegalStateException with all mistakes in the configuration
     */
    public JsonApi build() {
        Values values = new Values(mapper != null ? mapper : Values.defaultMapper(), lenient);
        Options options = new Options(
                values,
                naming,
                limits,
                linkage,
                validator,
                links,
                lenient,
                backReferences,
                includeSize,
                wholeRelationships,
                replaceToManys,
                alwaysCount,
                List.copyOf(listeners));
        List<String> problems = new ArrayList<>();
        Schema schema = SchemaBuilder.build(options, adapters, registrations, forEveryType, problems);
        View view = View.of(schema, null);
        for (ResourceType type : schema.types()) {
            if (type.isComplete()) {
                check(problems, "includes", type, () -> IncludeTree.checkDefaults(view.unrestricted(), type));
                check(problems, "sort", type, () -> Sorting.checkDefault(view.unrestricted(), type));
            }
        }
        if (!problems.isEmpty()) {
            throw new IllegalStateException(problems.stream()
                    .distinct()
                    .collect(Collectors.joining("\n - ", "The JSON:API configuration has mistakes:\n - ", "")));
        }
        Context context = new Context(
                view,
                new ShapeCache(schema),
                new LinkBase(schema, baseUrl, null, Set.of()),
                null,
                Map.of(),
                List.of(),
                null,
                null);
        return new JsonApi(context, new JsonBodies(limits), new ClientDocuments(schema));
    }

    private static void check(List<String> problems, String what, ResourceType type, Runnable check) {
        try {
            check.run();
        } catch (JsonApiException e) {
            problems.add("In the default " + what + " of " + type + ": "
                    + e.errors().get(0).detail().orElse(""));
        }
    }

    static int checkIncludeSize(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("An include size is at least 1, not " + size);
        }
        return size;
    }
}

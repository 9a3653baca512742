package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.BeanSerializerBuilder;
import tools.jackson.databind.ser.FilterProvider;
import tools.jackson.databind.ser.PropertyFilter;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;

/**
 * Has a mapper leave properties out, before the application's own filter: those of a resource that the {@link ResourceGuard}
 * hides, and within an attribute's value those that there are {@link Doubts} about.
 */
final class GuardedFilters extends FilterProvider {

    private static final Object NO_OTHER = new Object();

    private final @Nullable FilterProvider others;
    private final Predicate<Class<?>> guarded;
    private final Map<Class<?>, Set<String>> doubtful = new ConcurrentHashMap<>();

    private final Set<Class<?>> embeddables = ConcurrentHashMap.newKeySet();

    private GuardedFilters(@Nullable FilterProvider others, Predicate<Class<?>> guarded) {
        this.others = others;
        this.guarded = guarded;
    }

    /** Returns a copy of a mapper that guards the objects that may be of some classes. */
    static JsonMapper install(JsonMapper mapper, Predicate<Class<?>> guarded) {
        GuardedFilters filters = new GuardedFilters(mapper.serializationConfig().getFilterProvider(), guarded);
        JsonMapper.Builder builder = Values.modifiedLast(mapper.rebuild(), filters.new Installer());

        return builder.serializerFactory(new GuardingFactory(builder.serializerFactory(), guarded))
                .filterProvider(filters)
                .build();
    }

    static ResourceGuard guardOf(SerializationContext context) {
        return context.getAttribute(JsonSink.class) instanceof JsonSink sink ? sink.guard() : ResourceGuard.CLOSED;
    }

    /** Returns the application's own filters. */
    static @Nullable FilterProvider ownOf(SerializationContext context) {
        return context.getFilterProvider() instanceof GuardedFilters filters
                ? filters.others
                : context.getFilterProvider();
    }

    /** Returns the id of the application's own filter for a bean. */
    static @Nullable Object ownIdOf(BeanSerializerBase bean) {
        return NO_OTHER.equals(bean.getFilterId()) ? null : bean.getFilterId();
    }

    @Override
    public FilterProvider snapshot() {
        return this;
    }

    @Override
    public @Nullable PropertyFilter findPropertyFilter(
            SerializationContext context, Object id, @Nullable Object value) {
        if (others == null && !id.equals(NO_OTHER)) {
            throw new IllegalStateException("The mapper has no filter with the id '" + id + "'");
        }
        PropertyFilter own =
                others == null || id.equals(NO_OTHER) ? null : others.findPropertyFilter(context, id, value);
        Set<String> hidden = value == null ? Set.of() : hiddenIn(value, context);
        return hidden.isEmpty()
                ? own
                : new SimpleBeanPropertyFilter() {
                    @Override
                    public void serializeAsProperty(
                            Object bean,
                            JsonGenerator generator,
                            SerializationContext serializers,
                            PropertyWriter writer)
                            throws Exception {
                        if (Collections.disjoint(hidden, Accessors.namesOf(writer))
                                && !hidden.contains(Names.loose(writer.getName()))) {
                            Objects.requireNonNullElse(own, serializeAll())
                                    .serializeAsProperty(bean, generator, serializers, writer);
                        }
                    }
                };
    }

    private Set<String> hiddenIn(Object value, SerializationContext context) {
        Set<String> hidden = new HashSet<>();
        Set<String> shown = context.getAttribute(JsonSink.class) instanceof JsonSink sink ? sink.shownMembers : null;
        if (shown != null) {
            Accessors.lineage(value.getClass()).forEach(type -> hidden.addAll(doubtful.getOrDefault(type, Set.of())));
            hidden.removeAll(shown);
        }
        if (context.getAttribute(JsonSink.class) instanceof JsonSink sink
                && !sink.skippedMembers.isEmpty()
                && embeddables.contains(value.getClass())) {
            hidden.addAll(sink.skippedMembers);
        }
        if (guarded.test(value.getClass())) {
            hidden.addAll(guardOf(context).hiddenIn(value));
        }
        return hidden;
    }

    @SuppressWarnings("serial") // The mapper that holds it is private, and is never serialized.
    private final class Installer extends ValueSerializerModifier {
        @Override
        public BeanSerializerBuilder updateBuilder(
                SerializationConfig config, BeanDescription.Supplier bean, BeanSerializerBuilder builder) {
            Class<?> type = bean.getBeanClass();
            Set<String> names = builder.getProperties().stream()
                    .filter(property -> Doubts.about(type, property) != null)
                    .map(property -> Names.loose(Accessors.javaNameOf(property)))
                    .collect(Collectors.toSet());
            doubtful.put(type, names);
            if (Stream.of(type.getAnnotations())
                    .anyMatch(each -> each.annotationType().getSimpleName().equals("Embeddable"))) {
                embeddables.add(type);
            }
            if ((guarded.test(type) || !names.isEmpty() || embeddables.contains(type))
                    && builder.getFilterId() == null) {
                builder.setFilterId(NO_OTHER);
            }
            return builder;
        }
    }
}

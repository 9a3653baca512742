package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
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
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;

/** Has a mapper ask the {@link ResourceGuard} about each property of a resource, before the application's own filter. */
final class GuardedFilters extends FilterProvider {

    private static final Object NO_OTHER = new Object();

    private final @Nullable FilterProvider others;
    private final Predicate<Class<?>> guarded;

    private GuardedFilters(@Nullable FilterProvider others, Predicate<Class<?>> guarded) {
        this.others = others;
        this.guarded = guarded;
    }

    /** Returns a copy of a mapper that guards the objects that may be of some classes. */
    static JsonMapper install(JsonMapper mapper, Predicate<Class<?>> guarded) {
        JsonMapper.Builder builder = Values.modifiedLast(mapper.rebuild(), new Installer(guarded));

        return builder.serializerFactory(new GuardingFactory(builder.serializerFactory(), guarded))
                .filterProvider(new GuardedFilters(mapper.serializationConfig().getFilterProvider(), guarded))
                .build();
    }

    static ResourceGuard guardOf(SerializationContext context) {
        return context.getAttribute(ResourceGuard.class) instanceof ResourceGuard guard ? guard : ResourceGuard.CLOSED;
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
        Set<String> hidden = value != null && guarded.test(value.getClass())
                ? guardOf(context).hiddenIn(value)
                : Set.of();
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

    @SuppressWarnings("serial") // The mapper that holds it is private, and is never serialized.
    private static final class Installer extends ValueSerializerModifier {
        private final Predicate<Class<?>> guarded;

        Installer(Predicate<Class<?>> guarded) {
            this.guarded = guarded;
        }

        @Override
        public BeanSerializerBuilder updateBuilder(
                SerializationConfig config, BeanDescription.Supplier bean, BeanSerializerBuilder builder) {
            if (guarded.test(bean.getBeanClass()) && builder.getFilterId() == null) {
                builder.setFilterId(NO_OTHER);
            }
            return builder;
        }
    }
}

package dev.linkage.jsonapi.internal.json;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.FilterProvider;
import tools.jackson.databind.ser.PropertyFilter;

/** Whether the application's mapper writes a property. */
public enum Presence {
    ALWAYS,
    NEVER,
    /** The application's own code decides, so only writing an object tells. */
    DEPENDS;

    /** Returns what the mapper's view, and the filter of this id, make of a property. */
    static Presence of(SerializationContext context, BeanPropertyWriter writer, @Nullable Object filterId) {
        if (!isInView(context.getConfig(), writer)) {
            return NEVER;
        }
        Presence filtered = filterId == null ? ALWAYS : filtered(context, writer, filterId);
        return filtered == ALWAYS && !Accessors.isJacksons(writer) ? DEPENDS : filtered;
    }

    /** Returns whether the mapper would refuse to write a class with this filter, since it does not know the filter. */
    static boolean isUnknown(SerializationContext context, @Nullable Object filterId) {
        FilterProvider filters = GuardedFilters.ownOf(context);
        try {
            if (filterId != null && filters != null && Accessors.isJacksons(filters)) {
                filters.findPropertyFilter(context, filterId, null);
            }
            return filterId != null && filters == null;
        } catch (RuntimeException unknown) {
            return true;
        }
    }

    private static boolean isInView(SerializationConfig config, BeanPropertyWriter writer) {
        Class<?> active = config.getActiveView();
        Class<?>[] views = writer.getViews();
        if (active == null) {
            return true;
        }
        return (views == null || views.length == 0)
                ? config.isEnabled(MapperFeature.DEFAULT_VIEW_INCLUSION)
                : Stream.of(views).anyMatch(view -> view.isAssignableFrom(active));
    }

    /** Jackson's own filters go by names alone, so one trial tells. */
    private static Presence filtered(SerializationContext context, BeanPropertyWriter writer, Object filterId) {
        if (isUnknown(context, filterId)) {
            return NEVER;
        }
        FilterProvider filters = requireNonNull(GuardedFilters.ownOf(context));
        if (!Accessors.isJacksons(filters)) {
            return DEPENDS;
        }
        PropertyFilter filter = filters.findPropertyFilter(context, filterId, null);
        if (filter == null || !Accessors.isJacksons(filter)) {
            return filter == null ? ALWAYS : DEPENDS;
        }
        AtomicBoolean included = new AtomicBoolean();
        filter.depositSchemaProperty(
                new BeanPropertyWriter(writer) {
                    @Override
                    public void depositSchemaProperty(
                            JsonObjectFormatVisitor visitor, SerializationContext serializers) {
                        included.set(true);
                    }
                },
                null,
                context);
        return included.get() ? ALWAYS : NEVER;
    }
}

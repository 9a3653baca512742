package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JacksonInject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Watches a mapper make the deserializer of a class, to learn which properties that would read. For one thread. */
final class ReadProperties {

    private final JsonMapper mapper;
    private @Nullable List<SettableBeanProperty> found;
    private Class<?> watched = Object.class;

    ReadProperties(JsonMapper.Builder builder) {
        // A modifier that is there before the modules' runs after them.
        this.mapper = builder.deserializerFactory(builder.deserializerFactory().withDeserializerModifier(new Watcher()))
                .build();
    }

    /**
     * Returns null for a class that the application's own code reads.
     *
     * @throws JacksonException if the mapper could not read the class at all
     */
    @Nullable
    List<SettableBeanProperty> of(Class<?> type) {
        found = null;
        watched = type;
        try (JsonParser parser = mapper.createParser("")) {
            ((DeserializationContext) parser.objectReadContext())
                    .findNonContextualValueDeserializer(mapper.constructType(type));
            return null;
        } catch (Seen seen) {
            return found == null
                    ? null
                    : found.stream()
                            .filter(each -> isRead(mapper.deserializationConfig(), each))
                            .toList();
        }
    }

    /** Returns the properties of a deserializer, or null unless it is a bean's. */
    static @Nullable List<SettableBeanProperty> of(@Nullable ValueDeserializer<?> deserializer) {
        if (!(deserializer instanceof BeanDeserializerBase bean)) {
            return deserializer instanceof DelegatingDeserializer wrapper ? of(wrapper.getDelegatee()) : null;
        }
        List<SettableBeanProperty> properties = new ArrayList<>();
        bean.properties().forEachRemaining(properties::add);
        return properties;
    }

    /** A creator's parameter is there even when it takes nothing from the input. */
    static boolean isRead(DeserializationConfig config, SettableBeanProperty property) {
        JacksonInject.Value injected = property.getMember() == null
                ? null
                : config.getAnnotationIntrospector().findInjectableValue(config, property.getMember());
        return !property.isIgnorable()
                && (config.getActiveView() == null || property.visibleInView(config.getActiveView()))
                && (injected == null || injected.willUseInput(true));
    }

    static boolean isFor(SettableBeanProperty property, BeanPropertyWriter writer) {
        return property.getName().equals(writer.getName())
                || !Collections.disjoint(Accessors.namesOf(property), Accessors.namesOf(writer));
    }

    private static boolean usesBuilder(@Nullable ValueDeserializer<?> deserializer) {
        return deserializer instanceof BuilderBasedDeserializer
                || (deserializer instanceof DelegatingDeserializer wrapper && usesBuilder(wrapper.getDelegatee()));
    }

    /** Stops Jackson before it looks at the classes of the properties, which it may well be unable to read. */
    @SuppressWarnings("serial") // It never leaves this class.
    private static final class Seen extends RuntimeException {
        Seen() {
            super(null, null, false, false);
        }
    }

    @SuppressWarnings("serial") // The mapper that holds it is private, and is never serialized.
    private final class Watcher extends ValueDeserializerModifier {

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
            List<SettableBeanProperty> properties = new ArrayList<>();
            builder.getProperties().forEachRemaining(properties::add);
            found = properties;
            return builder;
        }

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> deserializer) {
            // That of an object id is made on the way.
            if (!watched.isAssignableFrom(bean.getBeanClass()) && !usesBuilder(deserializer)) {
                return deserializer;
            }
            if (!(deserializer instanceof AbstractDeserializer)) {
                found = of(deserializer);
            }
            throw new Seen();
        }
    }
}

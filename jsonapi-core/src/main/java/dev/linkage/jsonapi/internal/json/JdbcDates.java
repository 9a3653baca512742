package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.linkage.jsonapi.internal.common.CalendarDays;
import java.util.Date;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindContext;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.StdScalarSerializer;

/** Has a mapper write and read a {@code java.sql.Date} as its own day, in whatever form and zone it has for dates. */
@SuppressWarnings({"serial", "JavaUtilDate"
}) // The mapper that holds these is private, and the dates are the application's.
final class JdbcDates {
    private JdbcDates() {}

    /** By name, since core runs without {@code java.sql}. */
    private static boolean isDay(BeanDescription.Supplier bean) {
        return bean.getBeanClass().getName().equals("java.sql.Date");
    }

    private static TimeZone zoneOf(DatabindContext context, @Nullable BeanProperty property, Class<?> type) {
        JsonFormat.Value format = property == null
                ? context.getDefaultPropertyFormat(type)
                : property.findPropertyFormat(context.getConfig(), type);
        return format.hasTimeZone() ? format.getTimeZone() : context.getTimeZone();
    }

    private static Date moved(Date date, TimeZone from, TimeZone to) {
        Date copy = (Date) date.clone();
        copy.setTime(CalendarDays.moved(date, from, to));
        return copy;
    }

    static final class Writing extends ValueSerializerModifier {
        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
            return isDay(bean) && Accessors.isJacksons(serializer)
                    ? new Writer(serializer, config.getTimeZone())
                    : serializer;
        }
    }

    static final class Reading extends ValueDeserializerModifier {
        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> deserializer) {
            return isDay(bean) && Accessors.isJacksons(deserializer)
                    ? new Reader(deserializer, config.getTimeZone())
                    : deserializer;
        }
    }

    private static final class Writer extends StdScalarSerializer<Date> {
        private final ValueSerializer<Date> stock;
        private final TimeZone zone;

        @SuppressWarnings("unchecked") // It is Jackson's serializer of dates.
        Writer(ValueSerializer<?> stock, TimeZone zone) {
            super(Date.class);
            this.stock = (ValueSerializer<Date>) stock;
            this.zone = zone;
        }

        @Override
        public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
            return new Writer(
                    stock.createContextual(context, property), zoneOf(context, property, stock.handledType()));
        }

        @Override
        public void serialize(Date date, JsonGenerator generator, SerializationContext context) {
            stock.serialize(moved(date, TimeZone.getDefault(), zone), generator, context);
        }
    }

    private static final class Reader extends StdScalarDeserializer<Date> {
        private final ValueDeserializer<?> stock;
        private final TimeZone zone;

        Reader(ValueDeserializer<?> stock, TimeZone zone) {
            super(Date.class);
            this.stock = stock;
            this.zone = zone;
        }

        @Override
        public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
            return new Reader(
                    stock.createContextual(context, property), zoneOf(context, property, stock.handledType()));
        }

        @Override
        public @Nullable Date deserialize(JsonParser parser, DeserializationContext context) {
            return stock.deserialize(parser, context) instanceof Date date
                    ? moved(date, zone, TimeZone.getDefault())
                    : null;
        }
    }
}

package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Optionals;
import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.write.Identifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The last step of a filter: one operator on an attribute or an id, with values of the right type. */
final class ValueTest {

    private final Filter.Test test;
    private final Operator operator;

    ValueTest(Filter.Test test) {
        this.test = test;
        this.operator = test.operator();
    }

    boolean isNullTest() {
        return operator == Operator.NULL;
    }

    boolean matchesNull() {
        return operator == Operator.NE || (operator == Operator.NULL && truth());
    }

    Condition on(Attribute attribute) {
        Operand operand = Operand.of(attribute.property());

        if (operator == Operator.NULL) {
            return nullTest(new Condition.IsNull(operand));
        }
        if (!attribute.property().isComparable()) {
            throw refusal("can't be compared; only the operator 'null' works on it");
        }
        boolean text = (attribute.comparedType().hasRawClass(String.class)
                        && attribute.property().choices().isEmpty())
                || (attribute.property() instanceof ColumnProperty column && column.holdsText());
        return compare(operand, text, value -> valueOf(attribute, value));
    }

    Condition on(Operand.Count count) {
        Scalar whole = requireNonNull(Scalar.of(Long.class));
        return operator == Operator.NULL
                ? nullTest(Condition.NEVER)
                : compare(Operand.of(count), false, value -> whole.parse(Scalar.format(value)));
    }

    /** Tests an id, or a foreign key that stands for one. An id that can't exist matches nothing. */
    Condition onId(List<? extends Property> parts, Key key, boolean nullable) {
        if (operator == Operator.NULL) {
            return nullTest(Conditions.any(parts.stream()
                    .filter(part -> nullable)
                    .<Condition>map(part -> new Condition.IsNull(Operand.of(part)))
                    .toList()));
        }
        if (operator == Operator.EQ || operator == Operator.IN || operator == Operator.NE) {
            List<Object> keys = test.values().stream()
                    .map(value -> key.parse(idOf(value)))
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            Condition among = Conditions.keyIn(parts, key, keys);
            return operator == Operator.NE ? Conditions.not(among) : among;
        }
        if (parts.size() > 1) {
            throw refusal("has several parts; use the operator 'eq', 'ne' or 'in'");
        }
        return compare(
                Operand.of(parts.get(0)),
                key.codec(0).isText(),
                value -> key.codec(0).parse(idOf(value)));
    }

    private Condition compare(Operand operand, boolean text, Conversion conversion) {
        boolean search = operator == Operator.CONTAINS || operator == Operator.STARTS_WITH;
        if (search && !text) {
            throw refusal("is not text, so the operator '" + operator.wireName() + "' does not work on it");
        }
        List<Object> values = new ArrayList<>();
        for (Object value : test.values()) {
            try {
                values.add(conversion.apply(value));
            } catch (InvalidValue e) {
                Object outlier = !search && operand.property() instanceof ColumnProperty column
                        ? column.outlierOf(value.toString())
                        : null;
                if (outlier == null) {
                    throw refusal("needs " + e.expected() + ", not " + Names.quote(value.toString()));
                }
                values.add(outlier);
            }
        }
        return switch (operator) {
            case EQ, IN -> Conditions.in(operand, values);
            case NE -> Conditions.not(Conditions.in(operand, values));
            case CONTAINS, STARTS_WITH ->
                new Condition.Contains(operand, values.get(0).toString(), operator == Operator.STARTS_WITH);
            default -> new Condition.Compare(operand, Condition.Comparison.valueOf(operator.name()), values.get(0));
        };
    }

    private static Object valueOf(Attribute attribute, Object value) throws InvalidValue {
        Class<?> type = Scalar.boxed(attribute.comparedType().getRawClass());
        if (type == Object.class || (!(value instanceof String) && type.isInstance(value))) {
            return value;
        }
        List<String> choices = attribute.property().choices();
        if (!choices.isEmpty() && !choices.contains(value.toString())) {
            throw new InvalidValue("one of " + String.join(", ", choices));
        }
        Object read = Optionals.unwrap(attribute.reader().fromText(Scalar.format(value)));
        if (read == null) {
            throw new InvalidValue("a value");
        }
        return read;
    }

    private static String idOf(Object value) {
        return value instanceof Identifier identifier ? identifier.id() : Scalar.format(value);
    }

    private Condition nullTest(Condition isNull) {
        return truth() ? isNull : Conditions.not(isNull);
    }

    private boolean truth() {
        String value = test.values().get(0).toString();
        if (!value.equals("true") && !value.equals("false")) {
            throw QueryErrors.of(
                    "Invalid filter", "The operator 'null' takes true or false, not " + Names.quote(value) + ".");
        }
        return value.equals("true");
    }

    private JsonApiException refusal(String reason) {
        return QueryErrors.of("Invalid filter", Names.quote(test.path()) + " " + reason + ".");
    }

    private interface Conversion {
        Object apply(Object value) throws InvalidValue;
    }
}

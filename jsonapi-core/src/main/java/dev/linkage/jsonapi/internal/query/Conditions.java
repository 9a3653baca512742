package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds conditions in their simplest form, with a negation that is true wherever its operand is not. */
public final class Conditions {

    private Conditions() {}

    public static Condition and(Condition... conditions) {
        return all(List.of(conditions));
    }

    public static Condition or(Condition... conditions) {
        return any(List.of(conditions));
    }

    public static Condition all(List<Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        for (Condition condition : conditions) {
            flat.addAll(condition instanceof Condition.All all ? all.conditions() : List.of(condition));
        }
        if (flat.contains(Condition.NEVER)) {
            return Condition.NEVER;
        }
        return flat.size() == 1 ? flat.get(0) : new Condition.All(List.copyOf(flat));
    }

    public static Condition any(List<Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        for (Condition condition : conditions) {
            flat.addAll(condition instanceof Condition.Any any ? any.conditions() : List.of(condition));
        }
        if (flat.contains(Condition.ALWAYS)) {
            return Condition.ALWAYS;
        }
        return flat.size() == 1 ? flat.get(0) : new Condition.Any(List.copyOf(flat));
    }

    public static Condition not(Condition condition) {
        if (condition instanceof Condition.All all) {
            return any(all.conditions().stream().map(Conditions::not).toList());
        } else if (condition instanceof Condition.Any any) {
            return all(any.conditions().stream().map(Conditions::not).toList());
        } else if (condition instanceof Condition.Not not) {
            return not.condition();
        }
        // In SQL, neither a comparison with null nor its negation holds.
        Operand compared = comparedOperand(condition);
        Condition negated = new Condition.Not(condition);
        return compared != null && compared.property().isNullable()
                ? or(negated, new Condition.IsNull(compared))
                : negated;
    }

    public static Condition exists(Association association, Condition condition) {
        return condition.equals(Condition.NEVER) ? condition : new Condition.Exists(association, condition);
    }

    /** Returns whether a condition follows an association that passes a test. */
    public static boolean crosses(Condition condition, Predicate<Association> test) {
        if (condition instanceof Condition.All all) {
            return all.conditions().stream().anyMatch(each -> crosses(each, test));
        } else if (condition instanceof Condition.Any any) {
            return any.conditions().stream().anyMatch(each -> crosses(each, test));
        } else if (condition instanceof Condition.Not not) {
            return crosses(not.condition(), test);
        }
        if (condition instanceof Condition.Exists exists) {
            return test.test(exists.association()) || crosses(exists.condition(), test);
        }
        Operand compared = comparedOperand(condition);
        return compared != null
                && compared.property() instanceof Operand.Count count
                && (test.test(count.association()) || crosses(count.condition(), test));
    }

    /** Returns that the values of some properties are one of the keys. */
    public static Condition keyIn(List<? extends Property> parts, Key key, List<Object> keys) {
        if (parts.size() == 1) {
            return in(Operand.of(parts.get(0)), keys);
        }
        return any(keys.stream()
                .map(key::split)
                .map(values -> all(IntStream.range(0, parts.size())
                        .mapToObj(i -> in(Operand.of(parts.get(i)), List.of(values.get(i))))
                        .toList()))
                .toList());
    }

    static Condition in(Operand operand, List<Object> values) {
        return switch (values.size()) {
            case 0 -> Condition.NEVER;
            case 1 -> new Condition.Compare(operand, Condition.Comparison.EQ, values.get(0));
            default -> new Condition.In(operand, values);
        };
    }

    private static @Nullable Operand comparedOperand(Condition condition) {
        if (condition instanceof Condition.Compare compare) {
            return compare.operand();
        } else if (condition instanceof Condition.In in) {
            return in.operand();
        }
        return condition instanceof Condition.Contains contains ? contains.operand() : null;
    }
}

package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a filter expression in RSQL. It checks each comparison against the schema as it goes, so that every refusal can say where its
 * fault is.
 *
 * <pre>
 * or         = and { ("," | "or") and }
 * and        = term { (";" | "and") term }
 * term       = [ "!" ] "(" or ")" | path ("=any=" | "=none=") "(" or ")" | path operator arguments
 * arguments  = value | "(" value { "," value } ")"
 * </pre>
 */
public final class ExpressionParser {
    /** Each that starts with another comes before it. */
    private static final List<Map.Entry<String, String>> SYMBOLS = List.of(
            Map.entry("==", "eq"),
            Map.entry("!=", "ne"),
            Map.entry("<=", "le"),
            Map.entry("<", "lt"),
            Map.entry(">=", "ge"),
            Map.entry(">", "gt"));

    private static final List<String> OPERATORS = Stream.concat(
                    Stream.of(Operator.values()).map(Operator::wireName), Stream.of("out", "isnull", "any", "none"))
            .toList();

    private static final Pattern WILDCARD = Pattern.compile("(\\*?)([^*]+)\\*");

    private final View view;
    private final Filters filters;
    private final ExpressionText text;
    private int comparisons;
    private int nesting;

    /** The type that paths start at, and how many hops lead to it. */
    private record Scope(ResourceType type, int depth) {}

    private ExpressionParser(View view, String expression, int earlierFilters) {
        this.view = view;
        this.filters = new Filters(view);
        this.text = new ExpressionText(expression);
        this.comparisons = earlierFilters;
    }

    /** Reads an expression for a query that has so many filters already. */
    public static Filter parse(View view, ResourceType type, String expression, int earlierFilters) {
        ExpressionParser parser = new ExpressionParser(view, expression, earlierFilters);
        Filter filter = parser.or(new Scope(type, 0));
        if (!parser.text.atEnd()) {
            throw parser.text.expected("';', ',' or the end (a value with a space or a symbol needs quotes)");
        }
        return filter;
    }

    private Filter or(Scope scope) {
        return series(() -> and(scope), ",", "or", Filter.Or::new);
    }

    private Filter and(Scope scope) {
        return series(() -> term(scope), ";", "and", Filter.And::new);
    }

    private Filter series(Supplier<Filter> part, String symbol, String word, Function<List<Filter>, Filter> join) {
        List<Filter> parts = new ArrayList<>();
        do {
            parts.add(part.get());
        } while (text.take(symbol) || text.takeWord(word));
        return parts.size() == 1 ? parts.get(0) : join.apply(parts);
    }

    private Filter term(Scope scope) {
        if (text.take("!")) {
            return Filter.not(group(scope));
        }
        int start = text.next();
        if (text.take("(")) {
            return restOfGroup(scope, start);
        }
        String path = text.word();
        if (path.isEmpty()) {
            throw text.expected("the name of a field");
        }
        String operator = operator();
        if (operator.equals("any") || operator.equals("none")) {
            FieldPath members = text.checking(start, () -> filters.toMembers(scope.type, path, scope.depth));
            Filter any = Filter.any(path, group(new Scope(members.end(), scope.depth + members.length())));
            return operator.equals("any") ? any : Filter.not(any);
        }
        checkLimit(start, Limit.FILTERS, ++comparisons, "filters");
        Filter test = comparison(scope, start, path, operator);
        text.checking(start, () -> filters.resolve(scope.type, test, scope.depth));
        return test;
    }

    private Filter group(Scope scope) {
        int start = text.next();
        expect("(", "'('");
        return restOfGroup(scope, start);
    }

    private Filter restOfGroup(Scope scope, int start) {
        checkLimit(start, Limit.NESTING, ++nesting, "levels of parentheses");
        Filter filter = or(scope);
        expect(")", "';', ',' or ')'");
        nesting--;
        return filter;
    }

    private String operator() {
        for (Map.Entry<String, String> symbol : SYMBOLS) {
            if (text.take(symbol.getKey())) {
                return symbol.getValue();
            }
        }
        int start = text.next();
        expect("=", "an operator, such as ==");
        String name = text.word();
        if (!text.take("=")) {
            throw text.fault(start, "Write == for equality, or an operator's name between two signs, as in =gt=.");
        }
        if (!OPERATORS.contains(name)) {
            throw text.fault(start, "There is no operator " + Names.quote(name) + "." + Names.advice(name, OPERATORS));
        }
        return name.equals("isnull") ? "null" : name;
    }

    private Filter comparison(Scope scope, int start, String path, String name) {
        if (name.equals("out")) {
            List<String> values = list();
            return text.checking(start, () -> filters.noneOf(scope.type, path, values));
        }
        Operator operator = Operator.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        if (operator == Operator.EQ) {
            return equality(path);
        }
        return Filter.where(path, operator, operator == Operator.IN ? list() : value());
    }

    private Filter equality(String path) {
        String quoted = text.quoted();
        if (quoted != null) {
            return Filter.eq(path, quoted);
        }
        int start = text.next();
        String word = text.word();
        Matcher wildcard = WILDCARD.matcher(word);
        return wildcard.matches()
                ? Filter.where(
                        path, wildcard.group(1).isEmpty() ? Operator.STARTS_WITH : Operator.CONTAINS, wildcard.group(2))
                : Filter.eq(path, literal(word, start));
    }

    private List<String> list() {
        if (!text.take("(")) {
            return List.of(value());
        }
        List<String> values = new ArrayList<>();
        do {
            values.add(value());
        } while (text.take(","));
        expect(")", "',' or ')'");
        return values;
    }

    private String value() {
        int start = text.next();
        String quoted = text.quoted();
        return quoted != null ? quoted : literal(text.word(), start);
    }

    private String literal(String word, int start) {
        if (word.isEmpty()) {
            throw text.expected("a value");
        }
        if (word.contains("*")) {
            throw text.fault(
                    start + word.indexOf('*'),
                    "A star is a wildcard only in ==text* and ==*text*. Put a literal one in quotes.");
        }
        return word;
    }

    private void expect(String symbol, String description) {
        if (!text.take(symbol)) {
            throw text.expected(description);
        }
    }

    private void checkLimit(int at, Limit limit, int count, String what) {
        text.checking(at, () -> {
            QueryErrors.check(view.options(), limit, count, what);
            return count;
        });
    }
}

package dev.linkage.jsonapi.web.internal.query;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies the parameters of one request to a query. */
public final class QueryParameters {

    /** In the order of use: a cursor is checked against the sort, and an offset against the size. */
    private static final List<String> FAMILIES = List.of("include", "fields", "filter", "sort", "page");

    private static final List<String> PAGE = List.of("size", "limit", "number", "offset", "after", "before", "total");

    private static final String INCLUDE = "include=a,b.c";
    private static final String SORT = "sort=-a,b";
    private static final String FIELDS = "fields[TYPE]=a,b";
    private static final Pattern RESERVED = Pattern.compile("[a-z]+");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[0-9]+");
    private static final int LONG_DIGITS = 18;
    private static final int MAX_REPORTED = 20;

    private final Set<String> names = new HashSet<>();
    private final boolean lenient;
    private Query query;

    private QueryParameters(Query query, boolean lenient) {
        this.lenient = lenient;
        this.query = query;
    }

    /** Leaves some names to the application, unless they are in the specification's families. */
    public static Query apply(
            Query base, List<Map.Entry<String, String>> parameters, Set<String> own, boolean lenient) {
        return base.linkParameters(parameters)
                .asRequested(query -> new QueryParameters(query, lenient).addAll(parameters, own));
    }

    private Query addAll(List<Map.Entry<String, String>> parameters, Set<String> own) {
        List<Map.Entry<String, String>> ours = new ArrayList<>();
        for (Map.Entry<String, String> each : parameters) {
            names.add(each.getKey());
            if (!own.contains(each.getKey()) || FAMILIES.contains(familyOf(each.getKey()))) {
                ours.add(lenient ? OtherSpellings.parameter(each) : each);
            }
        }
        forEach(ours, this::add);
        return query;
    }

    /** Applies the includes and fieldsets to a document of no one type, for which there can be no query. */
    public static Document apply(Document document, List<Map.Entry<String, String>> parameters) {
        forEach(parameters, parameter -> {
            if (parameter.family().equals("include")) {
                document.include(parameter.items(0, INCLUDE));
            } else if (parameter.family().equals("fields")) {
                String[] fields = parameter.items(1, FIELDS);
                document.fields(parameter.keys().get(0), fields);
            }
        });
        return document;
    }

    /** Refuses a filter or a sort of the primary data, for a route that would ignore it. */
    public static void checkNoSelection(List<Map.Entry<String, String>> parameters) {
        forEach(parameters, parameter -> {
            if (!parameter.narrows()
                    && (parameter.family().equals("filter")
                            || (parameter.family().equals("sort") && parameter.items(0, SORT).length > 0))) {
                throw refusal("Invalid query", "Only a read of a collection can be filtered or sorted.");
            }
        });
    }

    /** Refuses to narrow includes, for a document that has no query. */
    public static void checkNoNarrowing(List<Map.Entry<String, String>> parameters) {
        forEach(parameters, parameter -> {
            if (parameter.narrows()) {
                throw refusal("Invalid narrowing", "The includes of this collection can't be narrowed.");
            }
        });
    }

    /** Returns whether a name is left to the application. */
    public static boolean isCustom(String name) {
        return !RESERVED.matcher(familyOf(name)).matches();
    }

    /** Hands over each parameter of the specification's, and reports all that fail as the client spelled them. */
    private static void forEach(List<Map.Entry<String, String>> parameters, Consumer<Parameter> use) {
        Map<String, Parameter> byName = new LinkedHashMap<>();
        for (Map.Entry<String, String> each : parameters) {
            // A page takes no lists, and its links could not replace a position in that spelling.
            String name =
                    each.getKey().endsWith("[]") && !familyOf(each.getKey()).equals("page")
                            ? each.getKey().substring(0, each.getKey().length() - 2)
                            : each.getKey();
            byName.computeIfAbsent(name, any -> new Parameter(name, each.getKey(), new ArrayList<>()))
                    .values
                    .add(each.getValue());
        }

        List<ApiError> errors = new ArrayList<>();
        List<Parameter> inOrder = new ArrayList<>(byName.values());
        inOrder.sort(Comparator.comparingInt(Parameter::rank));
        for (Parameter parameter : inOrder) {
            try {
                if (FAMILIES.contains(parameter.family())) {
                    use.accept(parameter);
                } else if (!isCustom(parameter.name)) {
                    throw unknown(parameter);
                } else if (parameter.followsPath()) {
                    throw misshapen("only what follows the question mark of the URL");
                }
            } catch (JsonApiException e) {
                e.errors().forEach(error -> errors.add(error.parameter(parameter.spelling)));
            }
            if (errors.size() >= MAX_REPORTED) {
                break;
            }
        }
        if (!errors.isEmpty()) {
            throw new JsonApiException(errors);
        }
    }

    private static JsonApiException unknown(Parameter parameter) {
        String family = parameter.family();
        return refusal(
                "Unknown parameter",
                "There is no parameter " + Names.quote(family) + "." + Names.advice(family, FAMILIES));
    }

    private void add(Parameter parameter) {
        List<String> keys = parameter.keys();
        if (parameter.narrows()) {
            narrow(parameter, keys.get(0));
            return;
        }
        query = switch (parameter.family()) {
            case "include" -> query.include(parameter.items(0, INCLUDE));
            case "sort" -> query.sortBy(parameter.items(0, SORT));
            case "fields" -> {
                String[] fields = parameter.items(1, FIELDS);
                yield query.fields(keys.get(0), fields);
            }
            case "filter" -> filter(keys, parameter.values);
            default -> page(keys, parameter.values);
        };
    }

    private void narrow(Parameter parameter, String path) {
        switch (parameter.family()) {
            case "filter" -> parameter.values.forEach(expression -> query = query.membersMatching(path, expression));
            case "sort" -> query = query.sortMembersBy(path, parameter.items(1, SORT));
            default -> query = pageOfMembers(path, parameter.keys().get(1), single(parameter.values));
        }
    }

    private Query pageOfMembers(String path, String name, String value) {
        if (name.equals("size")) {
            return query.limitMembers(path, size(value));
        }
        if (!name.equals("total")) {
            throw refusal(
                    "Invalid page",
                    "Inside an include, write page[PATH][size] or page[PATH][total]. Later pages are on the relationship's own route.");
        }
        Query counted = query.countMembers(path);
        return truth(value) ? counted : query;
    }

    private Query filter(List<String> keys, List<String> values) {
        if (keys.isEmpty()) {
            values.forEach(expression -> query = query.matching(expression));
            return query;
        }
        if (keys.size() == 1) {
            return query.where(keys.get(0), values.toArray(String[]::new));
        }
        if (keys.size() != 2) {
            throw misshapen(
                    "filter=EXPRESSION, filter[PATH]=value or filter[PATH][OPERATOR]=value, with dots in the path");
        }
        String path = keys.get(0);
        List<String> operators =
                Arrays.stream(Operator.values()).map(Operator::wireName).toList();
        String name = lenient ? OtherSpellings.operator(keys.get(1)) : keys.get(1);
        if (!operators.contains(name)) {
            throw refusal(
                    "Invalid filter",
                    "There is no operator " + Names.quote(keys.get(1)) + "."
                            + Names.advice(OtherSpellings.operator(name), operators));
        }
        Operator operator = Operator.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        if (operator == Operator.IN || (operator == Operator.EQ && values.size() > 1)) {
            return query.where(Filter.where(path, Operator.IN, operator == Operator.IN ? Names.items(values) : values));
        }
        return query.where(new Filter.And(values.stream()
                .map(value -> Filter.where(path, operator, value))
                .toList()));
    }

    private Query page(List<String> keys, List<String> values) {
        if (keys.size() != 1 || !PAGE.contains(keys.get(0))) {
            String key = keys.isEmpty() ? "" : keys.get(0);
            throw refusal("Invalid page", "Write page[NAME]=value, with a known name." + Names.advice(key, PAGE));
        }
        String value = single(values);
        return switch (keys.get(0)) {
            case "size" -> query.pageSize(size(value, "page[offset]", "page[limit]"));
            case "limit" ->
                query.pageSize(size(value, "page[number]", "page[after]", "page[before]"))
                        .pageOffset(0);
            case "number" -> query.pageNumber(number(value));
            case "offset" -> query.pageOffset(number(value));
            case "after" -> query.after(value);
            case "before" -> query.before(value);
            default -> truth(value) ? query.withTotal() : query;
        };
    }

    private static String single(List<String> values) {
        if (values.stream().distinct().count() > 1) {
            throw refusal("Invalid page", "Give this parameter once.");
        }
        return values.get(0);
    }

    private static boolean truth(String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw refusal("Invalid page", "Use true or false, not " + Names.quote(value) + ".");
        }
        return value.equals("true");
    }

    private int size(String value, String... otherStyle) {
        for (String other : otherStyle) {
            if (names.contains(other)) {
                throw refusal(
                        "Invalid page",
                        "This can't be mixed with " + other
                                + ". Use page[size] with page[number] or a cursor, or page[limit] with page[offset].");
            }
        }
        return (int) Math.min(number(value), Integer.MAX_VALUE);
    }

    /** A number too large for a long is past every limit, and is refused as that. */
    private static long number(String value) {
        if (!WHOLE_NUMBER.matcher(value).matches()) {
            throw refusal("Invalid page", "Use a whole number, in digits alone, not " + Names.quote(value) + ".");
        }
        String digits = value.replaceFirst("^0+(?=.)", "");
        return digits.length() > LONG_DIGITS ? Long.MAX_VALUE : Long.parseLong(digits);
    }

    /** Returns what is in the brackets of a name, or null if they don't pair up. */
    private static @Nullable List<String> keysOf(String name) {
        String rest = name.substring(familyOf(name).length());
        if (!rest.endsWith("]")) {
            return rest.isEmpty() ? List.of() : null;
        }
        List<String> keys = List.of(rest.substring(1, rest.length() - 1).split("]\\[", -1));
        return keys.stream().anyMatch(key -> key.contains("[") || key.contains("]")) ? null : keys;
    }

    private static String familyOf(String name) {
        int bracket = name.indexOf('[');
        return bracket < 0 ? name : name.substring(0, bracket);
    }

    private static JsonApiException misshapen(String form) {
        return refusal("Malformed query", "Write " + form + ".");
    }

    private static JsonApiException refusal(String title, String detail) {
        return ApiError.of(400, title).detail(detail).toException();
    }

    private record Parameter(String name, String spelling, List<String> values) {

        /** A filter on members that are not included needs their total to have been asked for. */
        int rank() {
            if (narrows() && name.endsWith("[total]") && family().equals("page")) {
                return FAMILIES.indexOf("filter") * 2;
            }
            boolean isSize = name.equals("page[size]") || name.equals("page[limit]");
            return FAMILIES.indexOf(family()) * 2 + (isSize ? 0 : 1);
        }

        /** Returns whether it is for a to-many inside the document, and not for the primary data. */
        boolean narrows() {
            List<String> keys = Objects.requireNonNullElse(keysOf(name), List.of());
            return switch (family()) {
                case "filter" -> keys.size() == 2 && keys.get(1).equals("only");
                case "sort" -> keys.size() == 1;
                case "page" -> keys.size() == 2 && !keys.get(1).isEmpty();
                default -> false;
            };
        }

        /** A whole URL in place of its query would pass for a custom name, and lose its first parameter. */
        boolean followsPath() {
            return FAMILIES.stream().anyMatch(each -> family().endsWith("?" + each));
        }

        String family() {
            return familyOf(name);
        }

        String[] items(int keyCount, String form) {
            if (keys().size() != keyCount) {
                throw misshapen(form);
            }
            return Names.items(values).toArray(String[]::new);
        }

        List<String> keys() {
            List<String> keys = keysOf(name);
            if (keys == null) {
                throw misshapen("each name in its own pair of brackets");
            }
            return keys;
        }
    }
}

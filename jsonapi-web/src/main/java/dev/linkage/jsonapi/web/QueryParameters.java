package dev.linkage.jsonapi.web;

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
import java.util.Set;
import java.util.regex.Pattern;

/** Applies the parameters of one request to a query. */
final class QueryParameters {

    /** In the order of use: a cursor is checked against the sort, and an offset against the size. */
    private static final List<String> FAMILIES = List.of("include", "fields", "filter", "sort", "page");

    private static final List<String> PAGE = List.of("size", "limit", "number", "offset", "after", "before", "total");
    private static final Pattern RESERVED = Pattern.compile("[a-z]+");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?[0-9]{1,18}");
    private static final int MAX_REPORTED = 20;

    private final Set<String> names = new HashSet<>();
    private Query query;

    private QueryParameters(Query query) {
        this.query = query;
    }

    static Query apply(Query base, List<Map.Entry<String, String>> parameters) {
        Map<String, Parameter> byName = new LinkedHashMap<>();
        for (Map.Entry<String, String> each : parameters) {
            String name = each.getKey().endsWith("[]")
                    ? each.getKey().substring(0, each.getKey().length() - 2)
                    : each.getKey();
            byName.computeIfAbsent(name, any -> new Parameter(name, each.getKey(), new ArrayList<>()))
                    .values
                    .add(each.getValue());
        }
        QueryParameters state = new QueryParameters(base.linkParameters(parameters));
        state.names.addAll(byName.keySet());
        List<ApiError> errors = new ArrayList<>();
        for (Parameter parameter : byName.values().stream()
                .sorted(Comparator.comparingInt(Parameter::rank))
                .toList()) {
            try {
                state.add(parameter);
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
        return state.query;
    }

    /** Returns whether the specification defines or reserves a parameter. */
    static boolean isReserved(String name) {
        return RESERVED.matcher(familyOf(name)).matches();
    }

    private void add(Parameter parameter) {
        String family = familyOf(parameter.name);
        if (!FAMILIES.contains(family)) {
            if (isReserved(family)) {
                throw refusal(
                        "Unknown parameter",
                        "There is no parameter " + Names.quote(family) + "." + Names.advice(family, FAMILIES));
            }
            return;
        }
        List<String> keys = parameter.keys();
        query = switch (family) {
            case "include" -> query.include(items(parameter, keys, 0, "include=a,b.c"));
            case "sort" -> query.sortBy(items(parameter, keys, 0, "sort=-a,b"));
            case "fields" -> {
                String[] fields = items(parameter, keys, 1, "fields[TYPE]=a,b");
                yield query.fields(keys.get(0), fields);
            }
            case "filter" -> filter(keys, parameter.values);
            default -> page(keys, parameter.values);
        };
    }

    private Query filter(List<String> keys, List<String> values) {
        if (keys.size() == 1) {
            return query.where(keys.get(0), values.toArray(String[]::new));
        }
        if (keys.size() != 2) {
            throw misshapen("filter[PATH]=value or filter[PATH][OPERATOR]=value, with dots in the path");
        }
        String path = keys.get(0);
        List<String> operators =
                Arrays.stream(Operator.values()).map(Operator::wireName).toList();
        if (!operators.contains(keys.get(1))) {
            throw refusal(
                    "Invalid filter",
                    "There is no operator " + Names.quote(keys.get(1)) + "." + Names.advice(keys.get(1), operators));
        }
        Operator operator =
                Operator.valueOf(keys.get(1).toUpperCase(Locale.ROOT).replace('-', '_'));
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
        if (values.stream().distinct().count() > 1) {
            throw refusal("Invalid page", "Give this parameter once.");
        }
        String value = values.get(0).strip();
        return switch (keys.get(0)) {
            case "size" -> query.pageSize(size(value, "page[offset]", "page[limit]"));
            case "limit" ->
                query.pageSize(size(value, "page[number]", "page[after]", "page[before]"))
                        .pageOffset(0);
            case "number" -> query.pageNumber(number(value));
            case "offset" -> query.pageOffset(number(value));
            case "after" -> query.after(value);
            case "before" -> query.before(value);
            default ->
                switch (value) {
                    case "true" -> query.withTotal();
                    case "false" -> query;
                    default -> throw refusal("Invalid page", "Use true or false, not " + Names.quote(value) + ".");
                };
        };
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
        return (int) Math.max(0, Math.min(number(value), Integer.MAX_VALUE));
    }

    private static long number(String value) {
        if (!WHOLE_NUMBER.matcher(value).matches()) {
            throw refusal("Invalid page", "Use a whole number of at most 18 digits, not " + Names.quote(value) + ".");
        }
        return Long.parseLong(value);
    }

    private static String[] items(Parameter parameter, List<String> keys, int keyCount, String form) {
        if (keys.size() != keyCount) {
            throw misshapen(form);
        }
        return Names.items(parameter.values).toArray(String[]::new);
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

        int rank() {
            boolean isSize = name.equals("page[size]") || name.equals("page[limit]");
            return FAMILIES.indexOf(familyOf(name)) * 2 + (isSize ? 0 : 1);
        }

        List<String> keys() {
            String rest = name.substring(familyOf(name).length());
            if (rest.isEmpty()) {
                return List.of();
            }
            List<String> keys = rest.endsWith("]")
                    ? List.of(rest.substring(1, rest.length() - 1).split("]\\[", -1))
                    : List.of("]");
            if (keys.stream().anyMatch(key -> key.contains("[") || key.contains("]"))) {
                throw misshapen("each name in its own pair of brackets");
            }
            return keys;
        }
    }
}

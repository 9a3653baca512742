package dev.linkage.jsonapi.contract;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Identifier;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a URL asks for. This reads just the forms that tests use, since the real parser is in a module above this one.
 *
 * @param id the id, or null for a collection
 * @param relationship the relationship, or null
 */
record Target(String path, String type, String id, String relationship, List<Map.Entry<String, String>> parameters) {

    static Target of(String url) {
        String[] halves = url.replaceFirst("^/", "").split("\\?", 2);
        List<String> segments =
                Stream.of(halves[0].split("/", -1)).map(Target::decode).toList();
        List<Map.Entry<String, String>> parameters = Stream.of(
                        halves.length == 1 ? new String[0] : halves[1].split("&"))
                .map(pair -> pair.split("=", 2))
                .map(pair -> Map.entry(decode(pair[0]), decode(pair[1])))
                .toList();
        return new Target(
                "/" + halves[0],
                segments.get(0),
                segments.size() > 1 ? segments.get(1) : null,
                segments.size() > 2 ? segments.get(segments.size() - 1) : null,
                parameters);
    }

    Target withId(String created) {
        return new Target(path + "/" + Client.encode(created), type, created, null, parameters);
    }

    Identifier owner() {
        return new Identifier(type, id);
    }

    Query query(JsonApi api) {
        Query query = api.query(type);
        if (relationship != null) {
            query = path.contains("/relationships/") ? query.linkage(relationship) : query.related(relationship);
        }
        for (Map.Entry<String, String> parameter : parameters.stream()
                .sorted(Comparator.comparing(each -> turnOf(each.getKey())))
                .toList()) {
            query = apply(query, parameter.getKey().split("[\\[\\]]+", -1), parameter.getValue());
        }
        return query.linkParameters(parameters);
    }

    /** A cursor is checked against the sort, and a narrowing against the includes and the counts. */
    private static int turnOf(String name) {
        return name.startsWith("page") ? 1 : name.endsWith("[only]") || name.startsWith("sort[") ? 2 : 0;
    }

    private static Query apply(Query query, String[] name, String value) {
        String[] items = value.split(",", -1);
        if (name[0].equals("page") && !name[2].isEmpty()) {
            return name[2].equals("size")
                    ? query.limitMembers(name[1], Integer.parseInt(value))
                    : query.countMembers(name[1]);
        }
        return switch (name[0].equals("page") ? name[1] : name[0]) {
            case "include" -> query.include(items);
            case "fields" -> query.fields(name[1], items);
            case "sort" -> name.length == 1 ? query.sortBy(items) : query.sortMembersBy(name[1], items);
            case "filter" -> name.length == 1 ? query.matching(value) : filtered(query, name[1], name[2], value);
            case "size", "limit" -> query.pageSize(Integer.parseInt(value));
            case "number" -> query.pageNumber(Long.parseLong(value));
            case "offset" -> query.pageOffset(Long.parseLong(value));
            case "after" -> query.after(value);
            case "before" -> query.before(value);
            case "total" -> query.withTotal();
            default -> throw new IllegalArgumentException("Unknown parameter " + List.of(name));
        };
    }

    private static Query filtered(Query query, String path, String operator, String value) {
        return switch (operator) {
            case "" -> query.where(path, value);
            case "only" -> query.membersMatching(path, value);
            default -> query.where(test(path, operator, value));
        };
    }

    private static Filter test(String path, String name, String value) {
        Operator operator = Operator.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        return Filter.where(path, operator, operator == Operator.IN ? List.of(value.split(",", -1)) : value);
    }

    private static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }
}

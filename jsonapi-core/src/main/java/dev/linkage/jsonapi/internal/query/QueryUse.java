package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which parts of a query the application has read, and so answers for. A query shares it with its copies. Any other part that a
 * request has is applied by Linkage, or refused.
 */
public final class QueryUse {
    private static final Pattern OWN_FILTER = Pattern.compile("filter(?!.*]\\[only](\\[])?$)(\\[.*)?");

    private final Set<Part> read = EnumSet.noneOf(Part.class);

    /** What a query says of its primary data. */
    public enum Part {
        FILTER,
        SORT,
        SIZE,
        /** The number or the offset of the page. */
        POSITION,
        CURSOR,
        ROW_RULES
    }

    public synchronized void note(Part... parts) {
        Collections.addAll(read, parts);
    }

    /** Notes a parameter that the application has taken from the request itself. */
    public void noteParameter(String name) {
        Part part = partOf(name);
        if (part != null) {
            note(part);
        }
    }

    public synchronized boolean has(Part part) {
        return read.contains(part);
    }

    /** Refuses the parameters that the application has not read, where Linkage can't apply them. One resource has no pages to miss. */
    public void checkRead(List<Map.Entry<String, String>> parameters, boolean many) {
        refuse(parameters, part -> !has(part) && (many || part == Part.FILTER || part == Part.SORT));
    }

    /** Refuses the parameters for some parts, unless they ask for what is served anyway. */
    public static void refuse(List<Map.Entry<String, String>> parameters, Predicate<Part> refused) {
        List<ApiError> errors = parameters.stream()
                .filter(parameter -> !asksForNothing(parameter))
                .map(Map.Entry::getKey)
                .distinct()
                .flatMap(name -> Stream.ofNullable(partOf(name))
                        .filter(refused)
                        .map(part -> refusalOf(part).parameter(name)))
                .toList();
        if (!errors.isEmpty()) {
            throw new JsonApiException(errors);
        }
    }

    private static boolean asksForNothing(Map.Entry<String, String> parameter) {
        return switch (parameter.getKey()) {
            case "sort", "sort[]" -> parameter.getValue().isBlank();
            case "page[number]" -> parameter.getValue().equals("1");
            case "page[offset]" -> parameter.getValue().equals("0");
            default -> false;
        };
    }

    private static @Nullable Part partOf(String name) {
        return switch (name) {
            case "sort", "sort[]" -> Part.SORT;
            case "page[size]", "page[limit]" -> Part.SIZE;
            case "page[number]", "page[offset]" -> Part.POSITION;
            case "page[after]", "page[before]" -> Part.CURSOR;
            default -> OWN_FILTER.matcher(name).matches() ? Part.FILTER : null;
        };
    }

    private static ApiError refusalOf(Part part) {
        String lacking = switch (part) {
            case SORT -> "can't be sorted.";
            case SIZE, POSITION -> "can't be paged.";
            case CURSOR -> "has no cursors. Page by number or by offset.";
            default -> "can't be filtered.";
        };
        return ApiError.of(400, "Invalid query").detail("The data of this endpoint " + lacking);
    }
}

package dev.linkage.jsonapi.web.http;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * One media type or range in a header.
 *
 * @param name the type and subtype, in lower case
 * @param parameters the parameters by their names in lower case, but for a weight and what follows it
 * @param refused whether its weight is zero
 */
record MediaType(String name, Map<String, String> parameters, boolean refused) {

    private static final Pattern ZERO = Pattern.compile("0(\\.0*)?");

    /** Parses an {@code Accept} header. */
    static List<MediaType> parseRanges(String header) {
        return split(header, ',').stream().map(range -> parse(range, true)).toList();
    }

    static MediaType parse(String text, boolean weighted) {
        List<String> parts = split(text, ';');
        String name = parts.get(0).toLowerCase(Locale.ROOT);
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            int equals = part.indexOf('=');
            String key = (equals < 0 ? part : part.substring(0, equals)).strip().toLowerCase(Locale.ROOT);
            String value = equals < 0 ? "" : unquoted(part.substring(equals + 1).strip());
            if (weighted && key.equals("q")) {
                return new MediaType(name, parameters, ZERO.matcher(value).matches());
            }
            if (!part.isEmpty()) {
                parameters.merge(key, value, (first, second) -> first + ' ' + second);
            }
        }
        return new MediaType(name, parameters, false);
    }

    /** Returns the URIs in {@code ext} or {@code profile}. */
    List<String> uris(String parameter) {
        return Arrays.stream(parameters.getOrDefault(parameter, "").split(" ", -1))
                .filter(uri -> !uri.isEmpty())
                .toList();
    }

    /** Splits at a separator that is not within quotes. */
    static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        boolean escaped = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == separator && !quoted) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
            quoted ^= c == '"' && !escaped;
            escaped = quoted && c == '\\' && !escaped;
        }
        parts.add(text.substring(start).strip());
        return parts;
    }

    private static String unquoted(String value) {
        return value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"")
                ? value.substring(1, value.length() - 1).replaceAll("\\\\(.)", "$1")
                : value;
    }
}

package dev.linkage.jsonapi.web.http;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Splits a query into its parameters. */
public final class QueryString {

    private QueryString() {}

    /** Returns the decoded names and values, in order. One leading question mark is skipped. */
    public static List<Map.Entry<String, String>> parse(@Nullable String query) {
        List<Map.Entry<String, String>> parameters = new ArrayList<>();
        for (String pair : query == null
                ? new String[0]
                : query.substring(query.startsWith("?") ? 1 : 0).split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            int equals = pair.indexOf('=');
            String rawName = equals < 0 ? pair : pair.substring(0, equals);
            String name = Urls.decode(rawName.replace('+', ' '));
            String value =
                    equals < 0 ? "" : Urls.decode(pair.substring(equals + 1).replace('+', ' '));
            if (name == null || value == null) {
                throw ApiError.of(400, "Malformed query")
                        .detail("Percent-encode each parameter as UTF-8, and write a percent sign as %25.")
                        .parameter(name == null ? rawName : name)
                        .toException();
            }
            parameters.add(Map.entry(name, value));
        }
        return parameters;
    }
}

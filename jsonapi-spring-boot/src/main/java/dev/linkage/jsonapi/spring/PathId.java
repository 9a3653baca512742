package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.TypeDescription;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.web.servlet.HandlerMapping;

/**
 * The id of an endpoint's resource in the path of its request.
 *
 * @param endsPath whether nothing follows it
 */
record PathId(String variable, String value, boolean endsPath) {
    private static final Pattern VARIABLE = Pattern.compile("([^/]*)/\\{([^}:]+)[^/]*");

    /** It is the variable after the type's path; or else one that ends the path, or {@code id}, or the last. */
    static Optional<PathId> of(HttpServletRequest request, TypeDescription type) {
        String pattern = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        if (!(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> values)) {
            return Optional.empty();
        }
        return VARIABLE.matcher(pattern)
                .results()
                .max(Comparator.<MatchResult, Boolean>comparing(
                                found -> ('/' + type.path()).endsWith('/' + found.group(1)))
                        .thenComparing(found -> found.end() == pattern.length())
                        .thenComparing(found -> found.group(2).equals("id"))
                        .thenComparingInt(MatchResult::end))
                .map(found -> new PathId(
                        found.group(2), String.valueOf(values.get(found.group(2))), found.end() == pattern.length()));
    }

    /** Returns whether the path is surely that of one resource. */
    boolean isWholePath() {
        return endsPath && variable.equals("id");
    }
}

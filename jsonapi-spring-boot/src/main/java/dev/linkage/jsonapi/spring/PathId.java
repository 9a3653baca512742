package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.TypeDescription;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.web.servlet.HandlerMapping;

/**
 * The id of an endpoint's resource in the path of its request.
 *
 * @param isWholePath whether the path is surely that of one resource
 */
record PathId(String variable, String value, boolean isWholePath) {
    private static final Pattern VARIABLE = Pattern.compile("\\{([^}:]+)(?:[^{}]|\\{[^}]*})*}");

    /**
     * It is a variable in the segment after the type's path, or else in the last segment, or else in any. Of several,
     * it is {@code id}, or else the last.
     */
    static Optional<PathId> of(HttpServletRequest request, TypeDescription type) {
        String pattern = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        if (!(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> values)) {
            return Optional.empty();
        }
        Predicate<MatchResult> endsPath = found -> pattern.indexOf('/', found.end()) < 0;
        Predicate<MatchResult> isId = found -> found.group(1).equals("id");
        return VARIABLE.matcher(pattern)
                .results()
                .max(Comparator.<MatchResult, Boolean>comparing(found -> pattern.substring(
                                        0, pattern.lastIndexOf('/', found.start()) + 1)
                                .endsWith('/' + type.path() + '/'))
                        .thenComparing(endsPath::test)
                        .thenComparing(isId::test)
                        .thenComparingInt(MatchResult::end))
                .map(found -> new PathId(
                        found.group(1),
                        String.valueOf(values.get(found.group(1))),
                        endsPath.and(isId).test(found)));
    }
}

package dev.linkage.jsonapi.web.internal.routing;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One segment of a route's path, such as {@code notes}, {@code {id}} or {@code {name}.{format}}.
 *
 * @param literals the text before, between and after its parameters
 * @param parameters their names
 */
public record Segment(List<String> literals, List<String> parameters) {
    private static final Pattern PARAMETER = Pattern.compile("\\{([^{}]*)}");

    public static Segment of(String text) {
        return text.indexOf('{') < 0
                ? new Segment(List.of(text), List.of())
                : new Segment(
                        List.of(PARAMETER.split(text, -1)),
                        PARAMETER
                                .matcher(text)
                                .results()
                                .map(found -> found.group(1))
                                .toList());
    }

    /** Returns whether each brace is closed, and text keeps its parameters apart. */
    public boolean isWellFormed() {
        return literals.stream().noneMatch(literal -> literal.contains("{"))
                && IntStream.range(1, literals.size() - 1)
                        .noneMatch(i -> literals.get(i).isEmpty());
    }

    /** Returns it without the names of its parameters. */
    String pattern() {
        return String.join("{}", literals);
    }

    int literalLength() {
        return literals.stream().mapToInt(String::length).sum();
    }

    String expand(Iterator<String> arguments) {
        StringBuilder text = new StringBuilder(literals.get(0));
        literals.subList(1, literals.size())
                .forEach(literal -> text.append(arguments.next()).append(literal));
        return text.toString();
    }

    /** Returns the arguments in a decoded segment, none of them empty, or null if it does not match. The first gets all that it can. */
    @Nullable
    List<String> argumentsIn(String text) {
        String last = literals.get(parameters.size());
        int start = literals.get(0).length();
        int end = text.length() - last.length();
        if (end <= start || !text.startsWith(literals.get(0)) || !text.endsWith(last)) {
            return null;
        }
        String[] arguments = new String[parameters.size()];
        for (int i = arguments.length - 1; i > 0; i--) {
            String separator = literals.get(i);
            int found = text.lastIndexOf(separator, end - separator.length() - 1);
            if (found <= start) {
                return null;
            }
            arguments[i] = text.substring(found + separator.length(), end);
            end = found;
        }
        arguments[0] = text.substring(start, end);
        return List.of(arguments);
    }
}

package dev.linkage.jsonapi.openapi.json;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/**
 * A text in JSON or YAML.
 *
 * @param lines gives the line of what a pointer names, or of the nearest part that the text has
 */
public record ParsedText(JsonNode tree, ToIntFunction<String> lines) {
    private static final Pattern JSON_OBJECT = Pattern.compile("\\s*\\{\\s*\"");
    private static final Pattern DUPLICATE = Pattern.compile("Duplicate [\\w ]+([\"'])(.*?)\\1");

    /** Reads a text, or throws {@link Unreadable}. */
    public static ParsedText of(String given) {
        String text = given.startsWith("\uFEFF") ? given.substring(1) : given;
        if (!JSON_OBJECT.matcher(text).lookingAt()) {
            YamlText yaml = new YamlText(text);
            return new ParsedText(yaml.tree(), pointer -> yaml.lineOf(JsonPointer.compile(pointer)));
        }
        Map<String, Integer> lines = new HashMap<>();
        try {
            return new ParsedText(
                    Json.JSON.readTree(text), pointer -> lineOf(pointer, lines.isEmpty() ? index(text, lines) : lines));
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            Matcher duplicate = DUPLICATE.matcher(String.valueOf(e.getOriginalMessage()));
            throw duplicate.lookingAt()
                    ? Unreadable.duplicate(line, duplicate.group(2), e)
                    : Unreadable.syntax(line, e.getOriginalMessage(), e);
        }
    }

    private static Map<String, Integer> index(String json, Map<String, Integer> lines) {
        try (JsonParser parser = Json.JSON.createParser(json)) {
            while (parser.nextToken() != null) {
                lines.putIfAbsent(
                        parser.streamReadContext().pathAsPointer().toString(),
                        parser.currentTokenLocation().getLineNr());
            }
        }
        return lines;
    }

    private static int lineOf(String pointer, Map<String, Integer> lines) {
        String known = pointer;
        while (!known.isEmpty() && !lines.containsKey(known)) {
            known = known.substring(0, known.lastIndexOf('/'));
        }
        return lines.getOrDefault(known, 1);
    }
}

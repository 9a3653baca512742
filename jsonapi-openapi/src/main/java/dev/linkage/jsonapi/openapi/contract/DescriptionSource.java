package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.openapi.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.JsonNode;

/** The text of a description, and the faults that are found in it. */
final class DescriptionSource {

    private static final System.Logger LOG = System.getLogger(DescriptionSource.class.getPackageName());
    private static final Pattern DUPLICATE = Pattern.compile("Duplicate [\\w ]+([\"'])(.*?)\\1");

    private final String name;
    private final String text;
    private final List<Map.Entry<String, String>> faults = new ArrayList<>();
    private final List<Map.Entry<String, String>> warnings = new ArrayList<>();

    DescriptionSource(String name, String text) {
        this.name = name;
        this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    JsonNode parse() {
        try {
            return Json.mapperFor(text).readTree(text);
        } catch (JacksonException e) {
            TokenStreamLocation place = e.getLocation();
            String line = place == null || place.getLineNr() < 1 ? "" : ", near line " + place.getLineNr();
            Matcher duplicate = DUPLICATE.matcher(String.valueOf(e.getOriginalMessage()));
            if (duplicate.lookingAt()) {
                throw new IllegalArgumentException(
                        name + " has the key '" + duplicate.group(2) + "' twice in one object" + line, e);
            }
            throw new IllegalArgumentException(
                    name + " is neither JSON nor YAML" + line + ": " + e.getOriginalMessage(), e);
        }
    }

    void fault(String pointer, String message) {
        faults.add(Map.entry(pointer, message));
    }

    void warn(String pointer, String message) {
        warnings.add(Map.entry(pointer, message));
    }

    void throwIfFaulty() {
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(name + " is no valid description:" + listOf(faults));
        }
    }

    void logWarnings() {
        if (!warnings.isEmpty()) {
            LOG.log(System.Logger.Level.WARNING, name + " has keywords that are ignored:" + listOf(warnings));
        }
    }

    private String listOf(List<Map.Entry<String, String>> findings) {
        Map<String, Integer> lines = lines();
        return findings.stream()
                .distinct()
                .map(each ->
                        "\n - line " + lineOf(each.getKey(), lines) + ", at #" + each.getKey() + ": " + each.getValue())
                .collect(Collectors.joining());
    }

    private Map<String, Integer> lines() {
        Map<String, Integer> lines = new HashMap<>();
        try (JsonParser parser = Json.mapperFor(text).createParser(text)) {
            while (parser.nextToken() != null) {
                lines.putIfAbsent(
                        parser.streamReadContext().pathAsPointer().toString(),
                        parser.currentTokenLocation().getLineNr());
            }
        }
        return lines;
    }

    /** What the text does not have is placed at the nearest part that it has. */
    private static int lineOf(String pointer, Map<String, Integer> lines) {
        String known = pointer;
        while (!known.isEmpty() && !lines.containsKey(known)) {
            known = known.substring(0, known.lastIndexOf('/'));
        }
        return lines.getOrDefault(known, 1);
    }
}

package dev.linkage.jsonapi.openapi.contract;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.openapi.json.ParsedText;
import dev.linkage.jsonapi.openapi.json.Unreadable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The files of a description, and the faults that are found in it. */
public final class DescriptionSource {
    private static final System.Logger LOG = System.getLogger(DescriptionSource.class.getPackageName());

    private final String name;
    private final String mainFile;
    private final @Nullable Folder folder;
    private final Map<String, ParsedText> files = new HashMap<>();
    private final Map<String, Location> origins = new HashMap<>();
    private final List<Map.Entry<String, String>> faults = new ArrayList<>();
    private final List<Map.Entry<String, String>> warnings = new ArrayList<>();

    /** A place in one file, which goes by its path in the folder. */
    record Location(String file, String pointer) {
        Location at(String member) {
            return new Location(file, Names.pointer(pointer, member));
        }
    }

    /**
     * Reads the main file.
     *
     * @param folder where the other files are, if there can be any
     */
    public DescriptionSource(String name, String text, @Nullable Folder folder) {
        this.name = name;
        this.mainFile = name.replaceFirst(".*[/\\\\]", "");
        this.folder = folder;
        this.origins.put("", start());
        this.files.put(mainFile, parse(name, text));
    }

    Location start() {
        return new Location(mainFile, "");
    }

    boolean hasFolder() {
        return folder != null;
    }

    /**
     * Returns the content of a file, which is read once.
     *
     * @throws IllegalArgumentException with the reason, if it can't be had
     */
    JsonNode read(String file) {
        return files.computeIfAbsent(file, path -> {
                    try {
                        byte[] bytes = requireNonNull(folder).read(path);
                        if (bytes == null) {
                            throw new IllegalArgumentException("there is no file " + path);
                        }
                        return parse(path, Encodings.decode(path, bytes));
                    } catch (IOException e) {
                        throw new IllegalArgumentException("can't read " + path + ": " + e.getMessage(), e);
                    }
                })
                .tree();
    }

    private static ParsedText parse(String name, String text) {
        try {
            return ParsedText.of(text);
        } catch (Unreadable e) {
            throw new IllegalArgumentException(name + " " + e.getMessage(), e);
        }
    }

    /** Notes that a part of the whole description was written elsewhere. */
    void copied(String pointer, Location origin) {
        origins.put(pointer, origin);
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
            LOG.log(System.Logger.Level.WARNING, name + " has faults or keywords that are ignored:" + listOf(warnings));
        }
    }

    private String listOf(List<Map.Entry<String, String>> findings) {
        return findings.stream()
                .map(each -> "\n - " + placeOf(each.getKey()) + ": " + each.getValue())
                .distinct()
                .collect(Collectors.joining());
    }

    private String placeOf(String pointer) {
        String copy = pointer;
        while (!origins.containsKey(copy)) {
            copy = copy.substring(0, copy.lastIndexOf('/'));
        }
        Location origin = requireNonNull(origins.get(copy));
        String own = origin.pointer + pointer.substring(copy.length());
        return (origin.file.equals(mainFile) ? "" : origin.file + ", ") + "line "
                + requireNonNull(files.get(origin.file)).lines().applyAsInt(own) + ", at #" + own;
    }
}

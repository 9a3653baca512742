package dev.linkage.jsonapi.openapi.json;

import org.jspecify.annotations.Nullable;

/** A text is neither JSON nor YAML. Its message follows the text's name. */
public final class Unreadable extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private Unreadable(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    static Unreadable syntax(int line, @Nullable String problem, @Nullable Throwable cause) {
        return new Unreadable("is neither JSON nor YAML" + near(line) + ": " + problem, cause);
    }

    static Unreadable duplicate(int line, String key, @Nullable Throwable cause) {
        return new Unreadable("has the key '" + key + "' twice in one object" + near(line), cause);
    }

    private static String near(int line) {
        return line < 1 ? "" : ", near line " + line;
    }
}

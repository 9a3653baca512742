package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A position in the text of a filter expression, and the tokens that can be read there. Spaces between tokens don't count. */
final class ExpressionText {
    private static final String RESERVED = "\"'();,=!~<>";

    private final String text;
    private int position;

    ExpressionText(String text) {
        this.text = text;
    }

    /** Returns where the next token starts. */
    int next() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    boolean atEnd() {
        return next() == text.length();
    }

    /** Reads a symbol, if it comes next. */
    boolean take(String symbol) {
        boolean found = text.startsWith(symbol, next());
        position += found ? symbol.length() : 0;
        return found;
    }

    /** Reads a word, if it comes next and is not just the start of a longer one. */
    boolean takeWord(String word) {
        int start = next();
        boolean found = word().equals(word);
        position = found ? position : start;
        return found;
    }

    /** Reads up to a space or a reserved character. The result may be empty. */
    String word() {
        int start = next();
        while (position < text.length()
                && !Character.isWhitespace(text.charAt(position))
                && RESERVED.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return text.substring(start, position);
    }

    /** Reads text in quotes, or returns null if none comes next. */
    @Nullable
    String quoted() {
        int start = next();
        if (!take("'") && !take("\"")) {
            return null;
        }
        StringBuilder content = new StringBuilder();
        while (position < text.length()) {
            char next = text.charAt(position++);
            if (next == text.charAt(start)) {
                return content.toString();
            }
            content.append(next == '\\' && position < text.length() ? text.charAt(position++) : next);
        }
        throw fault(start, "The quote is not closed.");
    }

    /** Returns the refusal of what comes next. */
    JsonApiException expected(String what) {
        return fault(
                next(),
                "Expected " + what + ", but found " + (atEnd() ? "the end" : Names.quote(text.substring(position)))
                        + ".");
    }

    JsonApiException fault(int at, String detail) {
        return located(at, ApiError.of(400, "Invalid filter").detail(detail)).toException();
    }

    /** Runs a check of the token at a position, and adds that position to its refusal. */
    <T> T checking(int at, Supplier<T> check) {
        try {
            return check.get();
        } catch (JsonApiException e) {
            throw new JsonApiException(
                    e.errors().stream().map(error -> located(at, error)).toList(), e);
        }
    }

    private ApiError located(int at, ApiError error) {
        int character = text.codePointCount(0, at) + 1;
        return error.detail("At character " + character + ": " + error.detail().orElse(error.title()))
                .meta("position", character);
    }
}

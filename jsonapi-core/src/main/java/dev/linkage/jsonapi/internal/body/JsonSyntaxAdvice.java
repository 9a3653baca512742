package dev.linkage.jsonapi.internal.body;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The common ways to get JSON wrong. Jackson's own messages tell them apart, but name its classes and settings. */
enum JsonSyntaxAdvice {
    CUT_SHORT("^Unexpected end-of-input", "It ends before each string, array and object is closed."),
    COMMENT("^Unexpected character \\('[/#]'", "JSON has no comments."),
    FENCE("^Unexpected character \\('`'", "Leave out the backticks."),
    NOT_A_NUMBER("^Non-standard token", "JSON has no NaN or Infinity."),
    LAST_COMMA("^Unexpected character \\('[]}]'.*(double-quote|value)", "A comma or a colon has nothing after it."),
    QUOTES("^Unexpected character (\\('['“]'|.*double-quote)", "Put names and text in straight double quotes."),
    CONTROL("^Illegal unquoted character", "Escape line breaks and tabs in text, as \\n and \\t.");

    private final Pattern message;
    private final String advice;

    JsonSyntaxAdvice(String message, String advice) {
        this.message = Pattern.compile(message);
        this.advice = advice;
    }

    /** Returns a sentence after a space, or nothing if the parser's message tells of no known mistake. */
    static String adviceFor(String message) {
        return Stream.of(values())
                .filter(mistake -> mistake.message.matcher(message).find())
                .map(mistake -> " " + mistake.advice)
                .findFirst()
                .orElse("");
    }
}

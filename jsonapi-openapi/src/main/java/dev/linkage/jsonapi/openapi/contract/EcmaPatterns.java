package dev.linkage.jsonapi.openapi.contract;

import com.networknt.schema.regex.JDKRegularExpressionFactory;
import com.networknt.schema.regex.RegularExpression;
import com.networknt.schema.regex.RegularExpressionFactory;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Compiles a schema's patterns, which are JavaScript's. One that Java refuses is respelt first. */
final class EcmaPatterns implements RegularExpressionFactory {
    private static final Pattern TOKEN = Pattern.compile(
            "\\\\[pPu]\\{[^}]*}|\\\\.|\\[(?:\\\\.|[^\\]\\\\])*+]|\\{\\d+(?:,\\d*)?}|\\{", Pattern.DOTALL);

    @Override
    public RegularExpression getRegularExpression(String pattern) {
        try {
            return JDKRegularExpressionFactory.getInstance().getRegularExpression(pattern);
        } catch (PatternSyntaxException e) {
            return JDKRegularExpressionFactory.getInstance()
                    .getRegularExpression(TOKEN.matcher(pattern)
                            .replaceAll(token -> Matcher.quoteReplacement(forJava(token.group()))));
        }
    }

    private static String forJava(String token) {
        return switch (token) {
            case "{" -> "\\{";
            case "[]" -> "(?!)";
            case "[^]" -> "[\\s\\S]";
            default ->
                switch (token.charAt(0)) {
                    case '[' -> '[' + token.substring(1).replaceAll("(\\\\.)|([\\[&])", "$1\\\\Q$2\\\\E");
                    // No text is as long as such a bound.
                    case '{' -> token.replaceFirst(",[1-9]\\d{9,}", ",");
                    default -> token.replace("\\" + "u{", "\\x{");
                };
        };
    }
}

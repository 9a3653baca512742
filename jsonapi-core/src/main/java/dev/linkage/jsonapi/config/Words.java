package dev.linkage.jsonapi.config;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a name in any style into its words. */
final class Words {

    /** In order: an acronym in the plural, an acronym before a word, a word, and a word of capitals. */
    private static final Pattern MIXED_CASE = Pattern.compile("\\p{Lu}{2,}s\\p{N}*(?!\\p{Ll})"
            + "|\\p{Lu}+\\p{N}*(?=\\p{Lu}\\p{Ll})(?!\\p{Lu}s(?!\\p{Ll}))"
            + "|\\p{Lu}?[\\p{Ll}\\p{Lo}\\p{Lm}\\p{M}][\\p{Ll}\\p{Lo}\\p{Lm}\\p{M}\\p{N}]*"
            + "|[\\p{Lu}\\p{N}]+");

    private static final Pattern ONE_CASE = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");

    private Words() {}

    /** Returns the words, in lower case. */
    static List<String> of(String name) {
        return matcher(name)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Returns a matcher that finds each word. */
    static Matcher matcher(String name) {
        boolean mixed =
                name.chars().anyMatch(Character::isLowerCase) && name.chars().anyMatch(Character::isUpperCase);
        return (mixed ? MIXED_CASE : ONE_CASE).matcher(name);
    }

    static String camelCase(String name) {
        StringBuilder result = new StringBuilder();
        for (String word : of(name)) {
            result.append(result.isEmpty() ? word : capitalized(word));
        }
        return result.toString();
    }

    static String capitalized(String word) {
        int split = word.offsetByCodePoints(0, 1);
        return word.substring(0, split).toUpperCase(Locale.ROOT) + word.substring(split);
    }
}

package dev.linkage.jsonapi.config;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.atteo.evo.inflector.English;

/** English plurals. The inflector assumes a singular, so words that need no ending are told apart first. */
final class Plurals {

    /** An instance of our own: the shared one has a mode that any library in the process can change. */
    private static final English ENGLISH = new English();

    private static final Map<String, String> IRREGULAR =
            Map.of("person", "people", "salesperson", "salespeople", "quiz", "quizzes", "human", "humans");

    private static final Set<String> KEPT = words("""
            advice aircraft alumni audio baggage cacti children criteria data equipment evidence feedback feet fungi
            furniture geese hardware homework information knowledge luggage mail media men metadata mice money music
            oxen people personnel phenomena police research salesmen salespeople software staff stimuli teeth traffic
            weather women
            bureaus cpus emus gpus gurus haikus menus plateaus skus taxis""");

    private static final Set<String> SINGULAR_IN_S =
            words("alias atlas bias canvas cannabis gas iris lens mantis metropolis pancreas pelvis thermos trellis");

    /** The inflector would give most words in -o this ending. */
    private static final Set<String> IN_OES = words("""
        antihero buffalo cargo dingo domino echo embargo go hero mango mosquito motto no potato superhero tomato tornado
        torpedo veto volcano""");

    private Plurals() {}

    /** Returns the name with its last word in the plural, and its case kept. */
    static String of(String name) {
        MatchResult last =
                Words.matcher(name).results().reduce((first, second) -> second).orElse(null);
        if (last == null) {
            return name;
        }
        String word = last.group();
        String lower = word.toLowerCase(Locale.ROOT);
        if (isPlural(lower)) {
            return name;
        }
        String plural = pluralOf(lower);
        int same = 0;
        while (same < Math.min(word.length(), plural.length()) && lower.charAt(same) == plural.charAt(same)) {
            same++;
        }
        String ending = plural.substring(same);
        boolean capitals = name.chars().noneMatch(Character::isLowerCase);
        return name.substring(0, last.start() + same)
                + (capitals ? ending.toUpperCase(Locale.ROOT) : ending)
                + name.substring(last.end());
    }

    private static String pluralOf(String word) {
        if (SINGULAR_IN_S.contains(word)) {
            return word + "es";
        }
        if (word.endsWith("o") && !IN_OES.contains(word)) {
            return word + "s";
        }
        return IRREGULAR.containsKey(word) ? IRREGULAR.get(word) : ENGLISH.getPlural(word);
    }

    private static boolean isPlural(String word) {
        if (KEPT.contains(word)) {
            return true;
        }
        return word.endsWith("s")
                && !SINGULAR_IN_S.contains(word)
                && Stream.of("ss", "us", "sis", "xis").noneMatch(word::endsWith);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }
}

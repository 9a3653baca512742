package dev.linkage.jsonapi.internal.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares and checks names. */
public final class Names {

    /** What follows the name of a to-many, to stand for the number of its members. */
    public static final String COUNT = ":count";

    private static final String ALLOWED = "[a-zA-Z0-9\\x{80}-\\x{10FFFF}]";
    private static final Pattern MEMBER =
            Pattern.compile(ALLOWED + "([-_ a-zA-Z0-9\\x{80}-\\x{10FFFF}]*" + ALLOWED + ")?");
    private static final Pattern FORMER_PLURAL = Pattern.compile("(?<=\\p{L})(oes(?!\\p{Ll})|OES(?!\\p{L}))");
    private static final int MAX_QUOTED = 80;
    private static final int MAX_LISTED = 30;

    private Names() {}

    /** Returns whether the specification allows a member or type to have this name. */
    public static boolean isMemberName(String name) {
        return MEMBER.matcher(name).matches();
    }

    /** Returns what is left of a name without its case and separators, which is the same in every style. */
    public static String loose(String name) {
        StringBuilder result = new StringBuilder(name.length());
        name.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(result::appendCodePoint);
        return result.toString();
    }

    /** Returns a name with its plurals in -oes as -os. Released links and configurations have {@code memoes} for {@code memos}. */
    public static String corrected(String name) {
        return FORMER_PLURAL.matcher(name).replaceAll(ending -> ending.group().equals("oes") ? "os" : "OS");
    }

    /** Returns what stands before {@link #COUNT}, or null if a name does not end in that. */
    public static @Nullable String countedBy(String name) {
        return name.endsWith(COUNT) ? name.substring(0, name.length() - COUNT.length()) : null;
    }

    /** Splits comma lists. Spaces round an item, and empty items, are ignored. */
    public static List<String> items(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Arrays.stream(list.split(",", -1)))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Quotes a client's text for a message, cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...") + "'";
    }

    /** Returns a sentence, after a space, with the name that was probably meant, or else with the choices. */
    public static String advice(String given, Collection<String> known) {
        return advice(given, known, any -> true);
    }

    /** Does so with only the names that pass a test, which is asked only of those that would be named. */
    public static String advice(String given, Collection<String> known, Predicate<String> mayName) {
        String wanted = given.length() > MAX_QUOTED ? "" : loose(given);
        int tolerance = Math.min(2, wanted.length() / 3);
        return known.stream()
                .filter(name -> distance(wanted, loose(name)) <= tolerance && mayName.test(name))
                .min(Comparator.comparingInt(name -> distance(wanted, loose(name))))
                .map(name -> " Did you mean '" + name + "'?")
                .orElseGet(() -> {
                    List<String> choices = known.size() > MAX_LISTED
                            ? List.of()
                            : known.stream().filter(mayName).toList();
                    return choices.isEmpty() ? "" : " Choose from: " + String.join(", ", choices) + ".";
                });
    }

    /** Returns a JSON pointer to a member of what another one points to. */
    public static String pointer(String parent, String member) {
        return parent + '/' + member.replace("~", "~0").replace("/", "~1");
    }

    private static int distance(String first, String second) {
        int[] row = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 1; i <= first.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= second.length(); j++) {
                int replaced = diagonal + (first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[second.length()];
    }
}

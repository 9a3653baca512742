package dev.linkage.jsonapi.internal.jdbc;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The unique and check constraints of one table.
 *
 * @param table its name as the database spells it
 * @param definitions by the name of each in lower case, a list of its columns or an expression over them
 */
public record TableConstraints(String table, Map<String, String> definitions) {
    /** Text, a cast, a qualified name and a function's name are passed over. What is left may be a column. */
    private static final Pattern WORD = Pattern.compile(
            "'[^']*+'|::[\\w ]++|[\\w$]++\\.[\\w$]++|\\w++\\(|[\"`\\[]([^\"`\\]]++)[\"`\\]]|([\\w$]++)",
            Pattern.UNICODE_CHARACTER_CLASS);

    /** Returns those of a table among a schema's, as {@link Vendor#constraintsIn} gives them. */
    public static TableConstraints of(String table, Map<String, Map<String, String>> schema) {
        return new TableConstraints(table, schema.getOrDefault(table, Map.of()));
    }

    /** Returns the names, in lower case, among which are the columns of a constraint. Some databases name those in place of the constraint. */
    public Set<String> columnsOf(String constraint) {
        String own = constraint.toLowerCase(Locale.ROOT).replace(table.toLowerCase(Locale.ROOT) + '.', "");
        return WORD.matcher(definitions.getOrDefault(own, constraint.matches("[\\w$]+") ? "" : own))
                .results()
                .flatMap(word -> Stream.of(word.group(1), word.group(2)))
                .filter(Objects::nonNull)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}

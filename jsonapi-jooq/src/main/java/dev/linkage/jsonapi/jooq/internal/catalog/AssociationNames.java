package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Association.Storage;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Names associations, which a database leaves unnamed. Each has a list of names from short to explicit, and takes the
 * first that is free and that no other association of its kind and precedence wants.
 */
final class AssociationNames {

    private static final Pattern ID_SUFFIX = Pattern.compile("(?<=.)[_ ](?i:id)$|(?<=[\\p{Ll}\\d])I[dD]$");
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Adapter.Inspection inspection;

    AssociationNames(Adapter.Inspection inspection) {
        this.inspection = inspection;
    }

    void assign(TableMapping table) {
        Set<String> taken = new HashSet<>();
        table.properties().stream()
                .filter(column -> !column.isConcealed())
                .forEach(column -> taken.add(letters(column.name())));
        Map<List<Object>, List<TableAssociation>> turns = table.associations().stream()
                .sorted(Comparator.comparing(TableAssociation::precedence).thenComparing(TableAssociation::storage))
                .collect(Collectors.groupingBy(
                        link -> List.of(link.precedence(), link.storage()), LinkedHashMap::new, Collectors.toList()));
        turns.values().forEach(links -> assign(links, taken));
    }

    private void assign(List<TableAssociation> links, Set<String> taken) {
        Map<TableAssociation, List<String>> wishes = new LinkedHashMap<>();
        links.forEach(link -> wishes.put(link, candidates(link)));
        List<String> wanted = wishes.values().stream()
                .flatMap(names -> names.stream().map(AssociationNames::letters).distinct())
                .toList();
        wishes.forEach((link, names) -> {
            String name = names.stream()
                    .filter(wish -> !taken.contains(letters(wish)))
                    .filter(wish -> Collections.frequency(wanted, letters(wish)) == 1)
                    .findFirst()
                    .orElse(names.get(names.size() - 1));
            taken.add(letters(name));
            link.name(name);
        });
    }

    private List<String> candidates(TableAssociation link) {
        KeyReference key = link.far();
        String role = role(key);
        String columns = key.columns().stream().map(TableColumn::name).collect(Collectors.joining("_"));
        String target = link.isToMany()
                ? inspection.plural(link.target().name())
                : link.target().name();
        boolean selfReference = link.owner() == link.target();
        return switch (link.storage()) {
            case OWNER -> List.of(role, columns, target + "_by_" + columns);
            case TARGET ->
                selfReference || hasSibling(link)
                        ? List.of(target + "_by_" + role, target + "_by_" + columns)
                        : List.of(target, target + "_by_" + role, target + "_by_" + columns);
            case JOIN -> {
                String members = selfReference ? inspection.plural(role) : target;
                String through = "_by_" + key.from().name();
                yield List.of(members, members + through, target + through + "_" + columns);
            }
        };
    }

    private static boolean hasSibling(TableAssociation link) {
        return link.owner().associations().stream()
                .anyMatch(
                        other -> other != link && other.storage() == Storage.TARGET && other.target() == link.target());
    }

    /** Returns what a foreign key calls its target: its column without "id", or the start that its columns share. */
    private static String role(KeyReference key) {
        List<TableColumn> telling =
                key.columns().size() > 1 && key.movable().size() == 1 ? key.movable() : key.columns();
        String first = telling.get(0).name();
        if (telling.size() == 1) {
            return first.equalsIgnoreCase("id")
                    ? key.to().name()
                    : ID_SUFFIX.matcher(first).replaceFirst("");
        }
        for (int end = first.lastIndexOf('_'); end > 0; end = first.lastIndexOf('_', end - 1)) {
            String start = first.substring(0, end + 1);
            if (telling.stream().allMatch(column -> column.name().startsWith(start))) {
                return first.substring(0, end);
            }
        }
        return key.to().name();
    }

    /** Returns what is left of a name in every naming style. */
    static String letters(String name) {
        return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}

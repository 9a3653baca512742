package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Matches configuration with fields, and gives fields their names on the wire. */
public final class FieldNames {

    private FieldNames() {}

    /** A dot leads into a value, so {@code address.code} is not {@code addressCode}. */
    static boolean same(String configured, String sourceName) {
        String wanted = Names.loose(sourceName);
        return (Names.loose(configured).equals(wanted)
                        || Names.loose(Names.corrected(configured)).equals(wanted))
                && (configured.indexOf('.') < 0 || sourceName.indexOf('.') >= 0);
    }

    /** Returns what follows a field's name and a dot, in those of the names that start so. */
    public static List<String> below(Collection<String> configured, String sourceName) {
        return configured.stream()
                .map(name -> name.split("\\.", 2))
                .filter(steps -> steps.length == 2 && same(steps[0], sourceName))
                .map(steps -> steps[1])
                .toList();
    }

    static boolean among(Collection<String> configured, String sourceName) {
        return configured.stream().anyMatch(name -> same(name, sourceName));
    }

    /** Configuration wins over an annotation, and an annotation over the style. */
    static String wireName(
            ResourceType type, String sourceName, @Nullable String annotated, UnaryOperator<String> style) {
        for (Map.Entry<String, String> rename : type.settings().renames.entrySet()) {
            if (same(rename.getKey(), sourceName)) {
                return rename.getValue();
            }
        }
        String name = annotated != null ? annotated : style.apply(sourceName);
        return isReserved(name) ? style.apply(type.root().mapping().name() + '_' + name) : name;
    }

    static boolean isReserved(String name) {
        return name.equals("id") || name.equals("type");
    }
}

package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.Collection;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Matches configuration with fields, and gives fields their names on the wire. */
final class FieldNames {

    private FieldNames() {}

    static boolean same(String configured, String sourceName) {
        return Names.loose(configured).equals(Names.loose(sourceName));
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

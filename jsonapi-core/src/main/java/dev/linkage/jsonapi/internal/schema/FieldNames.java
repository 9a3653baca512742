package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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

    /** Returns the loose names that some paths end in. */
    static Set<String> lastSteps(Collection<String> paths) {
        return paths.stream()
                .map(path -> Names.loose(path.substring(path.lastIndexOf('.') + 1)))
                .collect(Collectors.toCollection(HashSet::new));
    }

    public static boolean among(Collection<String> configured, String sourceName) {
        return configured.stream().anyMatch(name -> same(name, sourceName));
    }

    /** Configuration wins over an annotation, and an annotation over the style. */
    static String wireName(
            ResourceType type, String sourceName, @Nullable String annotated, UnaryOperator<String> style) {
        for (Map.Entry<String, String> rename : type.settings().renames.entrySet()) {
            if (same(rename.getKey(), sourceName) && !namesAnother(type, rename.getKey(), sourceName)) {
                return rename.getValue();
            }
        }
        String name = annotated != null ? annotated : style.apply(sourceName);
        return isReserved(name) ? style.apply(type.root().mapping().name() + '_' + name) : name;
    }

    /** Returns the stored fields that can't be served since their names clash or are invalid, and warns of them. */
    static Set<String> unnameable(ResourceType type, @Nullable Property id, Naming naming) {
        Map<String, List<String>> byName = new LinkedHashMap<>();
        TypeSettings settings = type.settings();
        BiConsumer<String, UnaryOperator<String>> note = (source, style) -> {
            if (!among(settings.hidden, source)
                    && !among(settings.computed.keySet(), source)
                    && !among(settings.declared.keySet(), source)) {
                byName.computeIfAbsent(wireName(type, source, null, style), name -> new ArrayList<>())
                        .add(source);
            }
        };
        type.mapping().properties().stream()
                .filter(property -> !property.equals(id) && settings.supplier == null)
                .forEach(property -> note.accept(property.name(), naming::attribute));
        type.mapping().associations().forEach(association -> note.accept(association.name(), naming::relationship));

        Set<String> leftOut = new HashSet<>();
        byName.forEach((name, sources) -> {
            if (sources.size() > 1 || !Names.isMemberName(name) || isReserved(name)) {
                List<String> qualified =
                        sources.stream().map(source -> type + "." + source).toList();
                ExposureWarnings.unnameable(name, qualified, qualified, "rename(...)");
                leftOut.addAll(sources);
            }
        });
        return leftOut;
    }

    /** Of two fields whose names differ only in style, each can be named by its own spelling. */
    private static boolean namesAnother(ResourceType type, String configured, String sourceName) {
        return !configured.equals(sourceName)
                && type.isStored()
                && type.mapping().properties().stream()
                        .anyMatch(property -> property.name().equals(configured));
    }

    static boolean isReserved(String name) {
        return name.equals("id") || name.equals("type");
    }
}

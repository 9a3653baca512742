package dev.linkage.jsonapi.web.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which resources the variables of a path stand for, by their names and by the words before them. */
public final class PathResources {
    private final Map<String, TypeDescription> byWord = new HashMap<>();
    private final Map<String, Set<String>> relatives = new HashMap<>();

    /**
     * One variable that names a resource.
     *
     * @param relatives the names of its type, and of the types above and below that
     * @param field the attribute that it is named after, or null if it holds an id
     * @param isSure false if it is only in the usual place of an id
     * @param endsPath whether it is in the last segment
     * @param leadsOn whether the path of a type follows it
     */
    public record Named(
            TypeDescription type,
            String variable,
            Set<String> relatives,
            @Nullable String field,
            boolean isSure,
            boolean endsPath,
            boolean leadsOn) {
        public boolean isOf(String other) {
            return relatives.contains(other);
        }
    }

    public PathResources(JsonApi api) {
        for (TypeDescription type : api.types()) {
            byWord.putIfAbsent(Names.loose(type.sourceName()), type);
            byWord.put(Names.loose(type.name()), type);
            for (TypeDescription below : Lists.concat(List.of(type), type.subtypes())) {
                relatives.computeIfAbsent(type.name(), any -> new HashSet<>()).add(below.name());
                relatives.computeIfAbsent(below.name(), any -> new HashSet<>()).add(type.name());
            }
        }
        api.types()
                .forEach(type ->
                        byWord.put(Names.loose(type.path().substring(type.path().lastIndexOf('/') + 1)), type));
    }

    /** Returns the resources in a path, in order. A last variable that no other type has a claim to may be of the handler's own. */
    public List<Named> in(List<String> segments, @Nullable TypeDescription own) {
        List<Named> found = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            List<String> rest = segments.subList(i + 1, segments.size());
            List<String> variables = Segment.of(segments.get(i)).parameters();
            TypeDescription before = i == 0 ? null : typeOf(segments.get(i - 1));
            for (String variable : variables) {
                String word = Names.loose(variable);
                TypeDescription byName = byWord.get(word.replaceFirst("(uu)?id$", ""));
                String field = before == null ? null : fieldOf(before, word);
                TypeDescription type = field != null && (byName == null || !word.endsWith("id"))
                        ? before
                        : byName != null && (word.endsWith("id") || byName.equals(before))
                                ? byName
                                : variable.equals(variables.get(0)) ? before : null;
                boolean isSure = type != null && (type.equals(byName) || word.matches("(uu)?id"));
                if (type == null && own != null && isLastOf(own, rest, found)) {
                    field = segments.subList(0, i).stream().anyMatch(segment -> isWordFor(own, segment))
                            ? fieldOf(own, word)
                            : null;
                    type = field != null || word.equals("id") ? own : null;
                }
                if (type != null) {
                    found.add(new Named(
                            type,
                            variable,
                            requireNonNull(relatives.get(type.name())),
                            isSure ? null : field,
                            isSure,
                            rest.isEmpty(),
                            !rest.isEmpty() && typeOf(rest.get(0)) != null));
                }
            }
        }
        return found;
    }

    private boolean isLastOf(TypeDescription own, List<String> rest, List<Named> found) {
        return found.stream().noneMatch(named -> named.isOf(own.name()))
                && rest.stream().noneMatch(segment -> RoutePath.hasParameter(segment) || isWordFor(own, segment));
    }

    private boolean isWordFor(TypeDescription type, String segment) {
        TypeDescription meant = typeOf(segment);
        return meant != null && meant.name().equals(type.name());
    }

    private @Nullable TypeDescription typeOf(String segment) {
        return RoutePath.hasParameter(segment) ? null : byWord.get(Names.loose(segment));
    }

    private static @Nullable String fieldOf(TypeDescription type, String word) {
        return type.fields().stream()
                .map(FieldDescription::name)
                .filter(name -> word.equals(Names.loose(name)) || word.equals(Names.loose(type.sourceName() + name)))
                .findFirst()
                .orElse(null);
    }
}

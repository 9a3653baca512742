package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.json.ValueMember;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The members of an attribute's values. A path leads to one of them, by the names on the wire.
 *
 * @param written those that the mapper writes
 * @param read those that the mapper reads
 * @param hidden the paths that are hidden from every client
 */
public record ValueLayout(List<ValueMember> written, List<ValueMember> read, Set<List<String>> hidden) {

    static final ValueLayout NONE = new ValueLayout(List.of(), List.of(), Set.of());

    /** Returns the path for Java names that are joined by dots, or null if the mapper writes no such member. */
    public @Nullable List<String> pathOf(String javaNames) {
        List<String> path = new ArrayList<>();
        List<ValueMember> members = written;
        for (String step : javaNames.split("\\.", -1)) {
            ValueMember member = ValueMember.find(members, step);
            if (member == null) {
                return null;
            }
            path.add(member.name());
            members = member.members();
        }
        return path;
    }

    /** Returns a copy that hides some paths, and the members of some Java names as far as they are at a known place. */
    ValueLayout hiding(Set<List<String>> paths, List<String> javaNames) {
        return new ValueLayout(
                written,
                read,
                Stream.concat(
                                paths.stream(),
                                javaNames.stream().map(this::pathOf).filter(Objects::nonNull))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** Returns the stored parts that a value from a client must leave alone, since the client could not have sent them. */
    public Set<Property> partsToKeep(Property whole, JsonNode sent, Set<List<String>> hiddenPaths) {
        Set<Property> kept = new HashSet<>();
        collect(whole, sent, List.of(), hiddenPaths, kept);
        return kept;
    }

    private void collect(
            Property whole, JsonNode sent, List<String> path, Set<List<String>> hiddenPaths, Set<Property> kept) {
        // Otherwise a member may set a part of another name, as an amount does its cents.
        boolean pairsUp = !read.isEmpty()
                && (sent.isObject() || sent.isNull() || sent.isMissingNode())
                && read.stream()
                        .allMatch(member -> whole.parts().stream()
                                .anyMatch(part -> member.javaNames().contains(Names.loose(part.name()))));
        for (Property part : whole.parts()) {
            ValueMember out = ValueMember.find(written, part.name());
            ValueMember in = ValueMember.find(read, part.name());
            List<String> below = Lists.append(path, out == null ? "" : out.name());
            boolean unseen = out == null || !out.isCertain();
            if (hiddenPaths.contains(below)
                    || (pairsUp && (in == null ? !sent.isNull() || unseen : unseen && !sent.has(in.name())))) {
                kept.add(part);
            } else if (out != null && in != null) {
                new ValueLayout(out.members(), in.members(), hidden)
                        .collect(part, sent.path(in.name()), below, hiddenPaths, kept);
            }
        }
    }
}

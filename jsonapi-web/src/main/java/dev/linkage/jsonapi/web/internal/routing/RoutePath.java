package dev.linkage.jsonapi.web.internal.routing;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path in the tree of routes, and the resources and relationships that it leads through.
 *
 * @param segments the path, where a parameter is in braces
 * @param names what the names of routes here start with
 * @param parents the stored resources that this one is nested under
 * @param gates the relationships that the path names; to a caller who can't see one, the path does not exist
 * @param resource the resource that it belongs to, if any
 * @param relationship the relationship that it belongs to, if any
 */
public record RoutePath(
        List<String> segments,
        List<String> names,

        List<Parent> parents,
        List<Gate> gates,
        @Nullable Resource resource,
        @Nullable Link relationship) {

    public static final RoutePath ROOT = new RoutePath(List.of(), List.of(), List.of(), List.of(), null, null);

    /**
     * A declared resource.
     *
     * @param type its name on the wire
     * @param isStored whether an adapter stores it
     * @param idName the name of its id among those of its parents
     * @param idParameter the parameter of this path that has its id, if there is one
     */
    public record Resource(
            String type,
            boolean isStored,
            String idName,
            @Nullable String idParameter) {}

    /** A relationship, with the type of its members if that is known. */
    public record Link(
            String name, boolean toMany, @Nullable String target) {}

    public record Parent(String type, String idParameter, String relationship) {}

    public record Gate(String type, String relationship) {

        public boolean isOpenTo(JsonApi api) {
            return api.type(type).stream()
                    .flatMap(each -> each.fields().stream())
                    .anyMatch(field -> field.name().equals(relationship));
        }
    }

    public String path() {
        return '/' + String.join("/", segments);
    }

    public @Nullable String type() {
        return resource == null ? null : resource.type();
    }

    public boolean isStored() {
        return resource != null && resource.isStored();
    }

    /** Returns whether the path has the id of its resource. */
    public boolean isMember() {
        return resource != null && resource.idParameter() != null;
    }

    public List<String> parameters() {
        List<String> parameters = new ArrayList<>();
        for (String segment : segments) {
            if (hasParameter(segment)) {
                parameters.addAll(Segment.of(segment).parameters());
            }
        }
        return parameters;
    }

    public String name(String last) {
        return String.join(".", Lists.concat(names, List.of(last)));
    }

    /** Returns the segments without the names of parameters, which are equal for paths that match the same URLs. */
    public List<String> pattern() {
        return segments.stream().map(segment -> Segment.of(segment).pattern()).toList();
    }

    /** Returns whether the API's caller sees each relationship that it leads through. */
    public boolean isOpenTo(JsonApi api) {
        return gates.isEmpty() || gates.stream().allMatch(gate -> gate.isOpenTo(api));
    }

    /** Returns the encoded path from a segment on, with the parameters in order. */
    public String expand(int from, List<String> arguments) {
        Iterator<String> next = arguments.iterator();
        StringBuilder path = new StringBuilder();
        for (String segment : segments.subList(Math.min(from, segments.size()), segments.size())) {
            path.append('/')
                    .append(Urls.encode(
                            hasParameter(segment) ? Segment.of(segment).expand(next) : segment));
        }
        return path.toString();
    }

    public RoutePath at(String path) {
        return new RoutePath(Lists.concat(segments, split(path)), names, parents, gates, resource, relationship);
    }

    public RoutePath named(List<String> more) {
        return new RoutePath(segments, Lists.concat(names, more), parents, gates, resource, relationship);
    }

    public RoutePath under(List<Parent> others) {
        return new RoutePath(segments, names, others, gates, resource, relationship);
    }

    public RoutePath gated(Gate gate) {
        return new RoutePath(segments, names, parents, Lists.concat(gates, List.of(gate)), resource, relationship);
    }

    public RoutePath of(Resource other) {
        return new RoutePath(segments, names, parents, gates, other, null);
    }

    public RoutePath of(Link other) {
        return new RoutePath(segments, names, parents, gates, resource, other);
    }

    public static List<String> split(String path) {
        return Arrays.stream(path.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .toList();
    }

    /** Returns the words of a path that a route is named after. */
    public static List<String> literals(String path) {
        return split(path).stream()
                .map(segment -> hasParameter(segment)
                        ? String.join("", Segment.of(segment).literals()).replaceAll("[^\\p{L}\\p{N}]", "")
                        : segment)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    static boolean hasParameter(String segment) {
        return segment.indexOf('{') >= 0;
    }
}

package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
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
record Site(
        List<String> segments,
        List<String> names,

        List<Parent> parents,
        List<Gate> gates,
        @Nullable Resource resource,
        @Nullable Link relationship) {

    static final Site ROOT = new Site(List.of(), List.of(), List.of(), List.of(), null, null);

    /**
     * A declared resource.
     *
     * @param type its name on the wire
     * @param isStored whether an adapter stores it
     * @param idName the name of its id among those of its parents
     * @param idParameter the parameter of this path that has its id, if there is one
     */
    record Resource(
            String type,
            boolean isStored,
            String idName,
            @Nullable String idParameter) {}

    /** A relationship, with the type of its members if that is known. */
    record Link(String name, boolean toMany, @Nullable String target) {}

    record Parent(String type, String idParameter, String relationship) {}

    record Gate(String type, String relationship) {

        boolean isOpenTo(JsonApi api) {
            return api.type(type).stream()
                    .flatMap(each -> each.fields().stream())
                    .anyMatch(field -> field.name().equals(relationship));
        }
    }

    String path() {
        return '/' + String.join("/", segments);
    }

    @Nullable
    String type() {
        return resource == null ? null : resource.type();
    }

    boolean isStored() {
        return resource != null && resource.isStored();
    }

    /** Returns whether the path has the id of its resource. */
    boolean isMember() {
        return resource != null && resource.idParameter() != null;
    }

    List<String> parameters() {
        return segments.stream()
                .filter(Site::isParameter)
                .map(Site::parameterName)
                .toList();
    }

    String name(String last) {
        return String.join(".", Lists.concat(names, List.of(last)));
    }

    /** Returns the segments without the names of parameters, which are equal for paths that match the same URLs. */
    List<String> pattern() {
        return segments.stream()
                .map(segment -> isParameter(segment) ? "{}" : segment)
                .toList();
    }

    /** Returns whether the API's caller sees each relationship that it leads through. */
    boolean isOpenTo(JsonApi api) {
        return gates.stream().allMatch(gate -> gate.isOpenTo(api));
    }

    /** Returns the encoded path from a segment on, with the parameters in order. */
    String expand(int from, List<String> arguments) {
        Iterator<String> next = arguments.iterator();
        return segments.stream()
                .skip(from)
                .map(segment -> '/' + Urls.encode(isParameter(segment) ? next.next() : segment))
                .collect(Collectors.joining());
    }

    Site at(String path) {
        return new Site(Lists.concat(segments, split(path)), names, parents, gates, resource, relationship);
    }

    Site named(List<String> more) {
        return new Site(segments, Lists.concat(names, more), parents, gates, resource, relationship);
    }

    Site under(List<Parent> others) {
        return new Site(segments, names, others, gates, resource, relationship);
    }

    Site gated(Gate gate) {
        return new Site(segments, names, parents, Lists.concat(gates, List.of(gate)), resource, relationship);
    }

    Site of(Resource other) {
        return new Site(segments, names, parents, gates, other, null);
    }

    Site of(Link other) {
        return new Site(segments, names, parents, gates, resource, other);
    }

    static List<String> split(String path) {
        return Arrays.stream(path.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .toList();
    }

    static List<String> literals(String path) {
        return split(path).stream().filter(segment -> !isParameter(segment)).toList();
    }

    static boolean isParameter(String segment) {
        return segment.startsWith("{") && segment.endsWith("}");
    }

    static String parameterName(String segment) {
        return segment.substring(1, segment.length() - 1);
    }
}

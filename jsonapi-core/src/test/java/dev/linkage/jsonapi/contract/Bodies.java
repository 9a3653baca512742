package dev.linkage.jsonapi.contract;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Request documents. Single quotes stand for double ones. */
public final class Bodies {

    private Bodies() {}

    /**
     * Returns a document with one resource.
     *
     * @param id the id, or null
     * @param attributes members, such as {@code 'name': 'Ada'}
     * @param relationships members from {@link #toOne} and {@link #toMany}
     */
    public static String resource(String type, Object id, String attributes, String... relationships) {
        return "{'data': {'type': '" + type + "'" + (id == null ? "" : ", 'id': '" + id + "'") + ", 'attributes': {"
                + attributes + "}, 'relationships': {" + String.join(", ", relationships) + "}}}";
    }

    public static String toOne(String name, String type, Object id) {
        return "'" + name + "': " + one(type, id);
    }

    public static String toMany(String name, String type, Object... ids) {
        return "'" + name + "': " + many(type, ids);
    }

    /** Returns the linkage of a to-one, which is empty if the id is null. */
    public static String one(String type, Object id) {
        return "{'data': " + (id == null ? "null" : identifier(type, id)) + "}";
    }

    /** Returns the linkage of a to-many. */
    public static String many(String type, Object... ids) {
        return Stream.of(ids).map(id -> identifier(type, id)).collect(Collectors.joining(", ", "{'data': [", "]}"));
    }

    private static String identifier(String type, Object id) {
        return "{'type': '" + type + "', 'id': '" + id + "'}";
    }
}

package dev.linkage.jsonapi.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.internal.common.Hashes;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.EtagFields;
import dev.linkage.jsonapi.internal.load.EtagMembers;
import dev.linkage.jsonapi.internal.load.LoadedData;
import dev.linkage.jsonapi.internal.load.NestedResources;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.spi.Mapping;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Entity tags. That of a stored resource has two halves: a hash of its {@link EtagFields} with its {@link EtagMembers}, which {@code If-Match} compares
 * whatever the query was, and a hash of the whole body, so that a change in anything included is no 304.
 */
public final class Etags {

    private static final char DEFAULT_FIELDS = 'd';
    private static final char ALL_FIELDS = 'f';
    private static final int HASH_BYTES = 12;
    private static final Pattern TAG = Pattern.compile("(?:^|,)\\s*\"([^\".]*)[^\"]*\"");

    private static final Pattern OUR_FORM = Pattern.compile("\"[" + DEFAULT_FIELDS + ALL_FIELDS + "][^\".]{16,}\\.");

    private Etags() {}

    /** Returns the tag, with its quotes. It leaves out the base URL, so that all instances of a server agree. */
    public static String of(@Nullable String state, byte[] body, String baseUrl) {
        byte[] link = ('"' + baseUrl + '/').getBytes(UTF_8);
        MessageDigest digest = Hashes.sha256();
        int from = 0;
        for (int at = 0; at <= body.length - link.length; at++) {
            if (body[at] == '"'
                    && body[at + 1] == link[1]
                    && at >= from
                    && Arrays.equals(body, at, at + link.length, link, 0, link.length)) {
                digest.update(body, from, at - from);
                digest.update((byte) 0);
                from = at + link.length;
            }
        }
        digest.update(body, from, body.length - from);
        return '"' + (state == null ? "" : state + '.') + Hashes.shortened(digest.digest(), HASH_BYTES) + '"';
    }

    /** Returns the first half of a tag, which is empty unless the data is one stored resource. */
    public static String stateOf(LoadedData loaded) {
        if (loaded.state() == null) {
            return "";
        }
        Node node = loaded.graph().primary().get(0);
        return stateOf(node, loaded.state()) + EtagMembers.of(node, loaded.graph());
    }

    private static String stateOf(Node node, EtagFields state) {
        try (JsonSink sink = state.context().options().values().sink(null, new NestedResources(state.context()))) {
            Output out = sink.out();
            out.string(node.type().name());
            out.string(node.idText());
            for (Field field : state.fieldsOf(node.type())) {
                out.string(field.name());
                if (field instanceof Attribute attribute) {
                    Object value = node.value(attribute, sink.guard());
                    state.context()
                            .view()
                            .writerOf(attribute)
                            .write(value instanceof Mapping.Missing ? null : value, sink);
                } else if (field instanceof Relationship relationship) {
                    Object key = state.memberOf(node, relationship);
                    sink.value(key == null ? null : relationship.target().key().format(key));
                }
            }
            return (state.full() ? ALL_FIELDS : DEFAULT_FIELDS) + Hashes.of(out.toBytes(), HASH_BYTES);
        }
    }

    /** Returns the states that must be selected to check an {@code If-Match} header. */
    public static List<EtagFields> statesIn(String ifMatch, Context context) {
        return tags(ifMatch)
                .map(tag -> tag.indexOf(ALL_FIELDS) == 0)
                .distinct()
                .map(full -> new EtagFields(context, full))
                .toList();
    }

    /** Returns whether a header names the present state. A weak tag never does. */
    public static boolean matches(String ifMatch, Node node, Context context) {
        return ifMatch.strip().equals("*")
                || statesIn(ifMatch, context).stream()
                        .map(state -> stateOf(node, state.loading(node)))
                        .anyMatch(now -> tags(ifMatch)
                                .anyMatch(tag -> tag.startsWith(now)
                                        && EtagMembers.holdsFor(node, tag.substring(now.length()), context)));
    }

    /** Returns whether a header could be one for a tag of a stored resource, however old. */
    public static boolean hasOurForm(String ifMatch) {
        return OUR_FORM.matcher(ifMatch).find();
    }

    private static Stream<String> tags(String header) {
        return TAG.matcher(header).results().map(match -> match.group(1));
    }
}

package dev.linkage.jsonapi.internal.render;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.shape.LinkBase;
import dev.linkage.jsonapi.internal.shape.RelationshipShape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the links and meta of resources and relationships. The application's link replaces a standard one of its name. */
final class ExtrasWriter {

    static final Fragment META = Fragment.of(",\"meta\":{");

    private static final Fragment LINKS = Fragment.of("\"links\":{");
    private static final Fragment SELF = Fragment.of("\"self\":\"");
    private static final Fragment RELATED = Fragment.of("\"related\":\"");
    private static final Fragment QUOTE = Fragment.of("\"");

    private final LinkBase linkBase;
    private final JsonSink sink;
    private final Output out;

    ExtrasWriter(LinkBase linkBase, JsonSink sink) {
        this.linkBase = linkBase;
        this.sink = sink;
        this.out = sink.out();
    }

    void ofResource(Node node, @Nullable Fragment url, List<TypeSettings.Extra> extras) {
        Map<String, Object> own = valuesOf(extras, node, true);
        if (url != null || !own.isEmpty()) {
            out.raw(',');
            out.raw(LINKS);
            boolean self = url != null && !own.containsKey("self");
            if (self) {
                link(SELF, requireNonNull(url), node, QUOTE);
            }
            finish(own, self);
        }
        Map<String, Object> meta = valuesOf(extras, node, false);
        if (!meta.isEmpty()) {
            out.raw(META);
            finish(meta, false);
        }
    }

    /** Returns whether a relationship has any standard link. */
    boolean isLinked(Relationship relationship, @Nullable Fragment url) {
        return url != null && (linkBase.serves(relationship, "self") || linkBase.serves(relationship, "related"));
    }

    /** Returns whether the relationship has links. */
    boolean linksOf(RelationshipShape shape, Node node, @Nullable Fragment url) {
        Relationship relationship = shape.relationship();
        Map<String, Object> own = valuesOf(relationship.extras(), node, true);
        if (own.isEmpty() && !isLinked(relationship, url)) {
            return false;
        }
        out.raw(LINKS);
        boolean any = false;
        if (url != null && isStandard(relationship, "self", own)) {
            link(SELF, url, node, shape.fragments().selfPath());
            any = true;
        }
        if (url != null && isStandard(relationship, "related", own)) {
            if (any) {
                out.raw(',');
            }
            link(RELATED, url, node, shape.fragments().relatedPath());
            any = true;
        }
        finish(own, any);
        return true;
    }

    private boolean isStandard(Relationship relationship, String link, Map<String, Object> own) {
        return (own.isEmpty() || !own.containsKey(link)) && linkBase.serves(relationship, link);
    }

    /** A relationship object can't be empty, so where it has nothing else it gets a meta, even an empty one. */
    void metaOf(Relationship relationship, Node node, Map<String, Object> standard, boolean followsAnother) {
        Map<String, Object> meta = valuesOf(relationship.extras(), node, false);
        if (!standard.isEmpty()) {
            meta = new LinkedHashMap<>(meta);
            meta.putAll(standard);
        }
        if (!followsAnother) {
            sink.name("meta");
            out.raw('{');
            finish(meta, false);
        } else if (!meta.isEmpty()) {
            out.raw(META);
            finish(meta, false);
        }
    }

    private void link(Fragment name, Fragment url, Node node, Fragment path) {
        out.raw(name);
        out.raw(url);
        Ids.writeInUrl(node, out);
        out.raw(path);
    }

    /** Adds members to the open object, and closes it. */
    private void finish(Map<String, Object> members, boolean followsAnother) {
        if (!members.isEmpty()) {
            boolean any = followsAnother;
            for (Map.Entry<String, Object> member : members.entrySet()) {
                if (any) {
                    out.raw(',');
                }
                any = true;
                sink.name(member.getKey());
                sink.value(member.getValue());
            }
        }
        out.raw('}');
    }

    private static Map<String, Object> valuesOf(List<TypeSettings.Extra> extras, Node node, boolean links) {
        Object source = node.source();
        if (extras.isEmpty() || source == null) {
            return Map.of();
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (TypeSettings.Extra extra : extras) {
            Object value = extra.isLink() == links ? extra.function().apply(source) : null;
            if (value != null) {
                values.put(extra.name(), value);
            }
        }
        return values;
    }
}

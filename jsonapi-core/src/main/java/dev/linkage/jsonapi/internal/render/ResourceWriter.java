package dev.linkage.jsonapi.internal.render;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.FlatDocument;
import dev.linkage.jsonapi.internal.load.LinkageMeta;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.LinkBase;
import dev.linkage.jsonapi.internal.shape.Projection;
import dev.linkage.jsonapi.internal.shape.ResourceShape;
import dev.linkage.jsonapi.internal.shape.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes resource objects by copying the fragments of their shape between their values. For one thread. */
final class ResourceWriter {

    private final Projection projection;
    private final LinkBase linkBase;
    private final Output out;
    private final AttributeWriter attributes;
    private final ExtrasWriter extras;
    private final RelationshipWriter relationships;
    private final TemplateWriter templates;
    private final @Nullable LinkageMeta meta;

    ResourceWriter(Context context, Projection projection, @Nullable LinkageMeta meta, JsonSink sink) {
        this.meta = meta == null || meta.isEmpty() ? null : meta;
        this.projection = projection;
        this.linkBase = context.links();
        this.out = sink.out();
        this.attributes = new AttributeWriter(sink);
        this.extras = new ExtrasWriter(linkBase, sink);
        this.relationships = new RelationshipWriter(context.shapeCache(), projection, out, attributes, extras);
        this.templates = new TemplateWriter(sink, relationships);
    }

    /** Writes resources with commas between them. */
    void resources(List<Node> nodes) {
        ResourceShape shape = null;
        Fragment url = null;
        Template template = null;
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            if (shape == null || shape.type() != node.type()) {
                shape = projection.shapeOf(node.type());
                url = linkBase.prefix(node.type());
                template = templateOf(shape);
            }
            if (i > 0) {
                out.raw(',');
            }
            Object source = node.source();
            // A subclass may hide what the template has.
            if (template != null
                    && source != null
                    && (node.type().isClassOf(source) || node.type().isStored())) {
                templates.write(template, source, node, 0, url);
            } else {
                resource(node, shape, url);
            }
        }
    }

    /** Writes the objects of a flat document with commas between them. */
    void resources(FlatDocument flat) {
        ResourceType type = flat.type();
        Template template = templateOf(projection.shapeOf(type));
        if (template == null) {
            resources(flat.nodes());
            return;
        }
        Fragment url = linkBase.prefix(type);
        boolean first = true;
        for (Object object : flat.objects()) {
            if (!first) {
                out.raw(',');
            }
            first = false;
            templates.write(template, object, null, type.numberOf(object), url);
        }
    }

    private @Nullable Template templateOf(ResourceShape shape) {
        boolean linked = linkBase.prefix(shape.type()) != null;
        return meta == null && (!linked || linkBase.servesAllRelationships()) ? shape.template(linked) : null;
    }

    /** Writes identifiers with commas between them. */
    void identifiers(List<Node> nodes) {
        for (int i = 0; i < nodes.size(); i++) {
            if (i > 0) {
                out.raw(',');
            }
            relationships.identifier(nodes.get(i), false);
        }
    }

    private void resource(Node node, ResourceShape shape, @Nullable Fragment url) {
        out.raw(shape.head());
        Ids.write(node, out);
        out.raw('"');
        attributes.write(shape, node);
        if (shape.relationships().length > 0) {
            relationships.write(shape, node, url, meta);
        }
        if (url != null || !shape.extras().isEmpty()) {
            extras.ofResource(node, url, shape.extras());
        }
        out.raw('}');
    }
}

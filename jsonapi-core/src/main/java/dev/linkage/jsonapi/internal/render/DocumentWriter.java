package dev.linkage.jsonapi.internal.render;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.FlatDocument;
import dev.linkage.jsonapi.internal.load.Graph;
import dev.linkage.jsonapi.internal.load.LoadedData;
import dev.linkage.jsonapi.internal.load.ObjectData;
import dev.linkage.jsonapi.internal.load.PageResult;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.schema.Linkage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the top level of a document. */
public final class DocumentWriter {

    private static final Fragment DATA = Fragment.of("{\"data\":");
    private static final Fragment DATA_ARRAY = Fragment.of("{\"data\":[");
    private static final Fragment INCLUDED = Fragment.of(",\"included\":[");
    private static final Fragment NULL = Fragment.of("null");

    private final Context context;
    private final Criteria criteria;
    private final Envelope envelope;
    private final JsonSink sink;
    private final Output out;

    public DocumentWriter(Context context, Criteria criteria, Envelope envelope, JsonSink sink) {
        this.context = context;
        this.criteria = criteria;
        this.envelope = envelope;
        this.sink = sink;
        this.out = sink.out();
    }

    public void write(LoadedData loaded) {
        writeData(loaded);
        finish(',', loaded.page());
    }

    /** Writes the data alone, to a sink without a stream, and returns it for a later document to start with. */
    public WrittenData keep(LoadedData loaded) {
        writeData(loaded);
        return new WrittenData(out.toBytes(), loaded.page(), Etags.stateOf(loaded));
    }

    public void write(WrittenData kept) {
        out.raw(kept.bytes, 0, kept.bytes.length);
        finish(',', kept.page);
    }

    private void writeData(LoadedData loaded) {
        Graph graph = loaded.graph();
        ResourceWriter resources = new ResourceWriter(context, graph.projection(), graph.meta(), sink);
        out.raw(DATA);
        if (loaded.many()) {
            out.raw('[');
            writePrimary(graph, resources);
            out.raw(']');
        } else if (graph.primary().isEmpty()) {
            out.raw(NULL);
        } else {
            writePrimary(graph, resources);
        }
        if (graph.hasIncludes() || criteria.includes != null || criteria.includeAll) {
            out.raw(INCLUDED);
            resources.resources(graph.included());
            out.raw(']');
        }
    }

    /** Writes the application's objects without a graph, if they need none. Returns whether it did. */
    public boolean writeFlat(ObjectData data, @Nullable Linkage linkage) {
        FlatDocument flat = FlatDocument.of(context, criteria, linkage, data);
        if (flat == null) {
            return false;
        }
        out.raw(flat.many() ? DATA_ARRAY : DATA);
        new ResourceWriter(context, flat.projection(), null, sink).resources(flat);
        if (flat.many()) {
            out.raw(']');
        }
        finish(',', null);
        return true;
    }

    /** Writes a collection of any length. Unless it includes, one batch of it is held at a time. */
    public void write(Stream<?> objects, @Nullable Linkage linkage) {
        try (objects) {
            if (criteria.includeAll || (criteria.includes != null && !criteria.includes.isEmpty())) {
                new ObjectData(objects.toList(), true).load(context, criteria, linkage, loaded -> {
                    write(loaded);
                    return loaded;
                });
            } else {
                writeInBatches(objects.iterator(), linkage);
            }
        }
    }

    private void writeInBatches(Iterator<?> objects, @Nullable Linkage linkage) {
        Criteria flat = criteria.copy();
        flat.includes = List.of();
        out.raw(DATA);
        out.raw('[');
        boolean empty = true;
        List<Object> batch = new ArrayList<>();
        do {
            batch.clear();
            while (batch.size() < Storage.BATCH && objects.hasNext()) {
                batch.add(objects.next());
            }
            boolean first = empty;
            empty &= new ObjectData(batch, true).load(context, flat, linkage, loaded -> {
                Graph graph = loaded.graph();
                if (!first && !graph.primary().isEmpty()) {
                    out.raw(',');
                }
                writePrimary(graph, new ResourceWriter(context, graph.projection(), graph.meta(), sink));
                return graph.primary().isEmpty();
            });
        } while (objects.hasNext());
        out.raw(']');
        if (criteria.includes != null) {
            out.raw(INCLUDED);
            out.raw(']');
        }
        finish(',', null);
    }

    /** Writes a document of errors, of an extension, or of meta alone. */
    public void writeWithoutData() {
        if (envelope.extension != null) {
            out.raw('{');
            sink.name(envelope.extension.getKey());
            sink.value(envelope.extension.getValue());
            finish(',', null);
            return;
        }
        if (envelope.errors.isEmpty()) {
            finish('{', null);
            return;
        }
        out.raw('{');
        sink.name("errors");
        for (int i = 0; i < envelope.errors.size(); i++) {
            out.raw(i == 0 ? '[' : ',');
            ApiError error = envelope.errors.get(i);
            object(membersOf(context.options().lenient() ? withSubject(error) : error));
        }
        out.raw(']');
        finish(',', null);
    }

    private void writePrimary(Graph graph, ResourceWriter resources) {
        if (criteria.identifiers) {
            resources.identifiers(graph.primary());
        } else {
            resources.resources(graph.primary());
        }
    }

    private void finish(char separator, @Nullable PageResult page) {
        Map<String, @Nullable Object> links = DocumentLinks.of(context, criteria, envelope, page);
        Map<String, @Nullable Object> meta = envelope.meta;
        if (page != null && page.total() != null) {
            meta = new LinkedHashMap<>(meta);
            meta.putIfAbsent("total", page.total());
            if (context.options().lenient() && criteria.parameters.contains(Map.entry("stats[total]", "count"))) {
                meta.putIfAbsent("stats", new Members(Map.of("total", new Members(Map.of("count", page.total())))));
            }
        }
        if (!meta.isEmpty() || separator == '{') {
            member(separator, "meta", meta);
        }
        if (!links.isEmpty()) {
            member(',', "links", links);
        }
        out.raw('}');
    }

    private void member(char separator, String name, Map<String, @Nullable Object> members) {
        out.raw(separator);
        sink.name(name);
        object(members);
    }

    /** Not left to the mapper, whose settings for maps could drop or reorder members that the specification fixes. */
    private void object(Map<?, ? extends @Nullable Object> members) {
        out.raw('{');
        boolean first = true;
        for (Map.Entry<?, ? extends @Nullable Object> member : members.entrySet()) {
            if (!first) {
                out.raw(',');
            }
            first = false;
            sink.name(member.getKey().toString());
            if (member.getValue() instanceof String text) {
                out.string(text);
            } else if (member.getValue() instanceof Members nested) {
                object(nested.members());
            } else if (member.getValue() == null) {
                out.raw(NULL);
            } else {
                sink.value(member.getValue());
            }
        }
        out.raw('}');
    }

    /** Spraypaint throws unless each error has meta that names its field, or else "base". */
    private static ApiError withSubject(ApiError error) {
        String[] steps = error.source().getOrDefault("pointer", "").split("/", -1);
        Map<String, @Nullable Object> own = error.meta();
        return error.meta(
                        "attribute",
                        own.getOrDefault("attribute", steps.length > 3 && steps[1].equals("data") ? steps[3] : "base"))
                .meta("message", own.getOrDefault("message", error.detail().orElse(error.title())));
    }

    private static Map<String, @Nullable Object> membersOf(ApiError error) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        error.toMap()
                .forEach((name, value) ->
                        members.put(name, value instanceof Map<?, ?> nested ? new Members(nested) : value));
        return members;
    }

    private record Members(Map<?, ? extends @Nullable Object> members) {}
}

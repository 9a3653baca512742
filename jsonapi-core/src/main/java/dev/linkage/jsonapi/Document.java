package dev.linkage.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.json.Trees;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.NestedResources;
import dev.linkage.jsonapi.internal.load.ObjectData;
import dev.linkage.jsonapi.internal.load.PrimaryData;
import dev.linkage.jsonapi.internal.load.QueriedData;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.QueryUse;
import dev.linkage.jsonapi.internal.render.DocumentWriter;
import dev.linkage.jsonapi.internal.render.Envelope;
import dev.linkage.jsonapi.internal.render.Etags;
import dev.linkage.jsonapi.internal.render.TransactionalLoad;
import dev.linkage.jsonapi.internal.render.WrittenData;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.text.Names;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * A document that is being put together. Nothing is checked or loaded until it is written, and then all of it is loaded
 * before the first byte. It goes by the names on the wire, and is for one thread.
 *
 * <p>One that is made in a transaction is loaded in it: just before the commit, unless it has been written by then. So
 * set its query, includes and fieldsets before that. Its meta and links can follow later. A stream is never loaded early.
 *
 * <p>Writing throws {@link JsonApiException} for what a client could have caused, such as an unknown include or a
 * missing resource. Jackson can serialize a document too, so a controller may simply return one.
 */
public final class Document implements JacksonSerializable {

    private final @Nullable PrimaryData data;
    private final @Nullable Stream<?> stream;
    private final Envelope envelope = new Envelope();
    private final @Nullable TransactionalLoad transactional;
    private Context context;
    private Criteria criteria = new Criteria();
    private @Nullable Linkage linkage;
    private @Nullable Tagged tagged;

    Document(Context context, PrimaryData data) {
        this(context, data, null);
    }

    Document(Context context, Stream<?> stream) {
        this(context, null, stream);
    }

    private Document(Context context, @Nullable PrimaryData data, @Nullable Stream<?> stream) {
        this.context = context;
        this.data = data;
        this.stream = stream;
        this.transactional = data == null || context.schema().adapters().isEmpty()
                ? null
                : TransactionalLoad.watch(
                        context,
                        adapter ->
                                data.adapters(this.context.schema(), criteria).contains(adapter),
                        () -> loadData(data));
    }

    static Document withoutData(Context context, Consumer<Envelope> content) {
        Document document = new Document(context, null, null);
        content.accept(document.envelope);
        return document;
    }

    /** Includes the resources along these paths, such as {@code comments.author}. With none, default includes are off. */
    public Document include(String... paths) {
        criteria.include(List.of(paths));
        return changed();
    }

    /** Includes the members of every relationship of the primary data. */
    public Document includeAll() {
        criteria.includeAll = true;
        return changed();
    }

    /** Writes only these relationships of the primary type, and any that are included. Each has its linkage. */
    public Document relationships(String... names) {
        criteria.listed = List.of(names);
        return changed();
    }

    /** Does as {@link ResourceConfig#attributesInLinkage} in this document, for relationships of the primary type. */
    public Document attributesInLinkage(String... relationships) {
        criteria.withAttributes = Lists.concat(criteria.withAttributes, List.of(relationships));
        return changed();
    }

    /** Writes only these fields of a type. Where no type has the name, a relationship stands for its target. */
    public Document fields(String type, String... names) {
        criteria.addFields(type, List.of(names));
        return changed();
    }

    /** Writes the primary data as identifiers alone. */
    public Document identifiers() {
        criteria.identifiers = true;
        return changed();
    }

    /** Names the type of the primary data, for objects such as maps, whose class does not tell it. */
    public Document type(String name) {
        criteria.type = context.schema().type(name);
        return changed();
    }

    /**
     * Applies a query, and its caller. A collection is filtered, sorted and paged as far as the query asks and the application has not
     * {@linkplain Query read} that part. Where that can't be done, as with a stream or a single resource, the request gets 400.
     */
    public Document query(Query query) {
        context = query.bind(context);
        criteria = query.criteria().adding(criteria);
        return changed();
    }

    /**
     * Refuses with 400 if a request asks for a filter, a sort or a page that neither this document nor the application applies.
     *
     * <p>For integrations, not for applications. The routes check each answer.
     *
     * @param own the names of the parameters that the application has taken from the request itself
     * @param parsed the request's query, if it has been parsed
     */
    public void checkAnswers(List<Map.Entry<String, String>> parameters, Set<String> own, @Nullable Query parsed) {
        boolean hasQuery = criteria.use != null && criteria.parameters.equals(parameters);
        QueryUse use = hasQuery ? requireNonNull(criteria.use) : parsed != null ? parsed.use() : new QueryUse();
        own.forEach(use::noteParameter);
        if (stream != null) {
            checkStreamed(stream, use, parameters);
        } else if (data != null && !hasQuery) {
            use.checkRead(parameters, data.isMany(criteria));
        }
    }

    private static void checkStreamed(Stream<?> objects, QueryUse use, List<Map.Entry<String, String>> parameters) {
        try {
            use.checkRead(parameters, true);
        } catch (JsonApiException refusal) {
            objects.close();
            throw refusal;
        }
    }

    /** Sets which relationships have linkage in this document. */
    public Document linkage(LinkagePolicy policy) {
        linkage = Linkage.of(policy);
        return changed();
    }

    /** Writes linkage where a predicate, of the relationship's name on the wire and of its owner, holds. */
    public Document linkage(BiPredicate<String, Object> predicate) {
        linkage = Linkage.when(predicate);
        return changed();
    }

    /** Adds a member to the top-level meta. The mapper writes its value. */
    public Document meta(String name, @Nullable Object value) {
        envelope.meta.put(checkMemberName(name), value);
        return envelopeChanged();
    }

    /** Adds or replaces a top-level link: a URL, a link object, or null. */
    public Document link(String name, @Nullable Object link) {
        envelope.links.put(checkMemberName(name), link);
        return envelopeChanged();
    }

    /** Sets the URL that was requested, to make the self and paging links from. Its query and fragment are dropped. */
    public Document at(String url) {
        int query = url.indexOf('?');
        String path = query < 0 ? url : url.substring(0, query);
        int fragment = path.indexOf('#');
        envelope.location = fragment < 0 ? path : path.substring(0, fragment);
        return envelopeChanged();
    }

    /** Returns whether it is made from a stream, and so should be {@linkplain #writeTo written to} one. */
    public boolean isStreamed() {
        return stream != null;
    }

    /**
     * Writes UTF-8 to a stream, and neither flushes nor closes it. If the application's own getter or serializer fails
     * past the first 64 KiB, those have been written already.
     */
    public void writeTo(OutputStream out) throws IOException {
        if (tagged != null) {
            out.write(tagged.body);
            return;
        }
        try (JsonSink sink = sink(out)) {
            write(sink, false, false);
            sink.out().spill();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Returns the document in UTF-8. */
    public byte[] toBytes() {
        if (tagged != null) {
            return tagged.body.clone();
        }
        try (JsonSink sink = sink(null)) {
            write(sink, true, false);
            return sink.out().toBytes();
        }
    }

    /** Returns the document as text. */
    public String toJson() {
        return new String(toBytes(), UTF_8);
    }

    /** Returns the document as a tree. */
    public JsonNode toTree() {
        return Trees.read(toBytes());
    }

    /** Returns the primary data alone, such as one resource object, to embed in other JSON. */
    public JsonNode toData() {
        return toTree().path("data");
    }

    /**
     * Returns the document's entity tag, with its quotes. That of one stored resource is also good for {@link Store#ifMatch}. This writes the document, and keeps the bytes until it is
     * changed, so that what is sent matches the tag.
     */
    public String etag() {
        if (tagged == null) {
            criteria.tagged = true;
            try (JsonSink sink = sink(null)) {
                String state = write(sink, true, true);
                byte[] body = sink.out().toBytes();
                tagged = new Tagged(
                        body,
                        Etags.of(
                                state.isEmpty() ? null : state,
                                body,
                                context.links().baseUrl()));
            }
        }
        return tagged.etag;
    }

    @Override
    public void serialize(JsonGenerator generator, SerializationContext serializers) {
        toTree().serialize(generator, serializers);
    }

    @Override
    public void serializeWithType(JsonGenerator generator, SerializationContext serializers, TypeSerializer types) {
        serialize(generator, serializers);
    }

    static String checkMemberName(String name) {
        if (!Names.isMemberName(name)) {
            throw new IllegalArgumentException("JSON:API does not allow the member name '" + name + "'");
        }
        return name;
    }

    private Document changed() {
        if (transactional != null) {
            transactional.discard();
        }
        return envelopeChanged();
    }

    private Document envelopeChanged() {
        tagged = null;
        return this;
    }

    private WrittenData loadData(PrimaryData primary) {
        try (JsonSink sink = sink(null)) {
            return queried(primary)
                    .load(context, criteria, linkage, new DocumentWriter(context, criteria, envelope, sink)::keep);
        }
    }

    private PrimaryData queried(PrimaryData primary) {
        return criteria.use != null && primary instanceof ObjectData objects
                ? QueriedData.of(objects, criteria)
                : primary;
    }

    private JsonSink sink(@Nullable OutputStream out) {
        return context.options().values().sink(out, new NestedResources(context));
    }

    /** Returns the hash of the resource's state, if it is wanted and there is one. */
    private String write(JsonSink sink, boolean inMemory, boolean wantsState) {
        DocumentWriter writer = new DocumentWriter(context, criteria, envelope, sink);
        WrittenData kept = transactional == null ? null : transactional.take(inMemory);
        if (kept != null) {
            writer.write(kept);
            return kept.state();
        }
        PrimaryData primary = data == null ? null : queried(data);
        if (primary instanceof ObjectData objects && writer.writeFlat(objects, linkage)) {
            return "";
        }
        if (primary != null) {
            return primary.load(context, criteria, linkage, loaded -> {
                writer.write(loaded);
                return wantsState ? Etags.stateOf(loaded) : "";
            });
        }
        if (stream == null) {
            writer.writeWithoutData();
        } else {
            if (criteria.use != null) {
                checkStreamed(stream, criteria.use, criteria.parameters);
            }
            writer.write(stream, linkage);
        }
        return "";
    }

    private static final class Tagged {
        final byte[] body;
        final String etag;

        Tagged(byte[] body, String etag) {
            this.body = body;
            this.etag = etag;
        }
    }
}

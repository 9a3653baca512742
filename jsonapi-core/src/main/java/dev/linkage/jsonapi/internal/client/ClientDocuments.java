package dev.linkage.jsonapi.internal.client;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.json.Input;
import dev.linkage.jsonapi.internal.json.ResponseJson;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.read.ReceivedDocument;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads the responses and writes the request bodies of one API. It looks into a class on first use. Thread-safe. */
public final class ClientDocuments {
    private final Schema schema;
    private final Map<ResourceType, TypeBinding> bindings = new ConcurrentHashMap<>();
    private volatile @Nullable ResponseJson json;

    public ClientDocuments(Schema schema) {
        this.schema = schema;
    }

    public ReceivedDocument read(byte[] body) {
        Options options = schema.options();
        if (body.length > options.limit(Limit.BODY_BYTES)) {
            throw new IllegalArgumentException(
                    "The response has over " + options.limit(Limit.BODY_BYTES) + " bytes. Raise Limit.BODY_BYTES.");
        }
        ResponseParser parser =
                new ResponseParser(new Input(body, options.limits()), name -> bindingOf(schema.find(name)));
        json().inContext(parser::parse);
        if (!parser.hasData
                && parser.envelope.propertyNames().stream().noneMatch(name -> name.matches("errors|meta|\\w+:.+"))) {
            throw new IllegalArgumentException("The response is no JSON:API document: it has no data, errors or meta");
        }
        ObjectGraph.build(parser);
        return new ParsedResponse(body, parser, schema);
    }

    public byte[] body(Context context, Verb verb, Object resource, List<String> fields) {
        ResourceType type = schema.typeOfInstance(resource);
        return new ObjectBody(context, type, bindingOf(type), resource).write(verb, fields);
    }

    private @Nullable TypeBinding bindingOf(@Nullable ResourceType type) {
        return type == null || !TypeBinding.isFor(type)
                ? null
                : bindings.computeIfAbsent(type, key -> new TypeBinding(key, schema.options()));
    }

    private ResponseJson json() {
        ResponseJson known = json;
        if (known == null) {
            known = new ResponseJson(schema.options().values());
            json = known;
        }
        return known;
    }
}

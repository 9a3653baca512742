package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.http.Negotiation;
import tools.jackson.databind.JsonNode;

/** Serves an action: reads its body, hands its resource to the command, and answers with that as it then is. */
record CommandHandler<T, B>(Class<T> resourceType, Class<B> bodyType, Command.WithBody<T, B> command)
        implements Handler {
    /** The body of an action that has none, in which any member is a mistake. */
    record NoArguments() {}

    @Override
    public Document handle(Call call) throws Exception {
        byte[] sent = call.body();
        if (sent.length > 0) {
            Negotiation.checkJson(call.header("Content-Type"));
        }
        B body = bodyType == NoArguments.class
                ? none(call, sent)
                : call.api().reader().plain(bodyType, sent);
        Store store = call.api().store();
        command.run(store.lock(call.route().type().orElseThrow(), call.id(), resourceType), body, call);
        return store.find(call.query(), call.id());
    }

    private B none(Call call, byte[] sent) {
        JsonNode json = sent.length == 0 ? null : call.api().reader().json(sent);
        if (json != null && !json.isNull() && !(json.isObject() && json.isEmpty())) {
            throw ApiError.of(400, "Unexpected body")
                    .detail("This action takes no body.")
                    .toException();
        }
        return bodyType.cast(new NoArguments());
    }
}

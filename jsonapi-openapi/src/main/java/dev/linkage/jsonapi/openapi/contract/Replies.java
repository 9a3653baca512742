package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.openapi.contract.Validators.Sender;
import dev.linkage.jsonapi.openapi.contract.Validators.Validator;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The responses of an operation: makes the usual one from a handler's answer, and checks any. */
public final class Replies {

    private final Map<String, Reply> byStatus = new TreeMap<>();

    Replies(DescriptionNode responses, Validators validators) {
        responses.members().forEach((status, response) -> {
            if (!status.startsWith("x-")) {
                byStatus.put(status, Reply.of(status, response.resolved(), validators));
            }
        });
    }

    /** Returns the response for what a handler returned, with the lowest status of success that fits it. */
    public Response respond(Call call, @Nullable Object returned) {
        Object answer = returned instanceof Optional<?> optional ? optional.orElse(null) : returned;
        if (answer instanceof Response response) {
            return response;
        }
        Optional<Map.Entry<String, Reply>> success = byStatus.entrySet().stream()
                .filter(each -> each.getKey().startsWith("2")
                        && each.getValue().content().isEmpty() == (answer == null))
                .findFirst();
        int status = success.map(each -> Integer.parseInt(each.getKey().replace('X', '0')))
                .orElse(answer == null ? 204 : 200);
        if (answer == null) {
            return success.isEmpty() && call.route().method().equals("GET")
                    ? Response.error(404, "Not found")
                    : Response.of(status);
        }
        List<String> types = success.stream()
                .flatMap(each -> each.getValue().content().byType().keySet().stream())
                .filter(Content::isJson)
                .toList();
        boolean asDocument = answer instanceof Document
                || (!(answer instanceof JsonNode)
                        && types.stream().map(Content::essence).anyMatch(Json.JSON_API::equals));
        return asDocument
                ? Response.of(status, call.respond(answer).document().orElseThrow())
                : Response.of(status, types.isEmpty() ? Json.MEDIA_TYPE : types.get(0), Json.write(answer, call.api()));
    }

    /** Returns how a response, whose body has been written, breaks the description. */
    public List<String> faultsOf(Response response) {
        String status = Integer.toString(response.status());
        return Stream.of(status, status.charAt(0) + "XX", "default")
                // The default is for errors: it is there even where the author wrote none.
                .filter(key -> !key.equals("default") || response.status() >= 400 || !hasSuccess())
                .map(byStatus::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(reply -> reply.faultsOf(response))
                .orElse(List.of("the status " + status + " is not described"));
    }

    private boolean hasSuccess() {
        return byStatus.keySet().stream().anyMatch(status -> status.matches("[23].."));
    }

    private record Header(String name, boolean required, SchemaTypes shape, Validator validator) {}

    private record Reply(Content content, boolean needsBody, List<Header> headers) {

        static Reply of(String status, DescriptionNode response, Validators validators) {
            List<Header> headers = new ArrayList<>();
            response.get("headers").members().forEach((name, header) -> {
                DescriptionNode schema = header.resolved().get("schema");
                Validator validator =
                        schema.exists() ? validators.at(schema.pointer(), Sender.SERVER) : value -> List.of();
                if (!name.equalsIgnoreCase("Content-Type")) {
                    headers.add(new Header(name, header.resolved().is("required"), SchemaTypes.of(schema), validator));
                }
            });
            Content content = Content.of(response.get("content"), validators, Sender.SERVER);
            // The content of any other response may be no more than the error document that was added to it.
            return new Reply(content, status.matches("[23]..") && !content.isEmpty(), headers);
        }

        List<String> faultsOf(Response response) {
            List<String> faults = new ArrayList<>(faultsOfBody(response));
            for (Header header : headers) {
                List<String> texts = response.headers().get(header.name());
                if (texts == null && header.required()) {
                    faults.add("the header " + header.name() + " is missing");
                } else if (texts != null) {
                    List<String> items = header.shape().allows("array")
                            ? SchemaTypes.split(String.join(",", texts), ",").stream()
                                    .map(String::strip)
                                    .toList()
                            : texts.subList(0, 1);
                    header.validator()
                            .check(header.shape().values(items))
                            .forEach(violation -> faults.add("the header " + header.name() + ": " + violation));
                }
            }
            return faults;
        }

        private List<String> faultsOfBody(Response response) {
            byte[] body = response.body();
            if (body.length == 0 && !response.headers().containsKey("Content-Type")) {
                return needsBody ? List.of("the body is missing") : List.of();
            }
            String type = response.headers()
                    .getOrDefault("Content-Type", List.of(Json.JSON_API))
                    .get(0);
            Content.Media media = content.find(type).orElse(null);
            if (media == null) {
                return List.of("a body of " + type + " is not described");
            }
            try {
                return Content.isJson(type)
                        ? media.validator().check(Json.read(body)).stream()
                                .map(Violation::toString)
                                .toList()
                        : List.of();
            } catch (JacksonException e) {
                return List.of("the body is not JSON: " + e.getOriginalMessage());
            }
        }
    }
}

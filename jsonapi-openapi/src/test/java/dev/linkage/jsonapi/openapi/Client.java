package dev.linkage.jsonapi.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import java.io.ByteArrayInputStream;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Sends requests to routes. In JSON, a single quote stands for a double one. */
record Client(Routes routes) {

    record Reply(Response response) {
        int status() {
            return response.status();
        }

        String text() {
            return new String(response.body(), UTF_8);
        }

        JsonNode json() {
            return JsonMapper.shared().readTree(response.body());
        }

        String header(String name) {
            return response.headers().get(name).get(0);
        }

        List<String> sources() {
            return json().path("errors")
                    .valueStream()
                    .flatMap(error -> error.path("source").propertyStream())
                    .map(source -> source.getKey() + ' ' + source.getValue().asString())
                    .toList();
        }
    }

    static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    Reply get(String target, String... headers) {
        return send("GET", target, "", headers);
    }

    Reply send(String method, String target, String body, String... headers) {
        Request request = Request.of(method, target)
                .body(new ByteArrayInputStream(body.replace('\'', '"').getBytes(UTF_8)));
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        return new Reply(routes.handle(request));
    }
}

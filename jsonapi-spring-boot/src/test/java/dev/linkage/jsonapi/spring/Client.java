package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Talks to a running application. Unlike {@code HttpClient}, it sends a target exactly as it is written. */
record Client(ConfigurableApplicationContext application) {
    static final String JSON_API = "application/vnd.api+json";

    record Answer(int status, Map<String, String> headers, String text) {
        JsonNode json() {
            return JsonMapper.shared().readTree(text);
        }

        String at(String pointer) {
            return json().at(pointer).asString();
        }

        List<String> ids() {
            assertThat(status).as(text).isEqualTo(200);
            return json().path("data")
                    .valueStream()
                    .map(each -> each.path("id").asString())
                    .toList();
        }

        Answer isError(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(headers).containsEntry("content-type", JSON_API);
            assertThat(at("/errors/0/status")).isEqualTo(Integer.toString(expected));
            return this;
        }
    }

    static String as(String user) {
        return "Authorization: Basic "
                + Base64.getEncoder().encodeToString((user + ':' + user).getBytes(StandardCharsets.UTF_8));
    }

    Answer get(String target, String... headers) {
        return send("GET", target, "", headers);
    }

    Answer write(String method, String target, String body) {
        return send(method, target, body.replace('\'', '"'), "Content-Type: " + JSON_API);
    }

    Answer send(String method, String target, String body, String... headers) {
        int port = application.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
        String request = method + ' ' + target + " HTTP/1.0\r\nContent-Length: "
                + body.getBytes(StandardCharsets.UTF_8).length + "\r\n"
                + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n" + body;
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            String[] parts =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            Map<String, String> received = new HashMap<>();
            parts[0].lines()
                    .skip(1)
                    .map(line -> line.split(": ", 2))
                    .forEach(header ->
                            received.merge(header[0].toLowerCase(Locale.ROOT), header[1], (a, b) -> a + ", " + b));
            return new Answer(Integer.parseInt(parts[0].substring(9, 12)), received, parts[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

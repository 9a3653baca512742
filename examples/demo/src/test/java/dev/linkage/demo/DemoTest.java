package dev.linkage.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

class DemoTest {

    private static Process start(String... flags) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path"), Demo.class.getName()));
        command.addAll(List.of(flags));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    private static List<String> failureFor(String url) throws IOException, InterruptedException {
        Process demo = start("--routes", "--adapter=jooq", "--jdbc=" + url);
        String output = new String(demo.getInputStream().readAllBytes(), UTF_8);
        assertThat(demo.waitFor()).as(output).isEqualTo(1);
        // Java itself reports the options that it finds in the environment.
        return output.lines().filter(line -> !line.contains("Picked up ")).toList();
    }

    @Test
    void itAnswersAsTheManualShows() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        Process demo = start("--port=" + port);
        try {
            assertThat(demo.inputReader(UTF_8).lines().anyMatch(line -> line.startsWith("Serving")))
                    .isTrue();
            assertExchange("demo", "http://127.0.0.1:" + port);
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                socket.getOutputStream()
                        .write("GET /api/albums/1 HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(UTF_8));

                assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                        .contains(" 421 ", "loopback");
            }
        } finally {
            demo.destroy();
        }
    }

    /** Core's test jar has the like for other pages. This module can't depend on it, since ./demo compiles no tests. */
    private static void assertExchange(String name, String server) throws IOException, InterruptedException {
        Matcher shown = Pattern.compile("(?s)request: " + name + " .*?GET (\\S+).*?HTTP/1.1 (\\d+)(.*?)```")
                .matcher(Files.readString(Path.of("../../docs/demo.md")).replace("http://127.0.0.1:8080", server));
        assertThat(shown.find()).isTrue();
        HttpResponse<String> answer = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(server + shown.group(1)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());

        assertThat(answer.statusCode()).hasToString(shown.group(2));
        assertThat(JsonMapper.shared().readTree(answer.body()))
                .isEqualTo(JsonMapper.shared().readTree(shown.group(3)));
    }

    @Test
    void aMissingFileIsNotCreated(@TempDir Path folder) throws Exception {
        String url = "jdbc:h2:" + folder.resolve("absent");

        assertThat(failureFor(url)).containsExactly("demo: There is no database at " + url);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileThatIsNoDatabaseStopsTheStartWithOneLine(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("notes.db"), "These are notes, and no database at all.");

        assertThat(failureFor("jdbc:sqlite:" + file)).singleElement().asString().contains("not a database");
    }

    @Test
    void aDatabaseWithNothingToServeStopsTheStart() throws Exception {
        assertThat(failureFor("jdbc:h2:mem:keyless;INIT=CREATE TABLE IF NOT EXISTS log (line VARCHAR)"))
                .containsExactly("demo: The database has no table to serve. A table needs a key.");
    }

    @Test
    void theWelcomeCountsTypesAndEndsWithTheUrl() {
        assertThat(Welcome.heading(1, "/api")).isEqualTo("Serving 1 type at /api");
        assertThat(Welcome.heading(2, "/api")).isEqualTo("Serving 2 types at /api");
    }
}

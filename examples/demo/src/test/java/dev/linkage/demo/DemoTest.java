package dev.linkage.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {

    private static List<String> failureFor(String url) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process demo = new ProcessBuilder(
                        java, "-cp", classPath, Demo.class.getName(), "--routes", "--adapter=jooq", "--jdbc=" + url)
                .redirectErrorStream(true)
                .start();
        String output = new String(demo.getInputStream().readAllBytes(), UTF_8);
        assertThat(demo.waitFor()).as(output).isEqualTo(1);
        // Java itself reports the options that it finds in the environment.
        return output.lines().filter(line -> !line.contains("Picked up ")).toList();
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

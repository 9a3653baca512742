package dev.linkage.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each Java example in the manual is a region of a source file that the build runs, and each link leads somewhere. */
class PagesTest {

    private static final Path ROOT = Path.of("..", "..");
    private static final Pattern REGION = Pattern.compile("(?s)// docs:start (\\S+)\n(.*?)\n *// docs:end");
    private static final Pattern FENCE = Pattern.compile("(?s)(?:<!-- example: (\\S+) -->\n)?```java\n(.*?)\n```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

    private static final Map<String, String> REGIONS = new HashMap<>();

    @BeforeAll
    static void findRegions() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".java") && !each.endsWith("PagesTest.java"))
                    .toList()) {
                REGION.matcher(Files.readString(file))
                        .results()
                        .forEach(region -> REGIONS.put(
                                region.group(1), region.group(2).stripIndent().strip()));
            }
        }
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesAreCompiledCode(Path page) throws IOException {
        assertThat(FENCE.matcher(Files.readString(page)).results())
                .allSatisfy(fence -> assertThat(fence.group(2))
                        .as("example %s", fence.group(1))
                        .isEqualTo(REGIONS.get(fence.group(1))));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results())
                .allSatisfy(
                        link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
}

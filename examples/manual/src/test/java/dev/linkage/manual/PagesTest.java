package dev.linkage.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.ResourceConfig;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.openapi.OpenApiDescription;
import dev.linkage.jsonapi.openapi.OpenApiRoutes;
import dev.linkage.jsonapi.web.RelationshipRoutes;
import dev.linkage.jsonapi.web.ResourceRoutes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each Java example in the manual is a region of a source file that the build runs, each answer is that of a test, and each link leads somewhere. */
class PagesTest {

    private static final Path ROOT = Path.of("..", "..");
    private static final Pattern REGION = Pattern.compile("(?s)// docs:start (\\S+)\n(.*?)\n *// docs:end");
    private static final Pattern FENCE =
            Pattern.compile("(?s)(?:<!-- (\\w+): (\\S+) -->\n)?```(java|json|http)\n(.*?)\n```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?");

    private static final Pattern ANSWER = Pattern.compile("assert(?:Answer|Exchange)\\(\\s*\"([^\"]+)");

    private static final Map<String, String> REGIONS = new HashMap<>();
    private static final Set<String> ANSWERS = new HashSet<>();

    @BeforeAll
    static void findRegions() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".java") && !each.endsWith("PagesTest.java"))
                    .toList()) {
                ANSWER.matcher(Files.readString(file)).results().forEach(answer -> ANSWERS.add(answer.group(1)));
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
                            Stream.of(
                                    ROOT.resolve("README.md"),
                                    ROOT.resolve("CHANGELOG.md"),
                                    ROOT.resolve("CONTRIBUTING.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesAndAnswersComeFromTests(Path page) throws IOException {
        // The tutorial's files and commands are run by .ci/tutorial.
        assertThat(FENCE.matcher(Files.readString(page)).results().filter(fence -> !page.endsWith("tutorial.md")))
                .allSatisfy(fence -> {
                    if (fence.group(3).equals("java")) {
                        assertThat(fence.group(4))
                                .as("example %s", fence.group(2))
                                .isEqualTo(REGIONS.get(fence.group(2)));
                    } else {
                        assertThat(fence.group(2))
                                .as("the name of %s", fence.group(4))
                                .isIn(ANSWERS);
                    }
                });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFilesAndHeadings(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results()).allSatisfy(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')
                                        .toLowerCase(Locale.ROOT)))
                        .as("the headings of %s", target)
                        .contains(link.group(2));
            }
        });
    }

    /** A setting is a method that returns what it is called on. */
    @ParameterizedTest
    @ValueSource(
            classes = {
                JsonApiBuilder.class,
                ResourceConfig.class,
                Naming.class,
                Access.class,
                Document.class,
                RoutesBuilder.class,
                ResourceRoutes.class,
                RelationshipRoutes.class,
                HibernateAdapter.class,
                JooqAdapter.class,
                OpenApiDescription.class,
                OpenApiRoutes.class
            })
    void everySettingIsInTheManual(Class<?> type) throws IOException {
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(page));
        }

        assertThat(Stream.of(type.getMethods())
                        .filter(method -> method.getReturnType() != Object.class
                                && method.getReturnType().isAssignableFrom(type)))
                .isNotEmpty()
                .allSatisfy(setting -> assertThat(Pattern.compile("[`.]" + setting.getName() + "\\b")
                                .matcher(manual)
                                .find())
                        .as("%s", setting)
                        .isTrue());
    }
}

package dev.linkage.jsonapi.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Holds the answers in the manual to what the code gives. A page has {@code <!-- request: NAME -->} or
 * {@code <!-- answer: NAME -->} before each block. With {@code -Dlinkage.manual=write}, an answer is written into its page.
 */
public final class Pages {
    private static final int WIDTH = 110;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    private Pages() {}

    /** A request as a page has it. */
    public record Sent(String method, String target, Map<String, String> headers, String body) {
        public String queryString() {
            return target.contains("?") ? target.substring(target.indexOf('?') + 1) : "";
        }
    }

    private record Block(Path page, String text, MatchResult found) {}

    public static Sent request(String name) {
        String[] parts = find("request", name).found.group(1).split("\n\n", 2);
        List<String> head = parts[0].lines().toList();
        String[] start = head.get(0).split(" ", 2);
        return new Sent(
                start[0],
                start[1],
                head.stream()
                        .skip(1)
                        .map(line -> line.split(": ", 2))
                        .collect(Collectors.toMap(each -> each[0], each -> each[1])),
                parts.length > 1 ? parts[1] : "");
    }

    public static void assertAnswer(String name, int status, String json) {
        assertBlock(name, "HTTP/1.1 " + status + "\n\n" + laidOut(JSON.readTree(json), "", 0));
    }

    public static void assertAnswer(String name, String json) {
        assertBlock(name, laidOut(JSON.readTree(json), "", 0));
    }

    private static void assertBlock(String name, String actual) {
        Block block = find("answer", name);
        if (!System.getProperty("linkage.manual", "").equals("write")) {
            assertThat(block.found.group(1))
                    .as("the answer %s in %s", name, block.page)
                    .isEqualTo(actual);
            return;
        }
        try {
            Files.writeString(
                    block.page,
                    block.text.substring(0, block.found.start(1)) + actual + block.text.substring(block.found.end(1)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Block find(String kind, String name) {
        Path root = Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
                .filter(folder -> Files.isDirectory(folder.resolve("docs")))
                .findFirst()
                .orElseThrow();
        Pattern pattern = Pattern.compile("(?s)<!-- " + kind + ": " + name + " -->\n```\\w+\n(.*?)\n```");
        try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(root.resolve("README.md")), docs)
                    .filter(each -> each.toString().endsWith(".md"))
                    .toList()) {
                String text = Files.readString(page);
                Matcher found = pattern.matcher(text);
                if (found.find()) {
                    return new Block(page, text, found);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new AssertionError("No page has the " + kind + " " + name);
    }

    /** Puts each value on one line if it fits there. */
    private static String laidOut(JsonNode node, String indent, int used) {
        String line = node.isContainer()
                ? joined(node, "", ", ", "", (name, member) -> laidOut(member, "", Integer.MIN_VALUE))
                : JSON.writeValueAsString(node);
        if (!node.isContainer() || indent.length() + used + line.length() <= WIDTH) {
            return line;
        }
        String inner = indent + "  ";
        return joined(
                node,
                "\n" + inner,
                ",\n" + inner,
                "\n" + indent,
                (name, member) -> laidOut(member, inner, name.length()));
    }

    private static String joined(
            JsonNode node, String start, String between, String end, BiFunction<String, JsonNode, String> layout) {
        return node.isArray()
                ? node.valueStream()
                        .map(element -> layout.apply("", element))
                        .collect(joining(between, '[' + start, end + ']'))
                : node.propertyStream()
                        .map(member -> {
                            String name = JSON.writeValueAsString(member.getKey()) + ": ";
                            return name + layout.apply(name, member.getValue());
                        })
                        .collect(joining(between, '{' + start, end + '}'));
    }
}

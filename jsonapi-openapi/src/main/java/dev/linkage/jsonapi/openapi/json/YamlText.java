package dev.linkage.jsonapi.openapi.json;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** A text in YAML 1.2, with the merge keys of 1.1. Jackson's own reader takes a merged key that is overridden for a duplicate. */
final class YamlText {
    private static final String MERGE = "<<";
    private static final int MAX_DEPTH = 500;

    /** Aliases of aliases can stand for more than any memory holds. */
    private static final int NODES_PER_CHARACTER = 200;

    private static final LoadSettings SETTINGS = LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();
    private static final YAMLMapper SCALARS = YAMLMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final Pattern BLANK_START =
            Pattern.compile("(?m)([:-][ ]+[|>][+-]?[ ]*(?:#.*)?\\R)((?:[ ]*+\\R)++)");

    private final @Nullable Node root;
    private final Map<String, JsonNode> scalars = new HashMap<>();
    private long nodesLeft;

    YamlText(String text) {
        this.nodesLeft = (long) NODES_PER_CHARACTER * Math.max(text.length(), 1000);
        this.root = compose(text).orElse(null);
    }

    JsonNode tree() {
        return root == null ? MissingNode.getInstance() : treeOf(root, 0);
    }

    /** Returns the line of what a pointer names, or of the nearest part that the text has. */
    int lineOf(JsonPointer pointer) {
        Node node = root;
        int line = 1;
        for (JsonPointer rest = pointer; node != null && !rest.matches(); rest = rest.tail()) {
            NodeTuple member =
                    node instanceof MappingNode mapping ? membersOf(mapping, 0).get(rest.getMatchingProperty()) : null;
            int index = rest.getMatchingIndex();
            node = member != null
                    ? member.getValueNode()
                    : node instanceof SequenceNode list
                                    && index >= 0
                                    && index < list.getValue().size()
                            ? list.getValue().get(index)
                            : null;
            line = node == null ? line : lineOf(member != null ? member.getKeyNode() : node);
        }
        return line;
    }

    /** The library refuses a block scalar whose only lines are blank and indented. Those lines mean the same when they are empty. */
    private static Optional<Node> compose(String text) {
        try {
            return new Composer(SETTINGS, new ParserImpl(SETTINGS, new StreamReader(SETTINGS, text))).getSingleNode();
        } catch (YamlEngineException e) {
            String emptied = BLANK_START
                    .matcher(text)
                    .replaceAll(found -> Matcher.quoteReplacement(
                            found.group(1) + found.group(2).replace(" ", "")));
            if (!emptied.equals(text)) {
                return compose(emptied);
            }
            int line = e instanceof MarkedYamlEngineException marked
                    ? marked.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0)
                    : 0;
            throw Unreadable.syntax(
                    line, e instanceof MarkedYamlEngineException marked ? marked.getProblem() : e.getMessage(), e);
        }
    }

    private JsonNode treeOf(Node node, int depth) {
        checkSize(node, depth);
        if (node instanceof MappingNode mapping) {
            ObjectNode object = Json.object();
            membersOf(mapping, depth)
                    .forEach((name, member) -> object.set(name, treeOf(member.getValueNode(), depth + 1)));
            return object;
        }
        if (node instanceof SequenceNode list) {
            ArrayNode array = Json.array();
            list.getValue().forEach(item -> array.add(treeOf(item, depth + 1)));
            return array;
        }
        ScalarNode scalar = (ScalarNode) node;
        return !scalar.isPlain()
                        || scalar.getTag().equals(Tag.STR)
                        || scalar.getValue().chars().anyMatch(Character::isWhitespace)
                ? JsonNodeFactory.instance.stringNode(scalar.getValue())
                : scalars.computeIfAbsent(scalar.getValue(), YamlText::valueOf);
    }

    private static JsonNode valueOf(String plain) {
        try {
            return SCALARS.readTree("- " + plain).path(0);
        } catch (JacksonException noNumber) {
            return JsonNodeFactory.instance.stringNode(plain);
        }
    }

    /** A mapping's own members override merged ones, and an earlier merge a later one. */
    private Map<String, NodeTuple> membersOf(MappingNode mapping, int depth) {
        checkSize(mapping, depth);
        Map<String, NodeTuple> members = new LinkedHashMap<>();
        Set<String> own = new HashSet<>();
        for (NodeTuple member : mapping.getValue()) {
            if (!(member.getKeyNode() instanceof ScalarNode key)) {
                throw Unreadable.syntax(
                        lineOf(member.getKeyNode()), "a key must be text; quote one that starts with a brace", null);
            }
            if (key.isPlain() && key.getValue().equals(MERGE)) {
                for (Node merged : member.getValueNode() instanceof SequenceNode list
                        ? list.getValue()
                        : List.of(member.getValueNode())) {
                    if (!(merged instanceof MappingNode other)) {
                        throw Unreadable.syntax(lineOf(key), "<< takes a mapping, or a list of them", null);
                    }
                    membersOf(other, depth + 1).forEach(members::putIfAbsent);
                }
            } else if (own.add(key.getValue())) {
                members.put(key.getValue(), member);
            } else {
                throw Unreadable.duplicate(lineOf(key), key.getValue(), null);
            }
        }
        return members;
    }

    private void checkSize(Node node, int depth) {
        if (depth > MAX_DEPTH || --nodesLeft < 0) {
            throw Unreadable.syntax(lineOf(node), "its aliases contain themselves, or stand for too much", null);
        }
    }

    private static int lineOf(Node node) {
        return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
    }
}

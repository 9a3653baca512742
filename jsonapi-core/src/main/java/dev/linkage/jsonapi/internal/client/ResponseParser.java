package dev.linkage.jsonapi.internal.client;

import dev.linkage.jsonapi.internal.body.PreparedAssembler;
import dev.linkage.jsonapi.internal.client.ReceivedResource.Members;
import dev.linkage.jsonapi.internal.json.Input;
import dev.linkage.jsonapi.internal.json.Input.Word;
import dev.linkage.jsonapi.internal.json.ResponseJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Takes one response apart in a single pass, and reads each attribute as the class of its resource has it. */
final class ResponseParser {
    private static final Word[] OF_RESOURCES = Word.all("type", "id", "attributes", "relationships", "links");
    private static final Word[] OF_RELATIONSHIPS = Word.all("data", "links");
    private static final int MAX_TYPE_WORDS = 16;

    /** The top-level members other than the resources. */
    final ObjectNode envelope = JsonNodeFactory.instance.objectNode();

    final List<ReceivedResource> primary = new ArrayList<>();
    final List<ReceivedResource> included = new ArrayList<>();

    /** Each resource, in the order of its first mention. */
    final List<ReceivedResource> all = new ArrayList<>();

    boolean hasData;
    boolean isCollection;

    private final Input in;
    private final Function<String, @Nullable TypeBinding> bindings;
    private final Map<String, Table> tables = new HashMap<>();
    private Word[] typeWords = {};

    private record Table(String typeName, @Nullable TypeBinding binding, Map<String, ReceivedResource> byId) {}

    ResponseParser(Input in, Function<String, @Nullable TypeBinding> bindings) {
        this.in = in;
        this.bindings = bindings;
    }

    void parse(DeserializationContext context) {
        try {
            for (boolean more = enterObject("a document is a JSON object"); more; more = in.next('}')) {
                String name = in.name(OF_RELATIONSHIPS, 0);
                if (name.equals("data")) {
                    hasData = true;
                    isCollection = in.peek() == '[';
                    resources(context, name, primary);
                } else if (name.equals("included")) {
                    resources(context, name, included);
                } else {
                    envelope.set(name, ResponseJson.tree(in));
                }
            }
            expect(in.isAtEnd(), "nothing may follow the document");
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    "Can't read the response at '" + ResponseJson.placeOf(in) + "': "
                            + (e instanceof JacksonException jackson ? jackson.getOriginalMessage() : e.getMessage()),
                    e);
        }
    }

    private void resources(DeserializationContext context, String section, List<ReceivedResource> into) {
        if (in.peek() == '[') {
            for (boolean more = in.enter(); more; more = in.next(']')) {
                into.add(resource(context, section, into.size()));
            }
        } else if (!in.skipNull()) {
            into.add(resource(context, section, -1));
        }
    }

    /** Fields that come before the type and the id are read once those are known. */
    private ReceivedResource resource(DeserializationContext context, String section, int position) {
        Table table = null;
        String id = null;
        ReceivedResource resource = null;
        Map<Integer, String> early = Map.of();
        int count = 0;
        for (boolean more = enterObject("a resource is an object"); more; more = in.next('}')) {
            String name = in.name(OF_RESOURCES, count++);
            switch (name) {
                case "type" -> table = table();
                case "id" -> id = id();
                case "attributes", "relationships" -> {
                    if (table != null && id != null) {
                        resource = resource != null ? resource : named(table, id);
                        fields(name, resource, context);
                    } else {
                        early = new LinkedHashMap<>(early);
                        early.put(in.skipValue(), name);
                    }
                }
                default -> in.skipValue();
            }
        }
        ReceivedResource found = resource != null ? resource : named(table, id);
        if (!early.isEmpty()) {
            early.forEach((start, name) -> in.reread(start, () -> fields(name, found, context)));
        }
        if (found.section.isEmpty() || (!found.isDescribed && (resource != null || !early.isEmpty()))) {
            found.isDescribed = resource != null || !early.isEmpty();
            found.section = section;
            found.position = position;
        }
        return found;
    }

    private void fields(String kind, ReceivedResource resource, DeserializationContext context) {
        TypeBinding binding = resource.binding;
        if (binding == null) {
            in.skipValue();
            return;
        }
        if (in.peek() != '{') {
            expect(skipsEmpty(), "it must be an object");
            return;
        }
        if (resource.values == null) {
            resource.values = new Object[binding.slots.length];
        }
        if (kind.equals("attributes")) {
            attributes(binding, resource.values, context);
        } else {
            relationships(binding, resource);
        }
    }

    private void attributes(TypeBinding binding, @Nullable Object[] values, DeserializationContext context) {
        int count = 0;
        for (boolean more = in.enter(); more; more = in.next('}')) {
            TypeBinding.Value attribute = binding.attribute(in.name(binding.attributeWords, count++));
            // Of a resource that is sent twice, the first copy counts, and the second only adds.
            if (attribute == null || values[attribute.index()] != null) {
                in.skipValue();
            } else {
                Object value = in.skipNull() ? null : attribute.reader().read(in, context);
                expect(value != null || !attribute.isPrimitive(), "a primitive can't be null. Use its wrapper class");
                values[attribute.index()] = value == null ? PreparedAssembler.NULL : value;
            }
        }
    }

    private void relationships(TypeBinding binding, ReceivedResource owner) {
        if (owner.members == null) {
            owner.members = new Members[binding.links.size()];
        }
        int count = 0;
        for (boolean more = in.enter(); more; more = in.next('}')) {
            TypeBinding.Link link = binding.relationship(in.name(binding.relationshipWords, count++));
            if (link == null || owner.members[link.ordinal()] != null) {
                in.skipValue();
            } else {
                owner.members[link.ordinal()] = relationship(link.relationship().isToMany());
            }
        }
    }

    private @Nullable Members relationship(boolean toMany) {
        List<ReceivedResource> members = null;
        boolean partial = false;
        for (boolean more = !skipsEmpty() && enterObject("a relationship is an object"); more; more = in.next('}')) {
            String name = in.name(OF_RELATIONSHIPS, 0);
            if (name.equals("data")) {
                members = linkage(toMany);
            } else if (toMany && in.peek() == '{' && (name.equals("meta") || name.equals("links"))) {
                partial |= tellsOfMore();
            } else {
                in.skipValue();
            }
        }
        return members == null ? null : new Members(members, partial);
    }

    /** Reads a relationship's meta or links. */
    private boolean tellsOfMore() {
        boolean found = false;
        for (boolean more = in.enter(); more; more = in.next('}')) {
            found |= switch (in.name(OF_RELATIONSHIPS, 0)) {
                case "partial" -> in.peek() == 't';
                case "next", "prev" -> in.peek() != 'n';
                default -> false;
            };
            in.skipValue();
        }
        return found;
    }

    private List<ReceivedResource> linkage(boolean toMany) {
        if (in.skipNull()) {
            return List.of();
        }
        expect((in.peek() == '[') == toMany, toMany ? "the class has a to-many here" : "the class has a to-one here");
        if (!toMany) {
            return List.of(identifier());
        }
        List<ReceivedResource> members = new ArrayList<>();
        for (boolean more = in.enter(); more; more = in.next(']')) {
            members.add(identifier());
        }
        return members;
    }

    private ReceivedResource identifier() {
        Table table = null;
        String id = null;
        int count = 0;
        for (boolean more = enterObject("an identifier is an object"); more; more = in.next('}')) {
            switch (in.name(OF_RESOURCES, count++)) {
                case "type" -> table = table();
                case "id" -> id = id();
                default -> in.skipValue();
            }
        }
        return named(table, id);
    }

    private Table table() {
        expect(in.peek() == '"', "a type is a string");
        String name = in.string(typeWords, 0);
        Table table = tables.get(name);
        if (table == null) {
            TypeBinding binding = bindings.apply(name);
            table = new Table(name, binding, new HashMap<>());
            tables.put(name, table);
            if (binding != null && typeWords.length < MAX_TYPE_WORDS) {
                typeWords = Arrays.copyOf(typeWords, typeWords.length + 1);
                typeWords[typeWords.length - 1] = binding.typeWord;
            }
        }
        return table;
    }

    private String id() {
        if (in.peek() == '"') {
            return in.string();
        }
        JsonNode number = ResponseJson.tree(in);
        expect(number.isIntegralNumber(), "an id is a string");
        return number.asString();
    }

    private ReceivedResource named(@Nullable Table table, @Nullable String id) {
        if (table == null || id == null) {
            throw new IllegalArgumentException("it needs a type and an id");
        }
        ReceivedResource resource = table.byId.get(id);
        if (resource == null) {
            resource = new ReceivedResource(table.typeName, id, table.binding);
            table.byId.put(id, resource);
            all.add(resource);
        }
        return resource;
    }

    /** PHP writes an empty object as an array. */
    private boolean skipsEmpty() {
        if (in.peek() != '[') {
            return in.skipNull();
        }
        expect(!in.enter(), "it must be an object");
        return true;
    }

    private boolean enterObject(String rule) {
        expect(in.peek() == '{', rule);
        return in.enter();
    }

    private static void expect(boolean met, String rule) {
        if (!met) {
            throw new IllegalArgumentException(rule);
        }
    }
}

package dev.linkage.jsonapi.openapi.contract;

import com.networknt.schema.Error;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.format.Format;
import com.networknt.schema.keyword.AnnotationKeyword;
import com.networknt.schema.path.NodePath;
import com.networknt.schema.path.PathType;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** Compiles the schemas in one document. It loads no other, but for the meta-schemas that the validator comes with. */
final class Validators {

    private static final String LOCATION = "urn:linkage:document";
    private static final int MAX_REPORTED = 20;

    private final Schema document;

    Validators(JsonNode document, Dialect base) {
        Dialect dialect = Dialect.builder(base)
                .unknownKeywordFactory((keyword, context) -> new AnnotationKeyword(keyword))
                .format(new WholeNumbers("int32", JsonNode::canConvertToInt))
                .format(new WholeNumbers("int64", JsonNode::canConvertToLong))
                .build();
        SchemaRegistryConfig config = SchemaRegistryConfig.builder()
                .formatAssertionsEnabled(true)
                .regularExpressionFactory(new EcmaPatterns())
                .pathType(PathType.JSON_POINTER)
                .locale(Locale.ENGLISH)
                .build();
        this.document = SchemaRegistry.withDefaultDialect(
                        dialect,
                        registry -> registry.schemaRegistryConfig(config)
                                .schemaLoader(loader -> loader.fetchRemoteResources(false)))
                .getSchema(SchemaLocation.of(LOCATION), document);
    }

    /** Checks values against one schema. Thread-safe. */
    interface Validator {
        List<Violation> check(JsonNode value);
    }

    /** Which side sends the values: a client may send no {@code readOnly} member, and a server no {@code writeOnly} one. */
    enum Sender {
        CLIENT,
        SERVER,
        EITHER
    }

    Validator at(String pointer, Sender sender) {
        NodePath path = new NodePath(PathType.JSON_POINTER);
        JsonNode node = document.getSchemaNode();
        for (JsonPointer rest = JsonPointer.compile(pointer); !rest.matches(); rest = rest.tail()) {
            path = node.isArray() ? path.append(rest.getMatchingIndex()) : path.append(rest.getMatchingProperty());
            node = node.isArray() ? node.path(rest.getMatchingIndex()) : node.path(rest.getMatchingProperty());
        }
        Schema schema = document.getSubSchema(path);
        schema.initializeValidators();
        Consumer<ExecutionContext> side = context -> context.executionConfig(
                config -> config.readOnly(sender == Sender.CLIENT).writeOnly(sender == Sender.SERVER));
        return value -> schema.validate(value, side).stream()
                .map(Validators::violationOf)
                .distinct()
                .limit(MAX_REPORTED)
                .toList();
    }

    private static Violation violationOf(Error error) {
        String pointer = error.getInstanceLocation().toString();
        return "additionalProperties".equals(error.getKeyword()) && error.getProperty() != null
                ? new Violation(
                        Names.pointer(pointer, error.getProperty()),
                        "the member " + Names.quote(error.getProperty()) + " is not allowed here")
                : new Violation(pointer, messageOf(error));
    }

    /** The validator runs two sentences together for most formats, and calls each a pattern. */
    private static String messageOf(Error error) {
        return "format".equals(error.getKeyword())
                ? error.getMessage()
                        .replaceFirst("^does not match the \\S+ pattern (?=must)", "")
                        .replaceFirst("^does not match the (\\S+) pattern$", "must be a valid $1")
                : error.getMessage();
    }

    /** A format of OpenAPI that bounds whole numbers. */
    private record WholeNumbers(String name, Predicate<JsonNode> fits) implements Format {

        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean matches(ExecutionContext execution, SchemaContext schema, JsonNode value) {
            return !value.isNumber() || fits.test(value);
        }
    }
}

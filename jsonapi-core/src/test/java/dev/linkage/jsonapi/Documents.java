package dev.linkage.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.linkage.jsonapi.contract.DocumentRules;
import dev.linkage.jsonapi.error.JsonApiException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Ways to look at documents. Each that it reads must keep our own rules, and the published schema if that is at hand. */
final class Documents {

    static final Path SCHEMAS = Path.of(System.getProperty("linkage.data", "absent"), "jsonapi-schema");

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(tools.jackson.core.json.JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(tools.jackson.core.StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final Schema SCHEMA = load();

    private Documents() {}

    static JsonNode read(Document document) {
        JsonNode tree = MAPPER.readTree(document.toBytes());
        assertThat(violations(tree)).as("violations of the schema in %s", tree).isEmpty();
        return tree;
    }

    static List<?> violations(JsonNode document) {
        List<Object> violations = new ArrayList<>(DocumentRules.violations(document));
        if (SCHEMA != null) {
            violations.addAll(SCHEMA.validate(document));
        }
        return violations;
    }

    /** Returns the published schema, or skips the test. */
    static Schema publishedSchema() {
        assumeTrue(SCHEMA != null, "The JSON:API schemas are absent, so documents met only our own rules");
        return SCHEMA;
    }

    /** Reads JSON that may have single quotes. */
    static JsonNode json(String text) {
        return MAPPER.readTree(text);
    }

    static byte[] body(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    static List<String> identifiers(JsonNode resources) {
        return resources.valueStream().map(Documents::identifier).toList();
    }

    static String identifier(JsonNode resource) {
        return resource.path("type").asString() + "/" + resource.path("id").asString();
    }

    static JsonApiException refusal(ThrowingCallable work) {
        JsonApiException refusal = catchThrowableOfType(JsonApiException.class, work);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal;
    }

    private static Schema load() {
        Path file = SCHEMAS.resolve("schema.json");
        return Files.exists(file)
                ? SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(MAPPER.readTree(file))
                : null;
    }
}

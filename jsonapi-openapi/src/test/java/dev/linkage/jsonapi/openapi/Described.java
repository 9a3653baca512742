package dev.linkage.jsonapi.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.linkage.jsonapi.web.Routes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A client that holds every exchange against the description, in which it allows no field that is not named. */
final class Described {

    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

    final JsonNode document;
    final Set<String> succeeded = new HashSet<>();
    private final Client client;
    private final JsonNode closed;

    Described(Routes routes) {
        this.client = new Client(routes);
        Client.Reply reply = client.get("/api/openapi.json");
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        this.document = reply.json();
        this.closed = document.path("components").deepCopy();
        closed.path("schemas").forEachEntry((name, schema) -> {
            if (name.matches(".*(Attributes|Relationships|Resource)") && schema.has("properties")) {
                ((ObjectNode) schema).putIfAbsent("additionalProperties", Client.json("false"));
            }
        });
    }

    JsonNode schema(String name) {
        return document.path("components").path("schemas").required(name);
    }

    JsonNode operation(String id) {
        return document.path("paths")
                .valueStream()
                .flatMap(JsonNode::valueStream)
                .filter(operation -> operation.path("operationId").asString().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No operation " + id));
    }

    /** Sends a request, checks its status, and checks that the description says the same as the server. */
    JsonNode call(String id, String request, String body, int status) {
        JsonNode operation = operation(id);
        String[] line = request.split(" ", 2);
        JsonNode accepted = operation.at("/requestBody/content");
        String type = accepted.propertyNames().stream().findFirst().orElse("application/vnd.api+json");
        Client.Reply reply = client.send(line[0], "/api" + line[1], body, "Content-Type", type);
        assertThat(reply.status()).as(request + ": " + reply.text()).isEqualTo(status);
        if (!body.isEmpty()) {
            List<?> faults = faults(accepted.path(type).required("schema"), Client.json(body));
            assertThat(faults.isEmpty()).as(body + faults).isEqualTo(status < 400 || status == 404 || status == 409);
        }
        JsonNode response = operation.path("responses").required("" + status);
        response = response.has("$ref")
                ? document.at(response.path("$ref").asString().substring(1))
                : response;
        if (status < 400) {
            succeeded.add(id);
        }
        if (reply.text().isEmpty()) {
            assertThat(response.has("content")).isFalse();
            return response;
        }
        JsonNode content = response.path("content");
        String sent = reply.header("Content-Type");
        JsonNode schema = content.required(content.has(sent) ? sent : sent.replaceFirst(";.*", ""))
                .required("schema");
        assertThat(faults(schema, reply.json()))
                .as(request + ": " + reply.text())
                .isEmpty();
        return reply.json();
    }

    private List<?> faults(JsonNode schema, JsonNode value) {
        ObjectNode whole = ((ObjectNode) schema.deepCopy()).set("components", closed);
        return SCHEMAS.getSchema(whole).validate(value);
    }
}

package dev.linkage.jsonapi.openapi.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.Call;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/** The request body of an operation. */
record Body(Content content, boolean required) {

    static final String FORM = "application/x-www-form-urlencoded";

    /** Arithmetic on a number with a greater exponent could take minutes. */
    private static final int MAX_SCALE = 1000;

    /** Reads JSON from a client, within the API's limits. */
    static JsonNode parse(Call call, byte[] json) {
        JsonNode tree = call.api().reader().json(json);
        if (!hasSaneNumbers(tree)) {
            throw malformed("The body has a number that is out of all range.");
        }
        return tree;
    }

    /** Returns the body, or a missing node if there is none or it is not JSON, a form or text; adds what is wrong. */
    JsonNode read(Call call, List<ApiError> errors) {
        byte[] bytes = call.body();
        if (bytes.length == 0) {
            if (required) {
                errors.add(ApiError.of(400, "Missing body")
                        .detail("Send a body, as " + content + ".")
                        .pointer(""));
            }
            return MissingNode.getInstance();
        }
        String type = call.request().header("Content-Type").orElse("application/octet-stream");
        Content.Media media = content.find(type)
                .orElseThrow(() -> ApiError.of(415, "Unsupported media type")
                        .detail("Send the Content-Type " + content + ".")
                        .header("Content-Type")
                        .toException());
        JsonNode value = decode(call, bytes, Content.essence(type), media.shape());
        if (!value.isMissingNode()) {
            for (Violation violation : media.validator().check(value)) {
                errors.add(ApiError.of(400, "Invalid body")
                        .detail("The body is invalid: " + violation + ".")
                        .pointer(violation.pointer()));
            }
        }
        return value;
    }

    private static JsonNode decode(Call call, byte[] bytes, String type, SchemaTypes shape) {
        if (Content.isJson(type)) {
            return parse(call, bytes);
        } else if (type.equals(FORM)) {
            return FormValues.parse(text(bytes)).object(shape, name -> true);
        } else if (type.equals("text/plain")) {
            return shape.allows("string")
                    ? JsonNodeFactory.instance.stringNode(text(bytes))
                    : shape.scalar(text(bytes));
        }
        return MissingNode.getInstance();
    }

    private static String text(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw malformed("The body is not valid UTF-8. Send it in UTF-8.");
        }
    }

    private static boolean hasSaneNumbers(JsonNode node) {
        return node.isBigDecimal()
                ? Math.abs((long) node.decimalValue().scale()) <= MAX_SCALE
                : node.valueStream().allMatch(Body::hasSaneNumbers);
    }

    private static JsonApiException malformed(String detail) {
        return ApiError.of(400, "Malformed body").detail(detail).toException();
    }
}

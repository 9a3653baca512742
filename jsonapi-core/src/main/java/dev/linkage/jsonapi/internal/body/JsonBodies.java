package dev.linkage.jsonapi.internal.body;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.text.Names;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Parses a body as strict JSON in UTF-8, within the limits, and with every digit kept. */
public final class JsonBodies {

    private static final Pattern DUPLICATE = Pattern.compile("Duplicate Object property \"(.*)\"");

    private final Limits limits;
    private final JsonMapper mapper;

    public JsonBodies(Limits limits) {
        this.limits = limits;
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.get(Limit.NESTING))
                        .maxTokenCount(limits.get(Limit.BODY_TOKENS))
                        .maxStringLength(limits.get(Limit.BODY_BYTES))
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                // Names from clients are not worth a place in a table that all requests share.
                .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                .build();
        this.mapper = JsonMapper.builder(factory)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .build();
    }

    public JsonNode parse(byte[] body) {
        if (body.length > limits.get(Limit.BODY_BYTES)) {
            throw RequestErrors.bodyTooLarge(limits.get(Limit.BODY_BYTES), "bytes");
        }
        CharBuffer text = decode(body);
        try (JsonParser parser = mapper.createParser(text.array(), text.position(), text.remaining())) {
            return read(parser);
        }
    }

    private JsonNode read(JsonParser parser) {
        try {
            JsonNode tree = mapper.readTree(parser);
            if (tree == null || tree.isMissingNode()) {
                throw malformed("The body is empty. Send a JSON:API document.");
            }
            return tree;
        } catch (StreamConstraintsException e) {
            if (parser.currentTokenCount() > limits.get(Limit.BODY_TOKENS)) {
                throw RequestErrors.bodyTooLarge(limits.get(Limit.BODY_TOKENS), "JSON tokens");
            }
            throw malformed("The body nests deeper than " + limits.get(Limit.NESTING)
                    + " levels, or has an overlong number or name.");
        } catch (JacksonException e) {
            String message = String.valueOf(e.getOriginalMessage());
            Matcher duplicate = DUPLICATE.matcher(message);
            String cause =
                    duplicate.find() ? "repeats the member " + Names.quote(duplicate.group(1)) : "is not valid JSON";
            throw malformed(
                    "The body " + cause + place(e.getLocation() != null ? e.getLocation() : parser.currentLocation())
                            + JsonSyntaxAdvice.adviceFor(message));
        } catch (NumberFormatException e) {
            throw malformed("The body has a number that is out of all range" + place(parser.currentLocation()));
        }
    }

    private static String place(TokenStreamLocation location) {
        return ", at line " + location.getLineNr() + ", column " + location.getColumnNr() + ".";
    }

    /** Jackson would guess other encodings, and let some malformed UTF-8 through. */
    private static CharBuffer decode(byte[] body) {
        if (body.length >= 2 && (body[0] == 0 || body[1] == 0 || (body[0] & body[1] & 0xFE) == 0xFE)) {
            throw malformed("The body seems to be in UTF-16 or UTF-32. Send it in UTF-8.");
        }
        if (body.length >= 2 && body[0] == 0x1F && body[1] == (byte) 0x8B) {
            throw malformed("The body is compressed with gzip. Send it uncompressed.");
        }
        ByteBuffer bytes = ByteBuffer.wrap(body);
        CharBuffer text = CharBuffer.allocate(body.length);
        if (UTF_8.newDecoder().decode(bytes, text, true).isError()) {
            throw malformed("The body is not valid UTF-8, at byte " + (bytes.position() + 1) + ". Send it in UTF-8.");
        }
        text.flip();
        return text.hasRemaining() && text.get(0) == '\uFEFF' ? text.position(1) : text;
    }

    private static JsonApiException malformed(String detail) {
        return ApiError.of(400, "Malformed body").detail(detail).toException();
    }
}

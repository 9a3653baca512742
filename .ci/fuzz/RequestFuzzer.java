import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import java.io.ByteArrayInputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Turns each input into a request, whose answer must be a document of data, or a 4xx with one of errors. */
public final class RequestFuzzer {
    private static final String JSON_API = "application/vnd.api+json";
    private static final String ATOMIC = JSON_API + ";ext=\"https://jsonapi.org/ext/atomic\"";
    private static final int CURSOR_HEAD = 5;
    private static final Pattern INTERNALS = Pattern.compile("\\b(java\\.lang|org\\.(h2|jooq|hibernate)|tools\\.jackson)\\.");
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final List<String> SORTS = List.of(
            "tracks?sort=id",
            "tracks?sort=composer,-unit-price",
            "invoices?sort=-invoice-date,customer.city",
            "gadgets?sort=sold,made,alarm",
            "gadgets?sort=seen,weight,-parts,mood");
    private static final List<String> FILTERED = List.of(
            "tracks?filter=",
            "artists?sort=albums:count&filter=",
            "gadgets?filter=",
            "customers?include=invoices&page[invoices][size]=1&page[invoices][total]=true&filter[invoices][only]=");
    private static final List<String> WRITES = List.of(
            "POST tracks",
            "PATCH tracks/1",
            "POST invoices",
            "PATCH employees/2",
            "POST gadgets",
            "PATCH playlists/1/relationships/tracks",
            "DELETE albums/1/relationships/tracks",
            "PATCH tracks/1/relationships/genre");

    private static final Map<String, byte[]> CURSORS = new HashMap<>();
    private static List<Routes> stores;
    private static Function<String, Request> target;

    private RequestFuzzer() {}

    public static void fuzzerInitialize(String[] arguments) throws SQLException {
        stores = Stores.open();
        target = switch (arguments[0]) {
            case "query" -> input -> Request.of("GET", "/api/" + new String(input.getBytes(ISO_8859_1), UTF_8));
            case "expression" -> RequestFuzzer::withExpression;
            case "media" -> RequestFuzzer::withHeaders;
            case "cursor" -> RequestFuzzer::withCursor;
            case "body" -> input -> write(choose(WRITES, input), JSON_API, input.substring(1));
            case "operations" -> input -> write("POST operations", ATOMIC, input);
            default -> throw new IllegalArgumentException("There is no target " + arguments[0]);
        };
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        // In this encoding, any bytes make text and come back the same. A seed ends with its line break.
        String input = new String(bytes, ISO_8859_1).stripTrailing();
        if (input.isEmpty()) {
            return;
        }
        for (Routes routes : stores) {
            Response response = routes.handle(target.apply(input));
            if (!isClean(response, input)) {
                throw new AssertionError(input + " gave " + response.status() + new String(response.body(), UTF_8));
            }
        }
    }

    private static boolean isClean(Response response, String input) {
        if (response.status() == 204 || response.status() == 304) {
            return true;
        }
        JsonNode document = JSON.readTree(response.body());
        if (response.status() < 400) {
            return document.has("data") || document.has("atomic:results");
        }
        JsonNode errors = document.path("errors");
        return response.status() < 500
                && !errors.isEmpty()
                && errors.valueStream().allMatch(error -> error.has("code") && error.has("detail"))
                && (!INTERNALS.matcher(errors.toString()).find() || hasInternals(input));
    }

    /** An error may quote the request. The first character of most inputs is not sent, so a word can begin after it. */
    private static boolean hasInternals(String input) {
        return INTERNALS.matcher(input).find() || INTERNALS.matcher(input.substring(1)).lookingAt();
    }

    private static Request withExpression(String input) {
        String expression = URLEncoder.encode(input.substring(1), ISO_8859_1);
        return Request.of("GET", "/api/" + choose(FILTERED, input) + expression);
    }

    /** The input is Content-Type, Accept and If-Match, with bars between them. */
    private static Request withHeaders(String input) {
        String[] values = input.split("\\|", 3);
        Request request = values[0].contains("ext")
                ? write("POST operations", values[0], """
                        {"atomic:operations": [{"op": "remove", "href": "/api/artists/4"}]}""")
                : write("PATCH artists/1", values[0], """
                        {"data": {"type": "artists", "id": "1"}}""");
        for (int i = 1; i < values.length; i++) {
            request.header(i == 1 ? "Accept" : "If-Match", values[i]);
        }
        return request;
    }

    /** The input is the values of a cursor, with bars between them, or else its raw bytes after a "!". */
    private static Request withCursor(String input) {
        String sort = choose(SORTS, input);
        ByteBuffer cursor = ByteBuffer.allocate(CURSOR_HEAD + Integer.BYTES * input.length())
                .put(CURSORS.computeIfAbsent(sort, RequestFuzzer::realCursor), 0, CURSOR_HEAD);
        if (input.startsWith("!", 1)) {
            cursor.put(input.substring(2).getBytes(ISO_8859_1));
        } else {
            for (String value : input.substring(1).split("\\|", -1)) {
                cursor.putInt(value.isEmpty() ? -1 : value.length()).put(value.getBytes(ISO_8859_1));
            }
        }
        String encoded = UTF_8.decode(Base64.getUrlEncoder().withoutPadding().encode(cursor.flip()))
                .toString();
        return Request.of("GET", "/api/" + sort + (input.length() % 2 == 0 ? "&page[after]=" : "&page[before]=") + encoded);
    }

    /** No fuzzer would guess the checksum at the head of a cursor. */
    private static byte[] realCursor(String sort) {
        Response page = stores.get(0).handle(Request.of("GET", "/api/" + sort + "&page[size]=1"));
        String next = JSON.readTree(page.body()).at("/links/next").asString();
        return Base64.getUrlDecoder().decode(next.replaceAll(".*after(?:]|%5D)=([^&]*).*", "$1"));
    }

    private static Request write(String route, String contentType, String body) {
        String[] parts = route.split(" ");
        return Request.of(parts[0], "/api/" + parts[1])
                .header("Content-Type", contentType)
                .body(new ByteArrayInputStream(body.getBytes(ISO_8859_1)));
    }

    /** The first character chooses: in a seed, a digit. */
    private static String choose(List<String> choices, String input) {
        return choices.get(Math.floorMod(input.charAt(0) - '0', choices.size()));
    }
}

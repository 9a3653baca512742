package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.openapi.contract.Validators.Sender;
import dev.linkage.jsonapi.openapi.contract.Validators.Validator;
import dev.linkage.jsonapi.openapi.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The media types that a request or a response may have, each with its schema. */
record Content(Map<String, Media> byType) {

    record Media(SchemaTypes shape, Validator validator) {}

    static Content of(DescriptionNode content, Validators validators, Sender sender) {
        Map<String, Media> byType = new LinkedHashMap<>();
        content.members().forEach((type, media) -> {
            DescriptionNode schema = media.get("schema");
            Validator validator = schema.exists() ? validators.at(schema.pointer(), sender) : value -> List.of();
            byType.put(type, new Media(SchemaTypes.of(schema), validator));
        });
        return new Content(byType);
    }

    /** Returns a media type without its parameters. */
    static String essence(String mediaType) {
        return mediaType.replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
    }

    static boolean isJson(String mediaType) {
        return essence(mediaType).equals(Json.MEDIA_TYPE) || essence(mediaType).endsWith("+json");
    }

    boolean isEmpty() {
        return byType.isEmpty();
    }

    /** Returns the most specific entry for a {@code Content-Type}. */
    Optional<Media> find(String mediaType) {
        String essence = essence(mediaType);
        Stream<Media> byEssence = Stream.of(essence, essence.replaceFirst("/.*", "/*"), "*/*")
                .flatMap(wanted -> byType.entrySet().stream()
                        .filter(each -> essence(each.getKey()).equals(wanted)))
                .map(Map.Entry::getValue);
        return Stream.concat(Stream.of(mediaType, essence).map(byType::get).filter(Objects::nonNull), byEssence)
                .findFirst();
    }

    @Override
    public String toString() {
        return String.join(" or ", byType.keySet());
    }
}

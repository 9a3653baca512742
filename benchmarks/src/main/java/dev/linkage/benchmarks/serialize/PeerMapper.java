package dev.linkage.benchmarks.serialize;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.linkage.benchmarks.serialize.Catalog.Item;

/** Makes the Jackson 2 mapper of a peer. */
final class PeerMapper {

    /** The peers turn a whole object into a tree, so this spares them the relationships, which they would discard. */
    @JsonIgnoreProperties({"album", "artist", "genre", "mediaType", "media-type", "tracks"})
    private interface AttributesOnly {}

    private PeerMapper() {}

    static ObjectMapper create() {
        return configure(new ObjectMapper());
    }

    static ObjectMapper configure(ObjectMapper mapper) {
        return mapper.setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)
                .addMixIn(Item.class, AttributesOnly.class);
    }
}

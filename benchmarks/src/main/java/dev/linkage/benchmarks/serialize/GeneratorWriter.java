package dev.linkage.benchmarks.serialize;

import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.serialize.Catalog.Album;
import dev.linkage.benchmarks.serialize.Catalog.Item;
import dev.linkage.benchmarks.serialize.Catalog.Named;
import dev.linkage.benchmarks.serialize.Catalog.Track;
import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** What a careful programmer writes with Jackson's streaming API, for these documents alone. */
public final class GeneratorWriter implements Producer {

    private final JsonMapper mapper = new JsonMapper();
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final Catalog catalog;

    public GeneratorWriter(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public byte[] produce(Workload workload) {
        buffer.reset();
        try (JsonGenerator json = mapper.createGenerator(buffer)) {
            json.writeStartObject().writeName("data");
            switch (workload) {
                case W1 -> track(json, catalog.track);
                case W2 -> {
                    json.writeStartArray();
                    catalog.hundredTracks.forEach(track -> track(json, track));
                    json.writeEndArray();
                }
                case W4 -> {
                    json.writeStartArray();
                    catalog.thousandTracks.forEach(track -> narrowTrack(json, track));
                    json.writeEndArray();
                }
                default -> albums(json, catalog.albums(workload));
            }
            json.writeEndObject();
        }
        return buffer.toByteArray();
    }

    private static void albums(JsonGenerator json, List<Album> albums) {
        json.writeStartArray();
        for (Album album : albums) {
            start(json, "albums", album).writeObjectPropertyStart("attributes");
            json.writeStringProperty("title", album.title).writeEndObject();
            json.writeObjectPropertyStart("relationships");
            toOne(json, "artist", "artists", album.artist);
            json.writeObjectPropertyStart("tracks").writeArrayPropertyStart("data");
            for (Track track : album.tracks) {
                start(json, "tracks", track).writeEndObject();
            }
            json.writeEndArray().writeEndObject().writeEndObject().writeEndObject();
        }
        json.writeEndArray().writeArrayPropertyStart("included");
        Set<Named> written = new HashSet<>();
        for (Album album : albums) {
            if (written.add(album.artist)) {
                named(json, "artists", album.artist);
            }
            for (Track track : album.tracks) {
                track(json, track);
                if (written.add(track.genre)) {
                    named(json, "genres", track.genre);
                }
            }
        }
        json.writeEndArray();
    }

    private static void track(JsonGenerator json, Track track) {
        start(json, "tracks", track)
                .writeObjectPropertyStart("attributes")
                .writeStringProperty("name", track.name)
                .writeStringProperty("composer", track.composer)
                .writeNumberProperty("milliseconds", track.milliseconds)
                .writeNumberProperty("bytes", track.bytes)
                .writeNumberProperty("unit-price", track.unitPrice)
                .writeEndObject()
                .writeObjectPropertyStart("relationships");
        toOne(json, "album", "albums", track.album);
        toOne(json, "genre", "genres", track.genre);
        toOne(json, "media-type", "media-types", track.mediaType);
        json.writeEndObject().writeEndObject();
    }

    private static void narrowTrack(JsonGenerator json, Track track) {
        start(json, "tracks", track)
                .writeObjectPropertyStart("attributes")
                .writeStringProperty("name", track.name)
                .writeNumberProperty("unit-price", track.unitPrice)
                .writeEndObject()
                .writeEndObject();
    }

    private static void named(JsonGenerator json, String type, Named item) {
        start(json, type, item).writeObjectPropertyStart("attributes");
        json.writeStringProperty("name", item.name).writeEndObject().writeEndObject();
    }

    private static void toOne(JsonGenerator json, String name, String type, Item target) {
        json.writeObjectPropertyStart(name).writeName("data");
        start(json, type, target).writeEndObject().writeEndObject();
    }

    private static JsonGenerator start(JsonGenerator json, String type, Item item) {
        return json.writeStartObject().writeStringProperty("type", type).writeStringProperty("id", item.id.toString());
    }
}

package dev.linkage.benchmarks.serialize;

import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.serialize.Catalog.Album;
import dev.linkage.benchmarks.serialize.Catalog.Artist;
import dev.linkage.benchmarks.serialize.Catalog.Genre;
import dev.linkage.benchmarks.serialize.Catalog.MediaType;
import dev.linkage.benchmarks.serialize.Catalog.Track;
import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;

/** Linkage on plain objects, with its default settings. */
public final class LinkageWriter implements Producer {

    private final Catalog catalog;
    private final JsonApi api;

    public LinkageWriter(Catalog catalog, boolean links) {
        this.catalog = catalog;
        this.api = api(links);
    }

    static JsonApi api(boolean links) {
        return JsonApi.builder()
                .baseUrl("https://example.com/api")
                .links(links)
                .resource(Album.class)
                .resource(Artist.class)
                .resource(Genre.class)
                .resource(MediaType.class)
                .resource(Track.class)
                .build();
    }

    @Override
    public byte[] produce(Workload workload) {
        Document document = switch (workload) {
            case W1 -> api.document(catalog.track);
            case W2 -> api.collection(catalog.hundredTracks);
            case W4 -> api.collection(catalog.thousandTracks).fields("tracks", "name", "unit-price");
            default -> api.collection(catalog.albums(workload)).include("artist", "tracks.genre");
        };
        return document.toBytes();
    }
}

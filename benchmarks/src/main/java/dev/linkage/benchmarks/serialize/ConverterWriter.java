package dev.linkage.benchmarks.serialize;

import com.github.jasminb.jsonapi.JSONAPIDocument;
import com.github.jasminb.jsonapi.ResourceConverter;
import com.github.jasminb.jsonapi.SerializationSettings;
import com.github.jasminb.jsonapi.exceptions.DocumentSerializationException;
import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.serialize.Catalog.Album;
import dev.linkage.benchmarks.serialize.Catalog.Artist;
import dev.linkage.benchmarks.serialize.Catalog.Genre;
import dev.linkage.benchmarks.serialize.Catalog.MediaType;
import dev.linkage.benchmarks.serialize.Catalog.Track;
import java.util.List;

/** jsonapi-converter. It has no sparse fieldsets, so W4 gives it a narrow class. */
public final class ConverterWriter implements Producer {

    private final ResourceConverter converter = new ResourceConverter(
            PeerMapper.create(), Album.class, Artist.class, Genre.class, MediaType.class, Track.class);
    private final ResourceConverter narrowConverter = new ResourceConverter(PeerMapper.create(), NarrowTrack.class);
    private final SerializationSettings includes = new SerializationSettings.Builder()
            .includeRelationship("artist")
            .includeRelationship("tracks")
            .includeRelationship("genre")
            .build();
    private final Catalog catalog;
    private final List<NarrowTrack> narrowTracks;

    public ConverterWriter(Catalog catalog) {
        this.catalog = catalog;
        this.narrowTracks =
                catalog.thousandTracks.stream().map(NarrowTrack::new).toList();
    }

    @Override
    public byte[] produce(Workload workload) throws DocumentSerializationException {
        return switch (workload) {
            case W1 -> converter.writeDocument(new JSONAPIDocument<>(catalog.track));
            case W2 -> converter.writeDocumentCollection(new JSONAPIDocument<>(catalog.hundredTracks));
            case W4 -> narrowConverter.writeDocumentCollection(new JSONAPIDocument<>(narrowTracks));
            default -> converter.writeDocumentCollection(new JSONAPIDocument<>(catalog.albums(workload)), includes);
        };
    }
}

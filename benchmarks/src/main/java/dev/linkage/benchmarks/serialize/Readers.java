package dev.linkage.benchmarks.serialize;

import static java.util.Objects.requireNonNull;

import com.github.jasminb.jsonapi.ResourceConverter;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.serialize.Catalog.Album;
import dev.linkage.benchmarks.serialize.Catalog.Artist;
import dev.linkage.benchmarks.serialize.Catalog.Genre;
import dev.linkage.benchmarks.serialize.Catalog.MediaType;
import dev.linkage.benchmarks.serialize.Catalog.Track;
import dev.linkage.jsonapi.JsonApi;
import java.util.Arrays;
import java.util.List;

/** Linkage and jsonapi-converter read the document of one workload into the same classes. */
public final class Readers {
    private final ResourceConverter converter = new ResourceConverter(
            PeerMapper.create(), Album.class, Artist.class, Genre.class, MediaType.class, Track.class);
    private final JsonApi api = LinkageWriter.api(false);
    private final Class<?> primary;
    private final String[] includes;
    private final byte[] document;

    public Readers(Catalog catalog, Workload workload) {
        this.primary = workload == Workload.W2 ? Track.class : Album.class;
        this.includes = workload == Workload.W2 ? new String[0] : new String[] {"artist", "tracks.genre"};
        this.document = write(workload == Workload.W2 ? catalog.hundredTracks : catalog.albums(workload));
    }

    public List<?> withLinkage() {
        return api.read(document).list(primary);
    }

    public List<?> withConverter() {
        return requireNonNull(
                converter.readDocumentCollection(document, primary).get());
    }

    /** Fails unless the objects of each give the very document again. */
    public void check() {
        if (!Arrays.equals(write(withLinkage()), document) || !Arrays.equals(write(withConverter()), document)) {
            throw new IllegalStateException("The objects that were read differ from those that were written");
        }
    }

    private byte[] write(List<?> objects) {
        return api.collection(objects).include(includes).toBytes();
    }
}

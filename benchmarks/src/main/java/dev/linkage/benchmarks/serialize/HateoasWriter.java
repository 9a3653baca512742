package dev.linkage.benchmarks.serialize;

import static com.toedter.spring.hateoas.jsonapi.JsonApiModelBuilder.jsonApiModel;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.toedter.spring.hateoas.jsonapi.JsonApiConfiguration;
import com.toedter.spring.hateoas.jsonapi.JsonApiMediaTypeConfiguration;
import com.toedter.spring.hateoas.jsonapi.JsonApiModelBuilder;
import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.serialize.Catalog.Album;
import dev.linkage.benchmarks.serialize.Catalog.Artist;
import dev.linkage.benchmarks.serialize.Catalog.Genre;
import dev.linkage.benchmarks.serialize.Catalog.MediaType;
import dev.linkage.benchmarks.serialize.Catalog.Named;
import dev.linkage.benchmarks.serialize.Catalog.Track;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.hateoas.CollectionModel;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.RepresentationModel;

/** spring-hateoas-jsonapi. A controller builds its models for each response, so that is timed. */
public final class HateoasWriter implements Producer {

    private final Catalog catalog;
    private final List<NarrowTrack> narrowTracks;
    private final ObjectMapper mapper;

    public HateoasWriter(Catalog catalog) {
        this.catalog = catalog;
        this.narrowTracks =
                catalog.thousandTracks.stream().map(NarrowTrack::new).toList();
        DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
        beans.registerSingleton(
                "configuration",
                new JsonApiConfiguration()
                        .withObjectMapperCustomizer(PeerMapper::configure)
                        .withTypeForClass(Album.class, "albums")
                        .withTypeForClass(Artist.class, "artists")
                        .withTypeForClass(Genre.class, "genres")
                        .withTypeForClass(MediaType.class, "media-types")
                        .withTypeForClass(Track.class, "tracks")
                        .withTypeForClass(NarrowTrack.class, "tracks"));
        this.mapper = new JsonApiMediaTypeConfiguration(beans.getBeanProvider(JsonApiConfiguration.class), beans)
                .configureObjectMapper(new ObjectMapper());
    }

    @Override
    public byte[] produce(Workload workload) throws JsonProcessingException {
        return mapper.writeValueAsBytes(
                switch (workload) {
                    case W1 -> track(catalog.track);
                    case W2 -> collection(catalog.hundredTracks, HateoasWriter::track);
                    case W4 -> collection(narrowTracks, EntityModel::of);
                    default -> compound(catalog.albums(workload));
                });
    }

    private static RepresentationModel<?> compound(List<Album> albums) {
        JsonApiModelBuilder document = jsonApiModel().model(collection(albums, HateoasWriter::album));
        Set<Named> shared = new LinkedHashSet<>();
        for (Album album : albums) {
            shared.add(album.artist);
            for (Track track : album.tracks) {
                document.included(track(track));
                shared.add(track.genre);
            }
        }
        return document.included(shared).build();
    }

    private static RepresentationModel<?> album(Album album) {
        return jsonApiModel()
                .model(album)
                .relationship("artist", album.artist)
                .relationship("tracks", album.tracks)
                .build();
    }

    private static RepresentationModel<?> track(Track track) {
        return jsonApiModel()
                .model(track)
                .relationship("album", track.album)
                .relationship("genre", track.genre)
                .relationship("media-type", track.mediaType)
                .build();
    }

    private static <T> CollectionModel<?> collection(List<T> items, Function<T, RepresentationModel<?>> model) {
        return CollectionModel.of(items.stream().map(model).toList());
    }
}

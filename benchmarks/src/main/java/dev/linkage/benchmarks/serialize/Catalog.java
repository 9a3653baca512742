package dev.linkage.benchmarks.serialize;

import static java.util.Objects.requireNonNull;

import com.github.jasminb.jsonapi.IntegerIdHandler;
import com.github.jasminb.jsonapi.annotations.Id;
import com.github.jasminb.jsonapi.annotations.Relationship;
import com.github.jasminb.jsonapi.annotations.Type;
import dev.linkage.benchmarks.Workload;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The objects that every serializer is given. The annotations are jsonapi-converter's; the others ignore them. */
@SuppressWarnings("NullAway.Init") // Beans, filled by load.
public final class Catalog {

    /** What all resources have. */
    public abstract static class Item {
        @Id(IntegerIdHandler.class)
        Integer id;

        public Integer getId() {
            return id;
        }
    }

    /** A resource that has only a name. */
    public abstract static class Named extends Item {
        String name;

        public String getName() {
            return name;
        }
    }

    @Type("artists")
    public static final class Artist extends Named {}

    @Type("genres")
    public static final class Genre extends Named {}

    @Type("media-types")
    public static final class MediaType extends Named {}

    @Type("albums")
    public static final class Album extends Item {
        String title;

        @Relationship("artist")
        Artist artist;

        @Relationship("tracks")
        final List<Track> tracks = new ArrayList<>();

        public String getTitle() {
            return title;
        }

        public Artist getArtist() {
            return artist;
        }

        public List<Track> getTracks() {
            return tracks;
        }
    }

    @Type("tracks")
    public static final class Track extends Named {
        @Nullable
        String composer;

        int milliseconds;
        int bytes;
        BigDecimal unitPrice;

        @Relationship("album")
        Album album;

        @Relationship("genre")
        Genre genre;

        @Relationship("media-type")
        MediaType mediaType;

        public @Nullable String getComposer() {
            return composer;
        }

        public int getMilliseconds() {
            return milliseconds;
        }

        public int getBytes() {
            return bytes;
        }

        public BigDecimal getUnitPrice() {
            return unitPrice;
        }

        public Album getAlbum() {
            return album;
        }

        public Genre getGenre() {
            return genre;
        }

        public MediaType getMediaType() {
            return mediaType;
        }
    }

    private interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    final Track track;
    final List<Track> hundredTracks;
    final List<Track> thousandTracks;
    private final List<Album> hundredAlbums;
    private final List<Album> allAlbums;

    private Catalog(List<Track> tracks, List<Album> albums) {
        track = tracks.get(0);
        hundredTracks = new ArrayList<>(tracks.subList(0, 100));
        thousandTracks = new ArrayList<>(tracks.subList(0, 1000));
        hundredAlbums = new ArrayList<>(albums.subList(0, 100));
        allAlbums = new ArrayList<>(albums);
    }

    /** Reads the objects from Chinook. */
    public static Catalog load(DataSource database) {
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            Map<Integer, Artist> artists = read(sql, "artist", row -> named(new Artist(), row));
            Map<Integer, Genre> genres = read(sql, "genre", row -> named(new Genre(), row));
            Map<Integer, MediaType> mediaTypes = read(sql, "media_type", row -> named(new MediaType(), row));
            Map<Integer, Album> albums = read(sql, "album", row -> {
                Album album = new Album();
                album.title = row.getString("title");
                album.artist = requireNonNull(artists.get(row.getInt("artist_id")));
                return album;
            });
            Map<Integer, Track> tracks = read(sql, "track", row -> {
                Track track = named(new Track(), row);
                track.composer = row.getString("composer");
                track.milliseconds = row.getInt("milliseconds");
                track.bytes = row.getInt("bytes");
                track.unitPrice = row.getBigDecimal("unit_price");
                track.genre = requireNonNull(genres.get(row.getInt("genre_id")));
                track.mediaType = requireNonNull(mediaTypes.get(row.getInt("media_type_id")));
                track.album = requireNonNull(albums.get(row.getInt("album_id")));
                track.album.tracks.add(track);
                return track;
            });
            return new Catalog(List.copyOf(tracks.values()), List.copyOf(albums.values()));
        } catch (SQLException e) {
            throw new IllegalStateException("Can't read the catalog", e);
        }
    }

    List<Album> albums(Workload workload) {
        return workload == Workload.W3X10 ? allAlbums : hundredAlbums;
    }

    private static <T extends Named> T named(T item, ResultSet row) throws SQLException {
        item.name = row.getString("name");
        return item;
    }

    private static <T extends Item> Map<Integer, T> read(Statement sql, String table, Reader<T> reader)
            throws SQLException {
        Map<Integer, T> items = new LinkedHashMap<>();
        try (ResultSet row = sql.executeQuery("SELECT * FROM " + table + " ORDER BY 1")) {
            while (row.next()) {
                T item = reader.read(row);
                item.id = row.getInt(1);
                items.put(item.id, item);
            }
        }
        return items;
    }
}

package dev.linkage.benchmarks.query;

import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.query.Rows.Table;
import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** The floor: JDBC and a {@code JsonGenerator}, with a fixed plan for each request, and nothing to parse. */
public final class JdbcQueries implements Producer {

    private static final Table ARTIST = new Table("artist", List.of("name"));
    private static final Table GENRE = new Table("genre", List.of("name"));
    private static final Table ALBUM = new Table("album", List.of("title"), "artist").withToMany("tracks");
    private static final Table TRACK = new Table(
            "track",
            List.of("name", "composer", "milliseconds", "bytes", "unit-price"),
            "album",
            "genre",
            "media-type");
    private static final Table TRACK_KEYS = new Table("track", List.of(), "album");
    private static final Table CUSTOMER = new Table(
            "customer",
            List.of(
                    "first-name",
                    "last-name",
                    "company",
                    "address",
                    "city",
                    "state",
                    "country",
                    "postal-code",
                    "phone",
                    "fax",
                    "email"));
    private static final Table INVOICE = new Table(
            "invoice",
            List.of(
                    "invoice-date",
                    "billing-address",
                    "billing-city",
                    "billing-state",
                    "billing-country",
                    "billing-postal-code",
                    "total"),
            "customer");
    private static final Table LINE = new Table("invoice-line", List.of("unit-price", "quantity"), "invoice", "track");

    private static final String ONE_TRACK = "SELECT " + TRACK.columnsAs("t") + " FROM track t WHERE track_id = ?";
    private static final String WITH_TO_ONES =
            "SELECT %s, %s, %s, %s FROM track t LEFT JOIN album a USING (album_id) LEFT JOIN artist r USING (artist_id) LEFT JOIN genre g USING (genre_id) WHERE track_id = ?"
                    .formatted(TRACK.columnsAs("t"), ALBUM.columnsAs("a"), ARTIST.columnsAs("r"), GENRE.columnsAs("g"));

    private static final ThreadLocal<ByteArrayOutputStream> BUFFERS =
            ThreadLocal.withInitial(ByteArrayOutputStream::new);

    private final JsonMapper mapper = new JsonMapper();

    private final DataSource database;
    private final @Nullable String baseUrl;

    /** Writes no links, and the linkage of every relationship. */
    public JdbcQueries(DataSource database) {
        this(database, null);
    }

    /** With a URL, writes links under it, and only the linkage that costs no statement. */
    public JdbcQueries(DataSource database, @Nullable String baseUrl) {
        this.database = database;
        this.baseUrl = baseUrl;
    }

    @Override
    public byte[] produce(Workload workload) throws SQLException {
        try (Connection connection = database.getConnection()) {
            return switch (workload) {
                case S1 -> write(false, Rows.select(connection, ONE_TRACK, 1, TRACK));
                case S2 -> write(false, Rows.select(connection, WITH_TO_ONES, 1, TRACK, ALBUM, ARTIST, GENRE));
                case R2 -> write(Rows.page(connection, TRACK, 100));
                case R3 -> {
                    Rows albums = Rows.page(connection, ALBUM, 100);
                    Rows tracks = albums.toMany(TRACK);
                    yield write(albums, albums.toOne(ARTIST), tracks, tracks.toOne(GENRE));
                }
                case R4 -> {
                    Rows customers = Rows.page(connection, CUSTOMER, 20);
                    Rows invoices = customers.toMany(INVOICE);
                    Rows lines = invoices.toMany(LINE);
                    Rows tracks = lines.toOne(TRACK);
                    Rows albums = tracks.toOne(ALBUM);
                    if (baseUrl == null) {
                        albums.toMany(TRACK_KEYS);
                    }
                    yield write(customers, invoices, lines, tracks, albums, albums.toOne(ARTIST));
                }
                default -> throw new IllegalArgumentException("There is no plan for " + workload);
            };
        }
    }

    private byte[] write(Rows... page) {
        return write(true, List.of(page));
    }

    /** Writes the primary data, which comes first, and what is included. */
    private byte[] write(boolean many, List<Rows> all) {
        ByteArrayOutputStream buffer = BUFFERS.get();
        buffer.reset();
        try (JsonGenerator json = mapper.createGenerator(buffer)) {
            json.writeStartObject().writeName("data");
            if (many) {
                all.get(0).write(json.writeStartArray(), baseUrl);
                json.writeEndArray();
            } else {
                all.get(0).write(json, baseUrl);
            }
            if (all.size() > 1) {
                json.writeArrayPropertyStart("included");
                all.subList(1, all.size()).forEach(rows -> rows.write(json, baseUrl));
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        return buffer.toByteArray();
    }
}

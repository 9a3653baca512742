package dev.linkage.benchmarks.query;

import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.query.Rows.Table;
import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** The floor: JDBC and a {@code JsonGenerator}, with a fixed plan for each request, and nothing to parse. */
public final class JdbcQueries implements Producer {

    private static final Table ARTIST = new Table("artist", List.of("name"));
    private static final Table GENRE = new Table("genre", List.of("name"));
    private static final Table ALBUM = new Table("album", List.of("title"), "artist");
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

    private final JsonMapper mapper = new JsonMapper();
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final DataSource database;

    public JdbcQueries(DataSource database) {
        this.database = database;
    }

    @Override
    public byte[] produce(Workload workload) throws SQLException {
        try (Connection connection = database.getConnection()) {
            return switch (workload) {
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
                    albums.toMany(TRACK_KEYS);
                    yield write(customers, invoices, lines, tracks, albums, albums.toOne(ARTIST));
                }
                default -> throw new IllegalArgumentException("There is no plan for " + workload);
            };
        }
    }

    private byte[] write(Rows primary, Rows... included) {
        buffer.reset();
        try (JsonGenerator json = mapper.createGenerator(buffer)) {
            primary.write(json.writeStartObject().writeArrayPropertyStart("data"));
            if (included.length > 0) {
                json.writeEndArray().writeArrayPropertyStart("included");
                for (Rows rows : included) {
                    rows.write(json);
                }
            }
            json.writeEndArray().writeEndObject();
        }
        return buffer.toByteArray();
    }
}

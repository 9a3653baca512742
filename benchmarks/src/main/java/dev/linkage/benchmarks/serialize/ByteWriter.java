package dev.linkage.benchmarks.serialize;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.serialize.Catalog.Album;
import dev.linkage.benchmarks.serialize.Catalog.Named;
import dev.linkage.benchmarks.serialize.Catalog.Track;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** The floor: all that is constant is copied as bytes, into a buffer that is known to be large enough. */
public final class ByteWriter implements Producer {

    private static final byte[] DATA = fragment("{'data':");
    private static final byte[] INCLUDED = fragment(",'included':[");
    private static final byte[] ALBUM = fragment("{'type':'albums','id':'");
    private static final byte[] ARTIST = fragment("{'type':'artists','id':'");
    private static final byte[] GENRE = fragment("{'type':'genres','id':'");
    private static final byte[] TRACK = fragment("{'type':'tracks','id':'");
    private static final byte[] NAME = fragment("','attributes':{'name':");
    private static final byte[] TITLE = fragment("','attributes':{'title':");
    private static final byte[] COMPOSER = fragment(",'composer':");
    private static final byte[] MILLISECONDS = fragment(",'milliseconds':");
    private static final byte[] BYTES = fragment(",'bytes':");
    private static final byte[] UNIT_PRICE = fragment(",'unit-price':");
    private static final byte[] TO_ALBUM = fragment("},'relationships':{'album':{'data':{'type':'albums','id':'");
    private static final byte[] TO_GENRE = fragment("'}},'genre':{'data':{'type':'genres','id':'");
    private static final byte[] TO_MEDIA_TYPE = fragment("'}},'media-type':{'data':{'type':'media-types','id':'");
    private static final byte[] TO_ARTIST = fragment("},'relationships':{'artist':{'data':{'type':'artists','id':'");
    private static final byte[] TO_TRACKS = fragment("'}},'tracks':{'data':[");
    private static final byte[] END_TRACK = fragment("'}}}},");
    private static final byte[] END_ALBUM = fragment("}}},");
    private static final byte[] END_ATTRIBUTES = fragment("}},");
    private static final byte[] END_IDENTIFIER = fragment("'},");
    private static final byte[] NULL = fragment("null");

    private final byte[] buffer = new byte[1 << 20];
    private final Catalog catalog;
    private int size;

    public ByteWriter(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public byte[] produce(Workload workload) {
        size = 0;
        put(DATA);
        switch (workload) {
            case W1 -> track(catalog.track);
            case W2 -> {
                put('[');
                catalog.hundredTracks.forEach(this::track);
                close(']');
            }
            case W4 -> {
                put('[');
                for (Track track : catalog.thousandTracks) {
                    put(TRACK).number(track.id).put(NAME).string(track.name);
                    put(UNIT_PRICE).text(track.unitPrice.toString()).put(END_ATTRIBUTES);
                }
                close(']');
            }
            default -> albums(catalog.albums(workload));
        }
        close('}');
        return Arrays.copyOf(buffer, size);
    }

    private void albums(List<Album> albums) {
        put('[');
        for (Album album : albums) {
            put(ALBUM).number(album.id).put(TITLE).string(album.title);
            put(TO_ARTIST).number(album.artist.id).put(TO_TRACKS);
            for (Track track : album.tracks) {
                put(TRACK).number(track.id).put(END_IDENTIFIER);
            }
            close(']').put(END_ALBUM);
        }
        close(']').put(INCLUDED);
        Set<Named> written = new HashSet<>();
        for (Album album : albums) {
            if (written.add(album.artist)) {
                put(ARTIST)
                        .number(album.artist.id)
                        .put(NAME)
                        .string(album.artist.name)
                        .put(END_ATTRIBUTES);
            }
            for (Track track : album.tracks) {
                track(track);
                if (written.add(track.genre)) {
                    put(GENRE)
                            .number(track.genre.id)
                            .put(NAME)
                            .string(track.genre.name)
                            .put(END_ATTRIBUTES);
                }
            }
        }
        close(']');
    }

    private void track(Track track) {
        put(TRACK).number(track.id).put(NAME).string(track.name);
        put(COMPOSER).string(track.composer);
        put(MILLISECONDS).number(track.milliseconds).put(BYTES).number(track.bytes);
        put(UNIT_PRICE).text(track.unitPrice.toString());
        put(TO_ALBUM).number(track.album.id).put(TO_GENRE).number(track.genre.id);
        put(TO_MEDIA_TYPE).number(track.mediaType.id).put(END_TRACK);
    }

    /** Every element is followed by a comma, which the closing bracket replaces. */
    private ByteWriter close(char bracket) {
        if (buffer[size - 1] == ',') {
            size--;
        }
        return put(bracket);
    }

    private ByteWriter string(@Nullable String value) {
        return value == null ? put(NULL) : put('"').text(value).put('"');
    }

    /** Chinook has neither control characters nor surrogates. */
    private ByteWriter text(String value) {
        int at = size;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c < 0x80) {
                if (c == '"' || c == '\\') {
                    buffer[at++] = '\\';
                }
                buffer[at++] = (byte) c;
                continue;
            }
            if (c < 0x800) {
                buffer[at++] = (byte) (0xC0 | (c >> 6));
            } else {
                buffer[at++] = (byte) (0xE0 | (c >> 12));
                buffer[at++] = (byte) (0x80 | ((c >> 6) & 0x3F));
            }
            buffer[at++] = (byte) (0x80 | (c & 0x3F));
        }
        size = at;
        return this;
    }

    private ByteWriter number(int value) {
        size = NumberOutput.outputInt(value, buffer, size);
        return this;
    }

    private ByteWriter put(byte[] fragment) {
        System.arraycopy(fragment, 0, buffer, size, fragment.length);
        size += fragment.length;
        return this;
    }

    private ByteWriter put(char ascii) {
        buffer[size++] = (byte) ascii;
        return this;
    }

    private static byte[] fragment(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }
}

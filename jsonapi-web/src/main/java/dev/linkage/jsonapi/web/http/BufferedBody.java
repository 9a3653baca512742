package dev.linkage.jsonapi.web.http;

import dev.linkage.jsonapi.Document;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A body that waits to be sent. It is kept in the pieces that it was written in, since joining them would double it, and
 * the rest of a very large one is compressed: a document at the limit on resources is over 100 MB, mostly of links.
 */
public final class BufferedBody extends OutputStream {

    private static final int PLAIN_BYTES = 16 << 20;

    private final List<byte[]> plain = new ArrayList<>();
    private final List<byte[]> deflated = new ArrayList<>();
    private int length;

    private BufferedBody() {}

    public static BufferedBody of(byte[] body) {
        BufferedBody buffered = new BufferedBody();
        buffered.plain.add(body.clone());
        buffered.length = body.length;
        return buffered;
    }

    public static BufferedBody of(Document document) {
        BufferedBody buffered = new BufferedBody();
        try {
            document.writeTo(buffered);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return buffered;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (length < PLAIN_BYTES) {
            plain.add(Arrays.copyOfRange(bytes, offset, offset + count));
        } else {
            deflated.add(deflate(bytes, offset, count));
        }
        length = Math.addExact(length, count);
    }

    public int length() {
        return length;
    }

    public void writeTo(OutputStream out) throws IOException {
        for (byte[] piece : plain) {
            out.write(piece);
        }
        for (byte[] piece : deflated) {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(piece))) {
                out.write(in.readAllBytes());
            }
        }
    }

    public byte[] toBytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream(length);
        try {
            writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static byte[] deflate(byte[] bytes, int offset, int count) throws IOException {
        ByteArrayOutputStream piece = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(piece, deflater)) {
            out.write(bytes, offset, count);
        } finally {
            deflater.end();
        }
        return piece.toByteArray();
    }
}

package dev.linkage.benchmarks.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.linkage.benchmarks.Workload;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Sends one request again and again over connections that stay open. It does little else, since it shares the machine with the server. */
final class Load {

    static final int CONNECTIONS = 8;

    private final int port;
    private final byte[] request;

    Load(int port, Workload workload) {
        this.port = port;
        this.request = ("GET /api" + workload.description()
                        + " HTTP/1.1\r\nHost: 127.0.0.1:8080\r\nAccept: application/vnd.api+json\r\n\r\n")
                .getBytes(US_ASCII);
    }

    byte[] body() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            return in.readNBytes(send(socket, in));
        }
    }

    /** Returns how many requests are answered in a second. */
    double rate(Duration length) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            long start = System.nanoTime();
            Callable<Integer> connection = () -> repeatUntil(start + length.toNanos());
            int answers = 0;
            for (Future<Integer> count : threads.invokeAll(Collections.nCopies(CONNECTIONS, connection))) {
                answers += count.get();
            }
            return answers * 1e9 / (System.nanoTime() - start);
        } finally {
            threads.shutdown();
        }
    }

    private int repeatUntil(long end) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
            byte[] sink = new byte[1 << 16];
            int answers = 0;
            for (; System.nanoTime() - end < 0; answers++) {
                for (int left = send(socket, in); left > 0; left -= sink.length) {
                    if (in.readNBytes(sink, 0, Math.min(left, sink.length)) == 0) {
                        throw new EOFException("The body was cut short");
                    }
                }
            }
            return answers;
        }
    }

    /** Sends the request, reads the head of its answer, and returns the length of the body. */
    private int send(Socket socket, InputStream in) throws IOException {
        socket.getOutputStream().write(request);
        String status = line(in);
        int length = -1;
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
            if (header.startsWith("Content-Length: ")) {
                length = Integer.parseInt(header.substring("Content-Length: ".length()));
            }
        }
        if (!status.startsWith("HTTP/1.1 200") || length < 0) {
            throw new IOException("The answer was " + status + ", with a length of " + length);
        }
        return length;
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The server closed the connection");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }
}

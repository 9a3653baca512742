package dev.linkage.benchmarks;

import dev.linkage.jsonapi.JsonApi;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.stream.IntStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Streams a million resources from a JVM with a heap of 64 MB. */
public final class Million {

    private static final int COUNT = 1_000_000;

    public record Album(int id, String title) {}

    public record Track(int id, String name, BigDecimal unitPrice, Album album) {}

    private Million() {}

    /** Writes the document to standard output. */
    public static void main(String[] arguments) throws IOException {
        JsonApi api =
                JsonApi.builder().resource(Album.class).resource(Track.class).build();
        api.collection(IntStream.range(0, COUNT)
                        .mapToObj(id ->
                                new Track(id, "Track " + id, BigDecimal.valueOf(id, 2), new Album(id, "Album " + id))))
                .writeTo(System.out);
        System.out.flush();
    }

    /** Forks that JVM, and returns whether all the resources arrive in a whole document. */
    static boolean fitsSmallHeap() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process fork = new ProcessBuilder(
                        java, "-Xmx64m", "-cp", System.getProperty("java.class.path"), Million.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        int resources = 0;
        try (JsonParser json = new JsonMapper().createParser(fork.getInputStream())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT
                        && json.streamReadContext().getParent().inArray()) {
                    resources++;
                    json.skipChildren();
                }
            }
        } catch (JacksonException e) {
            System.err.println("The streamed document is broken: " + e.getMessage());
            return false;
        }
        return fork.waitFor() == 0 && resources == COUNT;
    }
}

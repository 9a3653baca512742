package dev.linkage.benchmarks;

import dev.linkage.benchmarks.query.ElideQueries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Holds each contender's document against the hand-written one, and counts its statements. */
final class Check {

    /** The bytes in a document that passed, and the statements that it took. */
    record Document(int size, int statements) {}

    private final Chinook chinook = new Chinook();
    private final Path folder;

    /** Leaves the documents in a folder, to be looked at. */
    Check(Path folder) {
        this.folder = folder;
    }

    Document verify(Contender contender, Workload workload) throws Exception {
        Producer producer = chinook.producer(contender, workload);
        byte[] document = producer.produce(workload);
        Path file = Files.createDirectories(folder).resolve(contender.nameIn(workload) + ".json");
        Files.write(file, document);
        List<String> differences = new Content(document).differences(expected(workload));
        if (!differences.isEmpty()) {
            throw new IllegalStateException("%s differs from the hand-written document in %d places, such as:%n%s"
                    .formatted(
                            file,
                            differences.size(),
                            String.join("\n", differences.stream().limit(10).toList())));
        }
        return new Document(document.length, chinook.statements(workload, () -> producer.produce(workload)));
    }

    Map<Workload, Integer> unbatchedElideStatements(List<Workload> workloads) throws Exception {
        Map<Workload, Integer> counts = new EnumMap<>(Workload.class);
        if (!workloads.isEmpty()) {
            Producer elide = ElideQueries.unbatched(chinook.database(workloads.get(0)));
            for (Workload workload : workloads) {
                counts.put(workload, chinook.statements(workload, () -> elide.produce(workload)));
            }
        }
        return counts;
    }

    /** The tenfold workloads are one document, whether it comes from objects or from a request. */
    private Content expected(Workload workload) throws Exception {
        Workload same = workload.isTenfold() ? Workload.W3X10 : workload;
        Contender reference = same.isRequest() ? Contender.JDBC : Contender.GENERATOR;
        return new Content(chinook.producer(reference, same).produce(same));
    }
}

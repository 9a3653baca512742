package dev.linkage.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The one JMH benchmark. A contender has a JVM to itself, in which its workloads take turns, an iteration each. So they
 * share one long warm-up, and the compiler sees a mix of documents, as it does in a server.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and calls the setup methods.
public class Rotation {

    @Param("LINKAGE")
    public Contender contender;

    @Param("W1-W2")
    public String workloads;

    private List<Workload> turns;
    private List<Producer> producers;
    private int iteration;
    private Workload workload;
    private Producer producer;

    @Setup(Level.Trial)
    public void open() {
        Chinook chinook = new Chinook();
        turns = Stream.of(workloads.split("-")).map(Workload::valueOf).toList();
        producers =
                turns.stream().map(turn -> chinook.producer(contender, turn)).toList();
    }

    @Setup(Level.Iteration)
    public void takeTurn() {
        int turn = iteration++ % turns.size();
        workload = turns.get(turn);
        producer = producers.get(turn);
    }

    @Benchmark
    public byte[] produce() throws Exception {
        return producer.produce(workload);
    }
}

package dev.linkage.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.linkage.benchmarks.serialize.Catalog;
import dev.linkage.benchmarks.serialize.Readers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times the reading of documents into objects. Each reader has JVMs of its own for each workload. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and calls the setup method.
public class Reading {
    @Param({"W2", "W3"})
    public Workload workload;

    private Readers readers;

    @Setup
    public void open() {
        readers = new Readers(Catalog.load(new Chinook().database(workload)), workload);
        readers.check();
    }

    @Benchmark
    public List<?> linkage() {
        return readers.withLinkage();
    }

    @Benchmark
    public List<?> converter() {
        return readers.withConverter();
    }

    static void report(boolean quick) throws RunnerException {
        Options options = new OptionsBuilder()
                .include(Reading.class.getName())
                .forks(quick ? 1 : 2)
                .warmupIterations(quick ? 5 : 8)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(quick ? 3 : 5)
                .measurementTime(TimeValue.seconds(1))
                .jvmArgsPrepend("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                .shouldFailOnError(true)
                .build();
        Map<String, Double> micros = new HashMap<>();
        for (RunResult run :
                new Runner(options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL)).run()) {
            micros.put(
                    run.getParams().getParam("workload")
                            + run.getPrimaryResult().getLabel(),
                    run.getPrimaryResult().getScore());
        }
        System.out.printf(
                "Reading, with %s%n%n| | Linkage, µs | jsonapi-converter, µs | Ratio | At least 3 |%n|---|--:|--:|--:|--:|%n",
                Chinook.origin());
        for (String name : List.of("W2", "W3")) {
            double ours = requireNonNull(micros.get(name + "linkage"));
            double theirs = requireNonNull(micros.get(name + "converter"));
            System.out.printf(
                    "| %s | %s | %s | %s | %s |%n",
                    name,
                    Result.figure(ours),
                    Result.figure(theirs),
                    Result.figure(theirs / ours),
                    theirs >= 3 * ours ? "met" : "**missed**");
        }
    }
}

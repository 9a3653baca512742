package dev.linkage.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** Runs {@link Rotation} in JMH, and sorts its iterations by workload. */
final class Timer {

    /** Microseconds and allocated bytes for one document, with a value for each iteration. */
    record Samples(ListStatistics micros, ListStatistics allocated) {}

    private final boolean quick;
    private final Options given;
    private final VerboseMode verbosity;

    /** JMH's own arguments override the defaults. Their counts of iterations hold for each workload. */
    Timer(boolean quick, List<String> jmhArguments) throws CommandLineOptionException {
        this.quick = quick;
        this.given = new CommandLineOptions(jmhArguments.toArray(String[]::new));
        this.verbosity = given.verbosity().orElse(jmhArguments.isEmpty() ? VerboseMode.SILENT : VerboseMode.NORMAL);
    }

    Map<Workload, Samples> time(Contender contender, List<Workload> workloads) throws RunnerException {
        Runner runner = new Runner(
                options(contender, workloads), OutputFormatFactory.createFormatInstance(System.err, verbosity));
        Map<Workload, Samples> samples = new EnumMap<>(Workload.class);
        for (BenchmarkResult fork : runner.runSingle().getBenchmarkResults()) {
            int turn = 0;
            for (IterationResult iteration : fork.getIterationResults()) {
                Samples of = samples.computeIfAbsent(
                        workloads.get(turn++ % workloads.size()),
                        workload -> new Samples(new ListStatistics(), new ListStatistics()));
                of.micros().addValue(iteration.getPrimaryResult().getScore());
                of.allocated()
                        .addValue(requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm"))
                                .getScore());
            }
        }
        return samples;
    }

    private Options options(Contender contender, List<Workload> workloads) {
        int turns = workloads.size();
        int millis = (workloads.get(0).isRequest() ? 400 : 150) * (quick ? 1 : 2);
        int warmUpRounds = (int) Math.ceil(contender.warmUpSeconds * (quick ? 1000.0 : 1400.0) / millis / turns);
        return new OptionsBuilder()
                .parent(given)
                .include(Rotation.class.getName())
                .param("contender", contender.name())
                .param("workloads", workloads.stream().map(Workload::name).collect(joining("-")))
                .forks(given.getForkCount().orElse(quick ? 1 : 2))
                .warmupIterations(turns * given.getWarmupIterations().orElse(warmUpRounds))
                .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(millis)))
                .measurementIterations(turns * given.getMeasurementIterations().orElse(6))
                .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(millis)))
                .jvmArgsPrepend("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .build();
    }
}

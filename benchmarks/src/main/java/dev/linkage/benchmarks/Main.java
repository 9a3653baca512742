package dev.linkage.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkage.benchmarks.http.OverHttp;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Checks, times and reports. The report goes to standard output, and progress to standard error. */
public final class Main {

    private static final String USAGE = """
            Usage: benchmarks/run [--quick] [--only REGEX] [--chart FILE] [JMH arguments]
                   benchmarks/run --http [--quick] [--only REGEX]
                   benchmarks/run --read [--quick]

              --quick       About four minutes, in place of eleven.
              --only REGEX  Runs those whose name contains a match. The names are `million`, and:
                              W1, W2, W3, W4 with -bytes, -generator, -converter, -hateoas, -linkage or -links
                              R2, R3, R4 with -jdbc, -elide, -hibernate or -jooq
                              W3X10-linkage, R3X10-hibernate and R3X10-jooq, at ten times the rows
              --chart FILE  Also draws the times as SVG.

              --http        Times requests over HTTP on PostgreSQL, in about 20 minutes, or 12 with --quick. The names are
                            S1, S2, R2, R3, R4 with -jdbc, -elide, -hibernate or -jooq. It needs Chinook, and
                            makes a schema in the database at -Dlinkage.postgresql, by default the local one.
              --read        Times the reading of W2 and W3 into objects, in two minutes, or under one with --quick.
            Other arguments go to JMH, such as `-prof jfr`. Its -wi and -i count for each workload.
            JAVA_OPTS goes to Java. Chinook is looked for under -Dlinkage.data, by default ../shared/data.
            Without it, data of the same shape is generated. The report says which was used.
            """;

    private Main() {}

    public static void main(String[] commandLine) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(commandLine));
        if (arguments.contains("--help")) {
            System.out.print(USAGE);
            return;
        }

        boolean quick = arguments.remove("--quick");
        Predicate<String> only =
                Pattern.compile(take(arguments, "--only").orElse("")).asPredicate();
        if (arguments.remove("--http")) {
            new OverHttp(quick, only).run();
            return;
        }
        if (arguments.remove("--read")) {
            Reading.report(quick);
            return;
        }
        Optional<Path> chart = take(arguments, "--chart").map(Path::of);
        Timer timer = new Timer(quick, arguments);
        Map<Contender, List<Workload>> plan = plan(only);
        if (plan.isEmpty() && !only.test("million")) {
            throw refusal("Nothing matches --only.");
        }

        System.err.println("Checking that the documents agree, on " + Chinook.origin());
        Check check = new Check(Path.of(System.getProperty("linkage.documents", "target/documents")));
        Map<String, Check.Document> documents = new HashMap<>();
        for (Map.Entry<Contender, List<Workload>> entry : plan.entrySet()) {
            for (Workload workload : entry.getValue()) {
                documents.put(entry.getKey().nameIn(workload), check.verify(entry.getKey(), workload));
            }
        }
        Map<Workload, Integer> unbatched =
                check.unbatchedElideStatements(plan.getOrDefault(Contender.ELIDE, List.of()));

        List<Result> results = new ArrayList<>();
        for (Map.Entry<Contender, List<Workload>> entry : plan.entrySet()) {
            Contender contender = entry.getKey();
            System.err.println("Timing " + contender.label + " on " + entry.getValue());
            timer.time(contender, entry.getValue())
                    .forEach((workload, samples) -> results.add(new Result(
                            contender, workload, requireNonNull(documents.get(contender.nameIn(workload))), samples)));
        }

        Report report = new Report(results, new PrintStream(System.out, true, UTF_8));
        report.measurements(unbatched);
        report.targets();
        report.growth();
        if (only.test("million")) {
            report.million(Million.fitsSmallHeap());
        }
        report.ratios();
        if (chart.isPresent()) {
            Files.writeString(chart.get(), Chart.of(results));
        }
    }

    private static Map<Contender, List<Workload>> plan(Predicate<String> only) {
        Map<Contender, List<Workload>> plan = new EnumMap<>(Contender.class);
        for (Contender contender : Contender.values()) {
            plan.put(
                    contender,
                    contender.workloads().stream()
                            .filter(workload -> only.test(contender.nameIn(workload)))
                            .toList());
        }
        plan.values().removeIf(List::isEmpty);
        return plan;
    }

    /** Removes an option from the arguments, and returns its value. */
    private static Optional<String> take(List<String> arguments, String option) {
        int at = arguments.indexOf(option);
        if (at < 0) {
            return Optional.empty();
        }
        if (at == arguments.size() - 1) {
            throw refusal(option + " needs a value.");
        }
        arguments.remove(at);
        return Optional.of(arguments.remove(at));
    }

    private static IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(reason + "\n\n" + USAGE);
    }
}

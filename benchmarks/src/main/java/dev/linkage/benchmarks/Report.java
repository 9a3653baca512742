package dev.linkage.benchmarks;

import static dev.linkage.benchmarks.Result.figure;

import java.io.PrintStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Prints results as Markdown. What needs a contender that did not run is left out. */
final class Report {

    private final List<Result> results;
    private final PrintStream out;

    Report(List<Result> results, PrintStream out) {
        this.results =
                results.stream().sorted(Comparator.comparing(Result::workload)).toList();
        this.out = out;
    }

    void measurements(Map<Workload, Integer> unbatchedElide) {
        out.printf(
                "Java %s on %s %s, %d cores, with %s. Errors are 95%% confidence intervals.%n",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                Chinook.origin());
        for (Workload workload :
                results.stream().map(Result::workload).distinct().toList()) {
            table(
                    workload + ": "
                            + (workload.isRequest() ? "`" + workload.description() + "`" : workload.description()),
                    "Contender",
                    "Time",
                    "Error",
                    "Output, bytes",
                    "Allocated, bytes",
                    "Allocated / output",
                    "Statements");
            for (Result result : results) {
                if (result.workload() == workload) {
                    row(
                            result.contender().label,
                            result.time(),
                            result.error(),
                            whole(result.document().size()),
                            whole(result.allocated()),
                            figure(result.allocatedForEachByte()),
                            whole(result.document().statements()));
                }
            }
            if (unbatchedElide.containsKey(workload)) {
                row("Elide, default settings", "", "", "", "", "", whole(unbatchedElide.get(workload)));
            }
        }
    }

    void targets() {
        table("Targets", "Target", "Measured", "Verdict");
        for (Result ours : headline()) {
            Workload workload = ours.workload();
            Contender peer = Contender.peerIn(workload);
            int goal = switch (workload) {
                case W1 -> 5;
                case R2 -> 4;
                default -> 10;
            };
            speed(ours, peer)
                    .ifPresent(ratio -> target(
                            name(ours) + ": at least " + goal + " times the speed of " + peer.label,
                            ratio,
                            ratio >= goal));
            if (!workload.isRequest() && workload != Workload.W1) {
                speed(ours, Contender.GENERATOR)
                        .ifPresent(ratio ->
                                target(name(ours) + ": faster than the hand-written JsonGenerator", ratio, ratio > 1));
                double allocated = ours.allocatedForEachByte();
                target(name(ours) + ": allocates at most twice the output", allocated, allocated <= 2);
            }
        }
    }

    void growth() {
        table("Growth", "Target", "Measured", "Verdict");
        for (Result large : results) {
            if (large.workload().isTenfold()) {
                find(large.contender(), large.workload().isRequest() ? Workload.R3 : Workload.W3)
                        .ifPresent(small -> {
                            String subject = name(small) + " at ten times the rows: at most 12 times the ";
                            double time = large.micros() / small.micros();
                            double allocation = large.allocated() / small.allocated();
                            target(subject + "time", time, time <= 12);
                            target(subject + "allocation", allocation, allocation <= 12);
                        });
            }
        }
    }

    /** Adds a row to the table of growth. */
    void million(boolean fits) {
        row("A million resources from a `Stream` in a 64 MB heap", fits ? "all written" : "failed", verdict(fits));
    }

    void ratios() {
        out.println();
        for (Result ours : headline()) {
            speed(ours, Contender.peerIn(ours.workload()))
                    .ifPresent(ratio -> out.printf(Locale.ROOT, "ratio %s %.1f%n", name(ours), ratio));
        }
    }

    private List<Result> headline() {
        return results.stream()
                .filter(result -> result.contender().isLinkage() && result.contender() != Contender.LINKS)
                .filter(result -> !result.workload().isTenfold())
                .toList();
    }

    private Optional<Double> speed(Result ours, Contender other) {
        return find(other, ours.workload()).map(theirs -> theirs.micros() / ours.micros());
    }

    private Optional<Result> find(Contender contender, Workload workload) {
        return results.stream()
                .filter(result -> result.contender() == contender && result.workload() == workload)
                .findFirst();
    }

    private void target(String target, double measured, boolean met) {
        row(target, figure(measured), verdict(met));
    }

    private void table(String title, String... columns) {
        out.printf("%n### %s%n%n", title);
        row(columns);
        out.println("|---|" + "--:|".repeat(columns.length - 1));
    }

    private void row(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
    }

    private static String name(Result ours) {
        return ours.workload().isRequest()
                ? ours.contender().nameIn(ours.workload())
                : ours.workload().name();
    }

    private static String verdict(boolean met) {
        return met ? "met" : "**missed**";
    }

    private static String whole(double value) {
        return String.format(Locale.US, "%,.0f", value);
    }
}

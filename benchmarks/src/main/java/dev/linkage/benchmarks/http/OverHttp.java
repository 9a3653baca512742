package dev.linkage.benchmarks.http;

import dev.linkage.benchmarks.Chinook;
import dev.linkage.benchmarks.Content;
import dev.linkage.benchmarks.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Checks, times and reports requests over HTTP. All servers are up at once and take turns, so that a drift of the machine hits each alike. */
public final class OverHttp {

    static final List<Workload> WORKLOADS = List.of(Workload.S1, Workload.S2, Workload.R2, Workload.R3, Workload.R4);

    private static final String DATABASE =
            System.getProperty("linkage.postgresql", "jdbc:postgresql://127.0.0.1:5432/postgres?user=postgres");
    private static final String SCHEMA = "linkage_benchmark";
    private static final Duration TURN = Duration.ofSeconds(2);

    private record Run(Servlets contender, Workload workload, Load load, List<Double> rates) {
        double median() {
            return rates.stream().sorted().toList().get(rates.size() / 2);
        }
    }

    private final boolean quick;
    private final Predicate<String> only;
    private final List<Run> runs = new ArrayList<>();

    /** Prepares to time the floor, and those of the others whose names pass a test. */
    public OverHttp(boolean quick, Predicate<String> only) {
        this.quick = quick;
        this.only = only;
    }

    /** Prints the report to standard output, and progress to standard error. */
    public void run() throws Exception {
        execute("drop schema if exists " + SCHEMA + " cascade; create schema " + SCHEMA + "; set search_path = "
                + SCHEMA + ";" + Files.readString(Chinook.SCRIPT) + "; analyze");
        List<ServerProcess> servers = new ArrayList<>();
        try {
            for (Servlets contender : Servlets.values()) {
                List<Workload> workloads = WORKLOADS.stream()
                        .filter(workload -> isWanted(contender, workload))
                        .toList();
                if (!workloads.isEmpty()) {
                    ServerProcess server = new ServerProcess(
                            contender, DATABASE + (DATABASE.contains("?") ? "&" : "?") + "currentSchema=" + SCHEMA);
                    servers.add(server);
                    workloads.forEach(workload ->
                            runs.add(new Run(contender, workload, new Load(server.port, workload), new ArrayList<>())));
                }
            }
            runs.sort(Comparator.comparing(Run::workload));
            for (Run run : runs) {
                check(run);
            }
            time();
            report();
        } finally {
            servers.forEach(ServerProcess::close);
            execute("drop schema " + SCHEMA + " cascade");
        }
    }

    private boolean isWanted(Servlets contender, Workload workload) {
        return contender == Servlets.JDBC
                ? Stream.of(Servlets.values()).anyMatch(any -> only.test(nameOf(any, workload)))
                : only.test(nameOf(contender, workload));
    }

    private static String nameOf(Servlets contender, Workload workload) {
        return workload + "-" + contender.name().toLowerCase(Locale.ROOT);
    }

    /** Elide can't leave out the linkage of a to-many, and has links of its own. */
    private void check(Run run) throws IOException {
        byte[] body = run.load.body();
        byte[] expected = floorOf(run).load.body();
        List<String> differences = new ArrayList<>(new Content(body).differences(new Content(expected)));
        if (run.contender == Servlets.ELIDE) {
            differences.removeIf(difference -> difference.endsWith(", not without data"));
        } else if (!linksIn(body).equals(linksIn(expected))) {
            differences.add("its links");
        }
        if (!differences.isEmpty()) {
            throw new IllegalStateException(nameOf(run.contender, run.workload)
                    + " differs from the hand-written document: " + differences.get(0));
        }
    }

    private static Set<JsonNode> linksIn(byte[] document) {
        JsonNode root = JsonMapper.shared().readTree(document);
        return Stream.of("data", "included")
                .flatMap(member -> root.path(member).findValues("links").stream())
                .collect(Collectors.toSet());
    }

    private Run floorOf(Run run) {
        return runs.stream()
                .filter(each -> each.contender == Servlets.JDBC && each.workload == run.workload)
                .findFirst()
                .orElseThrow();
    }

    /** On few cores, the compiler takes long to catch up with a server under load. */
    private void time() throws InterruptedException, ExecutionException {
        int warmUps = quick ? 12 : 20;
        int rounds = warmUps + (quick ? 5 : 9);
        for (int round = 0; round < rounds; round++) {
            System.err.println(
                    (round < warmUps ? "Warming up" : "Timing") + ", round " + (round + 1) + " of " + rounds);
            for (Run run : runs) {
                double rate = run.load.rate(TURN);
                if (round >= warmUps) {
                    run.rates.add(rate);
                }
            }
        }
    }

    private void report() throws IOException {
        System.out.println(
                "| Request | Contender | Requests a second | Least to most | Of the floor | Bytes |\n|---|---|--:|--:|--:|--:|");
        for (Run run : runs) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s `%s` | %s | %,.0f | %,.0f to %,.0f | %.0f%% | %,d |%n",
                    run.workload,
                    run.workload.description(),
                    run.contender.label,
                    run.median(),
                    Collections.min(run.rates),
                    Collections.max(run.rates),
                    100 * run.median() / floorOf(run).median(),
                    run.load.body().length);
        }
    }

    private static void execute(String script) throws SQLException {
        try (Connection connection = DriverManager.getConnection(DATABASE);
                Statement statement = connection.createStatement()) {
            statement.execute(script);
        }
    }
}

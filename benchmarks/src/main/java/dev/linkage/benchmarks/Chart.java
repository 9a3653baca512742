package dev.linkage.benchmarks;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** Draws times as bars in SVG, with a scale for each workload. It brings its own background, to suit any page. */
final class Chart {

    private static final int WIDTH = 720;
    private static final int BARS_LEFT = 220;
    private static final int LONGEST_BAR = 400;

    private final StringBuilder body = new StringBuilder();
    private int y = 36;

    private Chart() {}

    static String of(List<Result> results) {
        Chart chart = new Chart();
        results.stream()
                .filter(result -> !result.workload().isTenfold())
                .sorted(Comparator.comparingDouble(Result::micros))
                .collect(groupingBy(Result::workload, TreeMap::new, toList()))
                .forEach(chart::panel);
        return String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" role="img"
                     font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">
                <title>Time for one document, by workload and contender</title>
                <style>@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .page { fill: #0d1117 } }</style>
                <rect class="page" width="%1$d" height="%2$d" rx="8" fill="#ffffff"/>
                <text x="20" y="32" font-size="16" font-weight="bold">Time for one document (shorter is better)</text>
                %3$s</svg>
                """, WIDTH, chart.y + 20, chart.body);
    }

    private void panel(Workload workload, List<Result> fastestFirst) {
        y += 32;
        text(20, "start", "bold", workload + ": " + workload.description().replace("&", "&amp;"));
        y += 3;
        double slowest = fastestFirst.get(fastestFirst.size() - 1).micros();
        for (Result result : fastestFirst) {
            Contender contender = result.contender();
            String weight = contender.isLinkage() ? "bold" : "normal";
            int length = (int) Math.max(1, Math.round(LONGEST_BAR * result.micros() / slowest));
            y += 19;
            text(BARS_LEFT - 8, "end", weight, contender.label);
            body.append(String.format(
                    Locale.ROOT,
                    "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"13\" fill=\"%s\"/>%n",
                    BARS_LEFT,
                    y - 11,
                    length,
                    colour(contender)));
            text(BARS_LEFT + length + 6, "start", weight, result.time());
        }
    }

    private void text(int x, String anchor, String weight, String text) {
        body.append(String.format(
                Locale.ROOT,
                "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" font-weight=\"%s\">%s</text>%n",
                x,
                y,
                anchor,
                weight,
                text));
    }

    private static String colour(Contender contender) {
        return switch (contender) {
            case LINKAGE, LINKS, HIBERNATE, JOOQ -> "#2f81f7";
            case CONVERTER, HATEOAS, ELIDE -> "#db8a2a";
            case BYTES, GENERATOR, JDBC -> "#8b949e";
        };
    }
}

package dev.linkage.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.Locale;

/** What was measured for one contender on one workload. */
record Result(Contender contender, Workload workload, Check.Document document, Timer.Samples samples) {

    double micros() {
        return samples.micros().getMean();
    }

    double allocated() {
        return samples.allocated().getMean();
    }

    double allocatedForEachByte() {
        return allocated() / document.size();
    }

    /** Returns the mean time with its unit. */
    String time() {
        return workload.isRequest() ? figure(micros() / 1000) + " ms" : figure(micros()) + " µs";
    }

    /** Returns half of the mean's 95% confidence interval, for which JMH needs three iterations. */
    String error() {
        double error = samples.micros().getMeanErrorAt(0.95);
        return Double.isNaN(error) ? "" : "±" + Math.round(100 * error / micros()) + "%";
    }

    /** Rounds to three significant digits. */
    static String figure(double value) {
        NumberFormat format = NumberFormat.getInstance(Locale.US);
        format.setMaximumFractionDigits(6);
        return format.format(new BigDecimal(value, new MathContext(3)));
    }
}

package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.Distribution;
import io.tricolour.dashboards.internal.result.Series;
import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/** A histogram of fixed size with an exact maximum and total. One thread records; another may take a rough copy. */
public final class Tally {
    /** A day and a half in nanoseconds. */
    static final long HIGHEST = 1L << 47;

    static final int DIGITS = 2;
    private static final int POINTS_PER_DECADE = 10;

    private final Histogram histogram = new Histogram(HIGHEST, DIGITS);
    private long max;
    private long total;

    void record(long value) {
        histogram.recordValue(clamp(value));
        max = Math.max(max, value);
        total += value;
    }

    static long clamp(long value) {
        return Math.max(0, Math.min(value, HIGHEST));
    }

    void add(Tally other) {
        if (other.count() > 0) {
            histogram.add(other.histogram);
            max = Math.max(max, other.max);
            total += other.total;
        }
    }

    long count() {
        return histogram.getTotalCount();
    }

    long max() {
        return max;
    }

    long total() {
        return total;
    }

    long mean() {
        return count() == 0 ? 0 : total / count();
    }

    /** Never below the true value: the top of its bucket, or the maximum if that is less. */
    long percentile(double percentile) {
        long top = histogram.getValueAtPercentile(percentile);
        return top >= HIGHEST ? max : Math.min(top, max);
    }

    Distribution distribution() {
        return new Distribution(
                count(),
                percentile(50) / 1e3,
                percentile(90) / 1e3,
                percentile(99) / 1e3,
                percentile(99.9) / 1e3,
                max / 1e3,
                total / 1e3);
    }

    /** Points evenly spaced on the usual axis, log(1 / (1 - p)), as far as there are samples. */
    List<Series.Percentile> curve() {
        List<Series.Percentile> points = new ArrayList<>();
        for (int step = 0; Math.pow(10, (double) step / POINTS_PER_DECADE) < count(); step++) {
            double percentile = 100 - 100 / Math.pow(10, (double) step / POINTS_PER_DECADE);
            points.add(new Series.Percentile(percentile, percentile(percentile) / 1e3));
        }
        if (count() > 0) {
            points.add(new Series.Percentile(100 - 100.0 / count(), max / 1e3));
        }
        return points;
    }
}

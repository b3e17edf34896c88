package io.tricolour.measure.internal;

import io.tricolour.dashboards.internal.result.Interval;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** One figure over the repeats of a run. Its spread is relative to its mean, so that intervals are ratios. */
record Sample(int count, double mean, double relativeVariance) {
    private static final double UPPER_TAIL = 0.975;
    private static final double NORMAL = 1.96;

    static Sample of(double... values) {
        double mean = StatUtils.mean(values);
        return new Sample(values.length, mean, mean == 0 ? 0 : StatUtils.variance(values, mean) / (mean * mean));
    }

    static Sample of(List<RunResult.Repeat> repeats, ToDoubleFunction<RunResult.Repeat> figure) {
        return of(repeats.stream().mapToDouble(figure).toArray());
    }

    /** Student's interval of the mean, in this unit. Null with fewer than two repeats. */
    @Nullable
    Interval interval(double unit) {
        if (count < 2) {
            return null;
        }
        double factor = Math.exp(student(count - 1) * Math.sqrt(relativeVariance / count));
        return new Interval(mean / unit / factor, mean / unit * factor);
    }

    /**
     * The factor by which chance may move the ratio of two means.
     *
     * @param betweenJvms the relative deviation from one JVM to the next, which repeats in one cannot show
     * @param assumed that of a repeat, should neither sample have two
     */
    double noiseAgainst(Sample other, double betweenJvms, double assumed) {
        int freedom = count + other.count - 2;
        double deviation = freedom == 0
                ? NORMAL * assumed
                : student(freedom)
                        * Math.sqrt(((count - 1) * relativeVariance + (other.count - 1) * other.relativeVariance)
                                / freedom);
        return Math.exp(Math.hypot(
                deviation * Math.sqrt(1.0 / count + 1.0 / other.count), NORMAL * betweenJvms * Math.sqrt(2)));
    }

    private static double student(int freedom) {
        return new TDistribution(null, freedom).inverseCumulativeProbability(UPPER_TAIL);
    }
}

package io.tricolour.dashboards.internal.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run against its baseline.
 *
 * @param tolerance the share by which work and time may grow beyond the noise
 */
public record Changes(String file, double tolerance, List<Change> changes) {
    /**
     * The means of one figure over the repeats.
     *
     * @param ratio after over before; null if only the first is 0
     * @param gated whether it can fail the run, which it does if it is worse
     */
    public record Change(
            String figure,
            String unit,
            double before,
            double after,
            @Nullable Double ratio,
            @Nullable Interval interval,
            boolean gated,
            boolean worse) {}

    public List<String> worseFigures() {
        return changes.stream().filter(Change::worse).map(Change::figure).toList();
    }
}

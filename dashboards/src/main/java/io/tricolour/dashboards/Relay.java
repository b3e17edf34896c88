package io.tricolour.dashboards;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Timer;
import io.tricolour.dashboards.internal.measure.IntervalRecorder;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.HistogramIterationValue;

/** Carries values from the mutators to meters. Any thread may record; the other methods need the owner's lock. */
final class Relay {
    private final IntervalRecorder recorder = new IntervalRecorder();

    // Meters are equal by name and tags, even in different registries.
    private final Set<Timer> timers = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<DistributionSummary> summaries = Collections.newSetFromMap(new IdentityHashMap<>());

    void record(long value) {
        recorder.record(value);
    }

    void feed(Timer timer) {
        timers.add(timer);
    }

    void feed(DistributionSummary summary) {
        summaries.add(summary);
    }

    /** Values wait until there is a meter to take them. */
    void flush() {
        if (timers.isEmpty() && summaries.isEmpty()) {
            return;
        }
        for (HistogramIterationValue bucket : recorder.take().recordedValues()) {
            long value = bucket.getValueIteratedTo();
            long count = bucket.getCountAtValueIteratedTo();
            for (Timer timer : timers) {
                for (long i = 0; i < count; i++) {
                    timer.record(value, TimeUnit.NANOSECONDS);
                }
            }
            for (DistributionSummary summary : summaries) {
                for (long i = 0; i < count; i++) {
                    summary.record((double) value);
                }
            }
        }
    }
}

package io.tricolour.dashboards;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import io.tricolour.dashboards.internal.measure.IntervalRecorder;
import java.util.IdentityHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.HdrHistogram.HistogramIterationValue;

/** Carries values from the mutators to meters. Any thread may record; the other methods need the owner's lock. */
final class Relay {
    private final IntervalRecorder recorder = new IntervalRecorder();

    // Meters are equal by name and tags, even in different registries.
    private final IdentityHashMap<Meter, LongConsumer> meters = new IdentityHashMap<>();

    void record(long value) {
        recorder.record(value);
    }

    void feed(Timer timer) {
        meters.put(timer, nanos -> timer.record(nanos, TimeUnit.NANOSECONDS));
    }

    void feed(DistributionSummary summary) {
        meters.put(summary, value -> summary.record((double) value));
    }

    /** Values wait until there is a meter to take them. */
    void flush() {
        if (meters.isEmpty()) {
            return;
        }
        for (HistogramIterationValue bucket : recorder.take().recordedValues()) {
            for (LongConsumer meter : meters.values()) {
                for (long i = 0; i < bucket.getCountAtValueIteratedTo(); i++) {
                    meter.accept(bucket.getValueIteratedTo());
                }
            }
        }
    }
}

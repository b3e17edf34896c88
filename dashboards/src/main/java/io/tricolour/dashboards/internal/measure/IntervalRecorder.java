package io.tricolour.dashboards.internal.measure;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** Values from any number of threads, without lock or allocation, for one other thread to take away in batches. */
public final class IntervalRecorder {
    private final Recorder recorder = new Recorder(Tally.HIGHEST, Tally.DIGITS);
    private Histogram taken;

    public IntervalRecorder() {
        // Loads the recording code now, and not on a mutator's path.
        recorder.recordValue(0);
        taken = recorder.getIntervalHistogram();
    }

    public void record(long value) {
        recorder.recordValue(Tally.clamp(value));
    }

    /** All values since the last call. The histogram is valid until the next. */
    public Histogram take() {
        taken = recorder.getIntervalHistogram(taken);
        return taken;
    }
}

package io.tricolour.dashboards.internal.logs;

import io.tricolour.core.HeapListener;
import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.measure.Cause;
import io.tricolour.dashboards.internal.measure.IntervalRecorder;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.measure.Ticker;
import io.tricolour.dashboards.internal.measure.Watcher;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;

/**
 * The pauses of the timed repeats as an HdrHistogram interval log, in nanoseconds. Each second gives an untagged
 * histogram of all pauses, and a tagged one for each kind that occurred.
 */
public final class IntervalLog implements Watcher, HeapListener {

    private final Map<Cause, IntervalRecorder> recorders = new EnumMap<>(Cause.class);
    private final PrintStream out;
    private final HistogramLogWriter log;
    private final long originNanos = System.nanoTime();
    private final Histogram all;
    private final Ticker ticker;
    private volatile boolean timing;
    private double intervalStart;

    /** The caller closes the stream, and watches it for failures. */
    public IntervalLog(OutputStream stream) {
        for (Cause kind : Cause.values()) {
            recorders.put(kind, new IntervalRecorder());
        }
        all = new IntervalRecorder().take().copy();
        // Loads the encoder now, and not beside the timed part.
        new HistogramLogWriter(OutputStream.nullOutputStream()).outputIntervalHistogram(0, 0, all);
        out = new PrintStream(stream, false, StandardCharsets.UTF_8);
        log = new HistogramLogWriter(out);
        long now = System.currentTimeMillis();
        log.outputLogFormatVersion();
        log.outputStartTime(now);
        log.outputBaseTime(now);
        log.outputLegend();
        ticker = new Ticker("tricolour-interval-log", this::tick);
    }

    @Override
    public HeapListener listener() {
        return this;
    }

    @Override
    public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
        record(Cause.of(kind), endNanos - startNanos);
    }

    @Override
    public void barrierPause(int mutator, long startNanos, long endNanos, long work) {
        record(Cause.BARRIER, endNanos - startNanos);
    }

    private void record(Cause kind, long nanos) {
        if (timing) {
            Objects.requireNonNull(recorders.get(kind)).record(nanos);
        }
    }

    @Override
    public synchronized void timingBegins() {
        intervalStart = seconds();
        timing = true;
    }

    @Override
    public synchronized void timingEnds() {
        if (timing) {
            timing = false;
            writeInterval();
        }
    }

    @Override
    public synchronized void repeatEnded(Recording recording) {
        out.flush();
    }

    @Override
    public void close() {
        ticker.close();
    }

    private synchronized void tick() {
        if (timing) {
            writeInterval();
        }
    }

    private void writeInterval() {
        double end = seconds();
        all.reset();
        for (Cause kind : Cause.values()) {
            Histogram pauses = Objects.requireNonNull(recorders.get(kind)).take();
            if (pauses.getTotalCount() > 0) {
                all.add(pauses);
                pauses.setTag(kind.label());
                log.outputIntervalHistogram(intervalStart, end, pauses);
            }
        }
        log.outputIntervalHistogram(intervalStart, end, all);
        intervalStart = end;
    }

    private double seconds() {
        return (System.nanoTime() - originNanos) / 1e9;
    }
}

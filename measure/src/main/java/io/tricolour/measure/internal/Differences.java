package io.tricolour.measure.internal;

import io.tricolour.dashboards.internal.result.Changes.Change;
import io.tricolour.dashboards.internal.result.Interval;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How each figure changed from one run to another. Work and time are worse if their whole interval is above the tolerance. */
record Differences(RunResult before, RunResult after, double tolerance) {
    // Relative deviations. Compiled code and the place of the heap in memory differ from one JVM to the next.
    private static final double TIME_BETWEEN_JVMS = 0.07;
    private static final double TIME_OF_A_LONE_REPEAT = 0.15;
    // Only where threads race is work not the same every time.
    private static final double RACING_WORK_OF_A_LONE_REPEAT = 0.25;

    /** What starting and ending threads may take. */
    private static final double GRAIN_SECONDS = 0.002;

    List<Change> list() {
        if (after.leavesAGap()) {
            return List.of(new Change("fit", "count", 1, 0, 0.0, null, true, true));
        }
        List<Change> changes = new ArrayList<>(List.of(work(), time()));
        if (isDetailed(before)) {
            changes.add(shown("CPU time", "seconds", RunResult.Repeat::cpuSeconds));
        }
        changes.add(shown("collections", "count", RunResult.Repeat::collections));
        changes.add(shown("p99 pause", "micros", RunResult.Repeat::p99Micros));
        changes.add(shown("longest pause", "micros", RunResult.Repeat::maxMicros));
        changes.add(shown("most work in a pause", "words", RunResult.Repeat::maxWork));
        if (isDetailed(before)) {
            changes.add(change(
                    "footprint",
                    "bytes",
                    (double) before.space().footprintBytes(),
                    (double) after.space().footprintBytes(),
                    1,
                    1,
                    false));
        }
        return changes;
    }

    private Change work() {
        Sample was = workOf(before);
        Sample is = workOf(after);
        boolean races = after.setup().mutators() > 1
                || after.measured().collectorCpuSeconds() > 0
                || before.measured().collectorCpuSeconds() > 0;
        double noise = is.noiseAgainst(was, 0, races ? RACING_WORK_OF_A_LONE_REPEAT : 0);
        return change("work", "words", was.mean(), is.mean(), noise, noise, true);
    }

    /** The time for which the host kept the mutators waiting may count or not, so it widens the interval. */
    private Change time() {
        double was = Sample.of(before.repeats(), RunResult.Repeat::seconds).mean();
        double is = Sample.of(after.repeats(), RunResult.Repeat::seconds).mean();
        Sample ownBefore = ownSeconds(before);
        Sample ownAfter = ownSeconds(after);
        double noise = ownAfter.noiseAgainst(ownBefore, TIME_BETWEEN_JVMS, TIME_OF_A_LONE_REPEAT);
        double down = noise * is / ownAfter.mean() * (1 + GRAIN_SECONDS / was);
        double up = noise * was / ownBefore.mean() * (1 + GRAIN_SECONDS / is);
        return change("time", "seconds", was, is, down, up, !after.setup().verify());
    }

    private Change shown(String figure, String unit, ToDoubleFunction<RunResult.Repeat> value) {
        Sample was = Sample.of(before.repeats(), value);
        Sample is = Sample.of(after.repeats(), value);
        boolean timed = unit.equals("seconds") || unit.equals("micros");
        double noise =
                was.count() + is.count() == 2 ? Double.NaN : is.noiseAgainst(was, timed ? TIME_BETWEEN_JVMS : 0, 0);
        return change(figure, unit, was.mean(), is.mean(), noise, noise, false);
    }

    /** The interval lies these factors below and above the ratio, if they are numbers. */
    private Change change(String figure, String unit, double was, double is, double down, double up, boolean gated) {
        if (was == 0 && is > 0) {
            return new Change(figure, unit, was, is, null, null, gated, gated);
        }
        double ratio = was == 0 ? 1 : is / was;
        Interval interval = Double.isNaN(down) ? null : new Interval(ratio / down, ratio * up);
        return new Change(figure, unit, was, is, ratio, interval, gated, gated && ratio / down > 1 + tolerance);
    }

    /** Earlier releases saved the work of the last repeat alone, and neither processor time nor footprint. */
    private static boolean isDetailed(RunResult run) {
        return run.space().footprintBytes() > 0;
    }

    private static Sample workOf(RunResult run) {
        return isDetailed(run)
                ? Sample.of(run.repeats(), RunResult.Repeat::work)
                : Sample.of((double) run.measured().work());
    }

    private static Sample ownSeconds(RunResult run) {
        int mutators = run.setup().mutators();
        return Sample.of(
                run.repeats(),
                repeat -> Math.max(repeat.seconds() - repeat.coreWaitSeconds(), repeat.mutatorCpuSeconds() / mutators));
    }
}

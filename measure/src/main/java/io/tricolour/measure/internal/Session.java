package io.tricolour.measure.internal;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.dashboards.internal.measure.Analysis;
import io.tricolour.dashboards.internal.measure.Gate;
import io.tricolour.dashboards.internal.measure.HostJvm;
import io.tricolour.dashboards.internal.measure.JitterControl;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.measure.Warnings;
import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.measure.internal.jvm.JvmFlags;
import io.tricolour.workloads.internal.Shaped;
import io.tricolour.workloads.internal.Survivors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The warm-up and the timed repeats of one plan, in this JVM. It stops at the first round that does not finish. */
public final class Session {
    private static final Duration LONGEST_REHEARSAL = Duration.ofSeconds(5);

    private final Plan plan;
    private final Work work;
    private final Function<Throwable, String> explainer;
    private final Warmup warmup;
    private final CurrentRound current = new CurrentRound();
    private final Rehearser rehearser;
    private final long startNanos = System.nanoTime();
    private final List<Gate> gates;
    private final List<Watcher> watchers;
    private final int capacity;
    private final List<RunResult.Repeat> repeats = new ArrayList<>();
    private final Set<String> checksums = new LinkedHashSet<>();
    private final List<String> jitWarnings = new ArrayList<>();
    private @Nullable Recording timedSoFar;
    private long hostCollections;
    private double lastSeconds;
    private volatile int number;

    /** The explainer words a failure for the user. */
    public Session(
            Plan plan, List<Gate> gates, List<Watcher> watchers, int capacity, Function<Throwable, String> explainer) {
        this.plan = plan;
        this.work = plan.work();
        this.explainer = explainer;
        this.warmup = Warmup.of(work.warmup(), work.verify());
        this.rehearser = new Rehearser(plan, capacity, LONGEST_REHEARSAL, current, HostJvm::compilationMillis);
        this.gates = gates;
        this.watchers = watchers;
        this.capacity = capacity;
    }

    /** From 0 to 1. Any thread may call. */
    public double progress() {
        return (Math.max(0, number - 1) + current.progress()) / (warmup.rounds() + work.repeat());
    }

    /** Makes {@link #run} return soon with what it has. Any thread may call. */
    public void cancel() {
        current.cancel();
    }

    public RunResult run(List<String> command, @Nullable Baseline baseline) {
        Recording.warmUp();
        RunResult result = null;
        for (int next = 1; result == null; next++) {
            if (next > 1) {
                current.drop();
                watchers.forEach(Watcher::heapDropped);
                // Frees the last round's heap before the next one is built.
                System.gc();
            }
            if (next == 1 && warmup.rounds() > 0) {
                rehearser.beforeFirstRun();
            } else if (next == 2 && warmup.rounds() > 0) {
                rehearser.afterFirstRun(warmup.rehearsalSeconds(lastSeconds));
            }
            number = next;
            result = runRound(command);
        }
        if (baseline != null) {
            result = baseline.hold(List.of(result), 1).get(0);
        }
        for (Watcher watcher : watchers) {
            watcher.finished(result);
        }
        return result;
    }

    /** Null if another round is to follow. */
    private @Nullable RunResult runRound(List<String> command) {
        boolean timed = number > warmup.rounds();
        Round now = new Round(plan, number, timed, capacity, watchers);
        current.begin(now);
        Round.Ending ending = checked(timed ? now.execute(lastSeconds, null) : now.execute(0, warmup.longestRound()));
        boolean cutShort = !timed && ending.verdict() == Verdict.INTERRUPTED && !current.isCancelled();
        boolean goesOn = ending.verdict() == Verdict.OK || cutShort;
        // Warm-up rounds are analysed too, so that the JIT is done with this code before a timed one.
        Analysis analysis = new Analysis(now.recording());
        Measurement measured = analysis.measurement();
        lastSeconds = measured.elapsedSeconds();
        if (timed) {
            count(now.recording(), analysis, measured, goesOn);
        } else if (goesOn && !cutShort) {
            warmup.roundEnded(measured.elapsedSeconds(), measured.jitSeconds(), (System.nanoTime() - startNanos) / 1e9);
            watchers.forEach(watcher -> watcher.warmupGrew(warmup.rounds()));
        }
        if (goesOn && number < warmup.rounds() + work.repeat()) {
            if (!current.isCancelled()) {
                return null;
            }
            ending = Round.Ending.early(Verdict.INTERRUPTED, null);
        }
        return result(ending, new Analysis(now.recording()), measured, command);
    }

    /** One mutator must read the same in every round. */
    private Round.Ending checked(Round.Ending ending) {
        if (ending.checksum() != null && plan.setup().mutators() == 1) {
            checksums.add(ending.checksum());
        }
        String message = "the checksum changed from run to run, so the workload or the collector is at fault: ";
        return checksums.size() < 2
                ? ending
                : Round.Ending.early(
                        Verdict.VIOLATED,
                        new ViolationException(
                                Invariant.FORBIDDEN_OUTCOME, message + String.join(", then ", checksums)));
    }

    private void count(Recording recording, Analysis analysis, Measurement measured, boolean finished) {
        hostCollections += measured.hostCollections();
        gates.forEach(gate -> gate.observe(analysis, measured));
        if (finished) {
            repeats.add(RunResult.Repeat.of(measured));
        }
        if (number > 1) {
            Warnings.aboutJit(measured.jitSeconds(), measured.elapsedSeconds()).ifPresent(jitWarnings::add);
        }
        if (timedSoFar != null) {
            recording.include(timedSoFar);
        }
        timedSoFar = recording;
    }

    private RunResult result(Round.Ending ending, Analysis ofAll, Measurement last, List<String> command) {
        long jitterNanos = work.jitter() == null
                ? JitterControl.usualNanos((long) (last.elapsedSeconds() * 1e9))
                : work.jitter().toNanos();
        JitterControl jitter = jitterNanos == 0 || ending.verdict() != Verdict.OK
                ? null
                : new JitterControl(jitterNanos, System::nanoTime, current::isCancelled);
        List<String> warnings = warnings(ending, ofAll, last);
        if (jitter != null) {
            Warnings.aboutHost(jitter.summary()).ifPresent(warnings::add);
        }
        return new RunResult(
                RunResult.SCHEMA,
                plan.setup().withWarmup(warmup.rounds()),
                plan.space(),
                outcome(ending),
                ofAll.measurement(),
                RunResult.Overheads.alone(
                        repeats.size() < 2
                                ? null
                                : Sample.of(repeats, RunResult.Repeat::seconds).interval(1)),
                repeats,
                plan.workload() instanceof Shaped graph ? graph.shape() : Map.of(),
                null,
                jitter == null ? null : jitter.summary(),
                warnings,
                Provenance.here(command),
                work.series() ? ofAll.series(jitter) : null);
    }

    private RunResult.Outcome outcome(Round.Ending ending) {
        Verdict verdict = ending.verdict();
        List<RunResult.GateResult> results = gates.stream()
                .map(gate -> gate.result(ending.verdict() == Verdict.OK))
                .toList();
        if (verdict == Verdict.OK && !results.stream().allMatch(RunResult.GateResult::passed)) {
            boolean exceeded = results.stream().anyMatch(gate -> !gate.passed() && gate.undecided() == null);
            verdict = exceeded ? Verdict.GATE_EXCEEDED : Verdict.INCONCLUSIVE;
        }
        RunResult.Problem error = null;
        List<RunResult.Violation> violations = List.of();
        if (ending.cause() instanceof ViolationException found) {
            violations = List.of(new RunResult.Violation(found.promise().label(), String.valueOf(found.getMessage())));
        } else if (ending.verdict() != Verdict.OK) {
            error = new RunResult.Problem(
                    verdict.exitCode(), ending.cause() == null ? "interrupted" : explainer.apply(ending.cause()));
        }
        Survivors survivors = ending.survivors();
        return new RunResult.Outcome(
                verdict,
                error,
                violations,
                results,
                repeats.stream().map(RunResult.Repeat::seconds).toList(),
                ending.checksum(),
                survivors == null ? null : survivors.liveObjects(),
                survivors == null ? null : survivors.liveBytes(),
                survivors == null ? null : survivors.unreachableObjects(),
                ending.rates());
    }

    private List<String> warnings(Round.Ending ending, Analysis analysis, Measurement measured) {
        List<String> warnings = new ArrayList<>();
        if (ending.verdict() != Verdict.OK) {
            warnings.add("the run did not finish: the figures end with "
                    + (number <= warmup.rounds() ? "warm-up run " + number : "repeat " + (number - warmup.rounds()))
                    + ", as far as it got");
        }
        rehearser.warning().ifPresent(warnings::add);
        if (!JvmFlags.areSet()) {
            warnings.add("this JVM lacks our flags for measuring, so times may be up to twice too long");
        }
        if (ending.verdict() == Verdict.OK && repeats.stream().allMatch(repeat -> repeat.collections() == 0)) {
            warnings.add(Warnings.NO_CYCLE);
        }
        warnings.addAll(Warnings.about(
                plan.setup(),
                analysis,
                measured,
                hostCollections,
                number == 1,
                plan.collectorThreads(),
                Runtime.getRuntime().availableProcessors()));
        if (!jitWarnings.isEmpty()) {
            warnings.add(jitWarnings.get(jitWarnings.size() - 1)
                    + (work.repeat() > 1
                            ? " (it was busy in " + jitWarnings.size() + " of " + work.repeat() + " repeats)"
                            : "")
                    + (warmup.isAutomatic() ? "; try --warmup " + 2 * warmup.rounds() : "; try --warmup auto"));
        }
        return warnings;
    }
}

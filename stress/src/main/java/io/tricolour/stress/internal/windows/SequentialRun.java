package io.tricolour.stress.internal.windows;

import io.tricolour.core.Census;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.WeakModel;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.CollectorThread;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.support.internal.results.NoVerdictException;
import java.util.Map;
import java.util.TreeMap;

/**
 * Runs a stepped scenario on one thread in the tamest order: each mutator as far as it gets, and the collector when
 * they need it or have ended. Whatever goes wrong then was set going by the race before.
 */
final class SequentialRun {
    // A step that reports waiting may still have moved something on, so one idle round proves nothing.
    private static final int IDLE_ROUNDS_OF_A_DEADLOCK = 16;
    private static final int MOST_STEPS = 2_000_000;

    private final SteppedScenario stepped;
    private final CollectorThread collector;
    private final Collector underTest;
    private int steps;

    SequentialRun(SteppedScenario stepped) {
        this.stepped = stepped;
        this.collector = stepped.collector;
        this.underTest = stepped.machine.collector();
    }

    void finishStage() {
        run();
        nextStage();
    }

    private void nextStage() {
        stepped.threads.forEach(ProgramThread::nextStage);
        collector.nextStage();
    }

    void finish() {
        stepped.check();
        finishStage();
        run();
        requireAllowedOutcome();
        if (underTest.promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
            requireCollected();
        }
    }

    private void run() {
        for (int idleRounds = 0; idleRounds < IDLE_ROUNDS_OF_A_DEADLOCK; ) {
            boolean moved = false;
            boolean done = true;
            for (MutatorThread thread : stepped.threads) {
                moved |= runUntilHeldUp(thread);
                done &= thread.isFinished();
            }
            if (moved) {
                stepped.check();
            }
            if (done && collector.isFinished()) {
                return;
            }
            stepped.serveStalls();
            moved |= runCollector();
            idleRounds = moved ? 0 : idleRounds + 1;
        }
        throw new ViolationException(
                Invariant.NO_DEADLOCK, "nobody can move: " + stepped.view().positions());
    }

    private boolean runUntilHeldUp(MutatorThread thread) {
        boolean moved = false;
        while (!thread.isFinished() && thread.advance(true) != Step.WAITING) {
            moved = true;
            countStep();
            if (thread.isStarved()) {
                break;
            }
        }
        return moved;
    }

    private boolean runCollector() {
        boolean moved = false;
        while (!collector.isFinished()) {
            Step step = collector.advance(false);
            if (step == Step.WAITING) {
                break;
            }
            moved = true;
            countStep();
            if (step == Step.CYCLE_DONE) {
                stepped.check();
                break;
            }
        }
        return moved;
    }

    private void countStep() {
        if (++steps > MOST_STEPS) {
            throw new NoVerdictException(
                    stepped.isStarved()
                            ? "the scenario's heap is too small: an allocation fails however many cycles run"
                            : "the scenario has not ended after " + MOST_STEPS + " steps: "
                                    + stepped.view().positions());
        }
    }

    private void requireAllowedOutcome() {
        Scenario scenario = stepped.fixture.scenario();
        Map<String, Long> outcome = new TreeMap<>();
        stepped.threads.forEach(thread -> outcome.putAll(thread.numbers()));
        if (!stepped.fixture.outcomes().contains(outcome)) {
            if (scenario.usesWeakReferences()) {
                Failure objection = WeakModel.objection(scenario, MemoryModel.SC, outcome);
                throw new ViolationException(Invariant.labelled(objection.label()), objection.message());
            }
            throw new ViolationException(
                    Invariant.FORBIDDEN_OUTCOME, "no run without a collector ends with " + outcome);
        }
        Scenario.Forbid forbid = scenario.forbidden(outcome).orElse(null);
        if (forbid != null) {
            throw new ViolationException(
                    Invariant.FORBIDDEN_OUTCOME,
                    "the run ends with " + outcome + ", which " + scenario.file() + ":" + forbid.line() + " forbids");
        }
    }

    private void requireCollected() {
        nextStage();
        // A mutator may have left a cycle half done, and the rest of that one does not count.
        if (!stepped.view().phase().equals("idle")) {
            collector.addCycle();
        }
        run();
        Finding uncleared = stepped.verifier.uncleared();
        if (uncleared != null) {
            throw new ViolationException(uncleared.invariant(), uncleared.describe(stepped.view()));
        }
        Census census = stepped.verifier.census();
        if (census.heldObjects() != census.reachableObjects()) {
            throw new ViolationException(
                    Invariant.COLLECTED_IN_TWO_CYCLES,
                    "two cycles after the threads ended, the heap holds " + census.heldObjects() + " objects, of which "
                            + census.reachableObjects() + " are reachable");
        }
    }
}

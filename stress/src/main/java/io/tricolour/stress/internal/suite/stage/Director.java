package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.Census;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Step;
import io.tricolour.stress.internal.scenario.Interpreter;
import io.tricolour.stress.internal.scenario.Scenario;
import io.tricolour.stress.internal.suite.NoVerdictException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Runs a stage on one thread in the tamest order: each mutator as far as it gets, and the collector when they need it or
 * have ended. Whatever goes wrong then was set going by the race before.
 */
final class Director {
    // A step that reports waiting may still have moved something on, so one idle round proves nothing.
    private static final int IDLE_ROUNDS_OF_A_DEADLOCK = 16;
    private static final int MOST_STEPS = 2_000_000;

    private final Stage stage;
    private final CollectorPlayer collector;
    private final Collector underTest;
    private int steps;

    Director(Stage stage) {
        this.stage = stage;
        this.collector = stage.collector();
        this.underTest = stage.machine().collector();
    }

    void runAlone(Interpreter block) {
        run(List.of(block));
    }

    void finish() {
        stage.check();
        List<Interpreter> blocks = new ArrayList<>();
        for (ThreadPlayer thread : stage.threads()) {
            blocks.add(thread.interpreter());
        }
        run(blocks);
        Interpreter last =
                stage.threads().get(0).lendTo(stage.script().scenario().last());
        runAlone(last);
        blocks.add(last);
        blocks.add(stage.setup());
        requireAllowedOutcome(blocks);
        if (underTest.promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
            requireCollected();
        }
    }

    private void run(List<Interpreter> blocks) {
        for (int idleRounds = 0; idleRounds < IDLE_ROUNDS_OF_A_DEADLOCK; ) {
            boolean moved = false;
            boolean stalled = false;
            boolean done = true;
            for (Interpreter block : blocks) {
                moved |= runUntilHeldUp(block);
                stalled |= block.isStalled();
                done &= block.isDone();
            }
            if (moved) {
                stage.check();
            }
            if (done && collector.isDone()) {
                return;
            }
            if (stalled && collector.isDone() && underTest.hasThread()) {
                collector.grant(1);
            }
            moved |= runCollector(stalled);
            idleRounds = moved ? 0 : idleRounds + 1;
        }
        throw new ViolationException(
                Invariant.NO_DEADLOCK, "nobody can move: " + stage.view().positions());
    }

    private boolean runUntilHeldUp(Interpreter block) {
        boolean moved = false;
        while (!block.isDone() && block.advance() != Step.WAITING) {
            moved = true;
            countStep(block.isStalled());
            if (block.isStalled()) {
                break;
            }
        }
        return moved;
    }

    private boolean runCollector(boolean stalled) {
        boolean moved = false;
        while (!collector.isDone()) {
            Step step = collector.advance();
            if (step == Step.WAITING) {
                break;
            }
            moved = true;
            countStep(stalled);
            if (step == Step.CYCLE_DONE) {
                stage.check();
                break;
            }
        }
        return moved;
    }

    private void countStep(boolean stalled) {
        if (++steps > MOST_STEPS) {
            throw new NoVerdictException(
                    stalled
                            ? "the scenario's heap is too small: an allocation fails however many cycles run"
                            : "the scenario has not ended after " + MOST_STEPS + " steps: "
                                    + stage.view().positions());
        }
    }

    private void requireAllowedOutcome(List<Interpreter> blocks) {
        Scenario scenario = stage.script().scenario();
        Map<String, Long> outcome = new TreeMap<>();
        for (Interpreter block : blocks) {
            block.addNumbers(outcome);
        }
        if (!stage.script().outcomes().contains(outcome)) {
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
        // A mutator may have left a cycle half done, and the rest of that one does not count.
        collector.grant(stage.view().phase().equals("idle") ? 2 : 3);
        run(List.of());
        Census census = stage.verifier().census();
        if (census.heldObjects() != census.reachableObjects()) {
            throw new ViolationException(
                    Invariant.COLLECTED_IN_TWO_CYCLES,
                    "two cycles after the threads ended, the heap holds " + census.heldObjects() + " objects, of which "
                            + census.reachableObjects() + " are reachable");
        }
    }
}

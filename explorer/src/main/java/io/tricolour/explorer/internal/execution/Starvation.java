package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.driver.Driver;
import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.RoundRobin;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.spi.Collector;
import io.tricolour.explorer.internal.program.CollectorThread;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a full heap from a collector that keeps a mutator waiting for room. It lets the actors take turns for a while,
 * and then has cycles run that nobody has asked for, as {@code Heap.collect} would.
 */
final class Starvation {
    private static final int SPARE_CYCLES = 4;

    private enum End {
        SOMEONE_GETS_ON,
        CYCLES_GO_ON,
        NO_CYCLE_ENDS
    }

    private final Subject subject;
    private final Sequel run;
    private final Collector collector;
    private final CollectorThread worker;
    private boolean outOfRoom;

    Starvation(Subject subject) {
        this.subject = subject;
        this.run = new Sequel(subject.uninstrumented());
        this.collector = run.machine().collector();
        this.worker = run.collector(subject.mutators());
    }

    /** What the collector is to blame for, in a state in which a mutator has found no room; null for nothing. */
    @Nullable
    Failure blame(long[] memory, List<LocalState> states, Map<Integer, Statement> handedOver) {
        if (collector.cyclesBeforeExhaustion() == 0) {
            return null;
        }
        run.from(memory, states);
        handedOver.forEach((actor, statement) -> run.mutator(actor).handOver(statement));
        // On a real heap no cycle comes unasked.
        worker.dropCycles();
        outOfRoom = false;
        try {
            Failure failure = judge();
            return failure != null && subject.promises().contains(Promise.labelled(failure.label())) ? failure : null;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError anotherStory) {
            return null;
        }
    }

    private @Nullable Failure judge() {
        End alone = takeTurns();
        if (alone == End.SOMEONE_GETS_ON) {
            return null;
        }
        if (alone == End.NO_CYCLE_ENDS && !worker.isFinished()) {
            return Failure.of(Invariant.NO_DEADLOCK, "a thread waits for room, and the cycle in progress never ends");
        }
        if (alone == End.CYCLES_GO_ON && !outOfRoom) {
            return Failure.of(
                    Invariant.ALLOCATION_ENDS,
                    "a thread tries its allocation again for ever: cycle after cycle it fails, yet it is never out of room");
        }
        // A collector's thread runs the same cycle for whoever asks.
        if (alone == End.CYCLES_GO_ON && (collector.hasThread() || getsOnLater())) {
            return null;
        }
        IntStream.range(0, collector.cyclesBeforeExhaustion()).forEach(cycle -> worker.addCycle());
        if (takeTurns() != End.SOMEONE_GETS_ON) {
            return null;
        }
        return collector.hasThread()
                ? Failure.of(
                        Invariant.NO_LOST_WAKEUP,
                        "a thread waits for ever for room that a cycle would make, but nobody wakes the collector's thread")
                : Failure.of(
                        Invariant.ALLOCATION_ENDS,
                        "a thread tries its allocation again for ever, though a full collection would make room: it "
                                + (alone == End.CYCLES_GO_ON ? "runs only lesser ones" : "never runs one"));
    }

    /** Room may come with age, after as many cycles of any kind. */
    private boolean getsOnLater() {
        GlobalState now = new GlobalState(run);
        boolean getsOn = IntStream.range(0, 2).anyMatch(spell -> takeTurns() == End.SOMEONE_GETS_ON);
        now.restore(run);
        return getsOn;
    }

    private End takeTurns() {
        long enough = run.progress() + 2L * collector.cyclesBeforeExhaustion() + SPARE_CYCLES;
        Driver.Stop stop = Driver.run(run, new RoundRobin(run, 1, actor -> isStalled() && run.progress() < enough));
        return stop != Driver.Stop.ASKED ? End.NO_CYCLE_ENDS : isStalled() ? End.CYCLES_GO_ON : End.SOMEONE_GETS_ON;
    }

    /** Also notes whether a real heap would give an allocation up. */
    private boolean isStalled() {
        for (int actor = 0; actor < subject.mutators(); actor++) {
            MutatorThread mutator = run.mutator(actor);
            if (mutator.status() == Status.RUNNING) {
                return false;
            }
            outOfRoom |= mutator.isStarved()
                    && mutator.kind(0) == StepKind.RECLAIM
                    && mutator.operations().context().isOutOfRoom();
        }
        return run.isAnyStarved();
    }
}

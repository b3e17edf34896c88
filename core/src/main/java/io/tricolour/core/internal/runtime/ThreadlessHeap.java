package io.tricolour.core.internal.runtime;

import io.tricolour.core.Census;
import io.tricolour.core.CycleKind;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import io.tricolour.core.ObjectView;
import io.tricolour.core.SteppedHeap;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.AddedWorker;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A machine driven by whichever threads use it. Each actor takes its steps under a lock of its own, and only a look at the
 * whole heap holds more than one. Nothing here parks or reads a clock, which Lincheck could not repeat.
 */
public final class ThreadlessHeap extends MachineHeap implements SteppedHeap {
    // Unless told otherwise, Lincheck takes any loop of over 50 rounds for a hang. These keep honest loops below that.
    private static final int BUDGET_OF_A_HURRY = 32;
    private static final int ROUNDS_OF_AN_INNER_LOOP = 40;

    private final Tally tally;
    private final int budget;
    private final StepGuard guard;
    /** Each actor is its own lock. */
    private final List<Object> actors = new ArrayList<>();

    private final AtomicReferenceArray<@Nullable SharedMutator> attached;
    private boolean inCycle;

    public ThreadlessHeap(HeapSpec spec, UnaryOperator<Memory> wrapper) {
        this(spec, wrapper, BUDGET_OF_A_HURRY, StepGuard.LOCKING);
    }

    /** The {@code budget} is for the workers' steps, other than the smallest ones of {@link #step}. */
    public ThreadlessHeap(HeapSpec spec, UnaryOperator<Memory> wrapper, int budget, StepGuard guard) {
        super(spec, true, wrapper);
        this.budget = budget;
        this.guard = guard;
        tally = new Tally(machine.layout());
        for (int id = 0; id < spec.mutators(); id++) {
            actors.add(machine.newMutator(id, tally));
        }
        actors.add(machine.collector().newWorker(tally));
        machine.layout().extraWorkers().forEach(extra -> actors.add(extra.newActor(tally)));
        attached = new AtomicReferenceArray<>(spec.mutators());
    }

    @Override
    public Mutator attach() {
        throwIfFailed();
        for (int id = 0; id < attached.length(); id++) {
            SharedMutator mutator = new SharedMutator(this, guard, id, (Operations) actors.get(id));
            if (attached.compareAndSet(id, null, mutator)) {
                mutator.unpark();
                return mutator;
            }
        }
        throw new IllegalStateException(
                "the heap was built for " + attached.length() + " mutators, and all are attached");
    }

    void detached(int id) {
        attached.set(id, null);
    }

    @Override
    public Step step() {
        return step(1, true);
    }

    @Override
    public void stepUntil(String phase) {
        Set<String> seen = new LinkedHashSet<>();
        long giveUpAt = tally.startedCount() + 1;
        repeatUntil(() -> inspector.phase().equals(phase), () -> {
            seen.add(inspector.phase());
            if (tally.endedCount() >= giveUpAt) {
                throw new IllegalArgumentException(
                        "a cycle has no phase '" + phase + "' between its steps, only " + seen);
            }
            step();
        });
    }

    @Override
    public void collect() {
        long begun = tally.startedCount();
        repeatUntil(() -> tally.endedCount() >= begun, this::hurry);
        long target = tally.mostFullStarted() + 1;
        repeatUntil(() -> tally.fullEndedCount() >= target, this::hurry);
    }

    static void repeatUntil(BooleanSupplier done, Runnable step) {
        while (true) {
            for (int round = 0; round < ROUNDS_OF_AN_INNER_LOOP; round++) {
                if (done.getAsBoolean()) {
                    return;
                }
                step.run();
            }
        }
    }

    /** Gives each worker a step, beginning a cycle if none is in progress. */
    public Step hurry() {
        return step(budget, true);
    }

    /** Gives a step to each worker that has work: what a mutator does in place of waiting. The caller holds no lock. */
    public void help() {
        step(budget, false);
    }

    private Step step(int words, boolean mayBeginCycle) {
        throwIfFailed();
        Step best = Step.WAITING;
        for (int actor = attached.length(); actor < actors.size() && best != Step.CYCLE_DONE; actor++) {
            int worker = actor;
            Step step =
                    guard.take(actors.get(worker), StepKind.COLLECT, () -> stepWorker(worker, words, mayBeginCycle));
            best = step == Step.WAITING ? best : step;
        }
        for (int id = 0; id < attached.length() && best == Step.WAITING; id++) {
            SharedMutator mutator = attached.get(id);
            if (mutator != null) {
                mutator.pollOnItsBehalf();
            }
        }
        return best;
    }

    private Step stepWorker(int worker, int words, boolean mayBeginCycle) {
        if (actors.get(worker) instanceof AddedWorker.Sleeper extra) {
            return endingHeapOnFailure(() -> extra.step(words));
        }
        if (!mayBeginCycle && !inCycle && !(machine.collector().hasThread() && tally.isCycleWanted())) {
            return Step.WAITING;
        }
        CycleKind kind = mayBeginCycle ? CycleKind.FULL : tally.wantedKind();
        Step step = endingHeapOnFailure(() -> ((Worker) actors.get(worker)).step(words, kind));
        inCycle = step != Step.CYCLE_DONE;
        return step;
    }

    /** For a step of the collector's that has no arguments to be wrong. */
    <T> T endingHeapOnFailure(Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException broken) {
            abort(broken);
            throw broken;
        }
    }

    @Override
    public void verify() {
        look(verifier -> {});
    }

    @Override
    public Census census(Consumer<ObjectView> eachHeldObject) {
        AtomicReference<@Nullable Census> census = new AtomicReference<>();
        repeatUntil(() -> census.get() != null, () -> {
            if (tally.isInCycle()) {
                hurry();
            } else {
                look(verifier -> census.set(tally.isInCycle() ? null : verifier.census(eachHeldObject)));
            }
        });
        return Objects.requireNonNull(census.get());
    }

    /** One that sees the memory past any wrapper, and takes no lock. */
    public Verifier newVerifier() {
        return new Verifier(observed);
    }

    private void look(Consumer<Verifier> afterCheck) {
        holdingActors(0, () -> {
            // An actor may have met only a symptom, where the verifier can tell the path.
            if (failure.get() == null || failure.get() instanceof ViolationException) {
                Verifier verifier = newVerifier();
                endingHeapOnFailure(() -> {
                    verifier.requireSound();
                    return verifier;
                });
                throwIfFailed();
                afterCheck.accept(verifier);
            }
            throwIfFailed();
        });
    }

    private void holdingActors(int first, Runnable action) {
        if (first == actors.size()) {
            action.run();
            return;
        }
        synchronized (actors.get(first)) {
            holdingActors(first + 1, action);
        }
    }

    @Override
    public HeapStatistics statistics() {
        return tally.statistics(inspector.phase(), heapBytes(), usedBytes());
    }

    @Override
    public void close() {}

    Tally tally() {
        return tally;
    }
}

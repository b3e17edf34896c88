package io.tricolour.stress.internal.windows;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Census;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.driver.Actors;
import io.tricolour.core.internal.driver.Driver;
import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.core.internal.driver.RoundRobin;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.CollectorThread;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.support.internal.results.NoVerdictException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A scenario on a machine, with no threads of its own. Each {@link #actor} may be stepped by a different thread;
 * everything else here is for when none of them moves.
 */
public final class SteppedScenario implements Actors {
    private static final int STEPS_OF_A_TAME_TURN = 256;
    // A thread that waits for room still tries again every few laps.
    private static final int IDLE_LAPS_OF_A_STANDSTILL = 8;

    private final long[] words;
    private final Machine machine;
    private final View view;
    private final Verifier verifier;
    private final Checks outcomes;
    private final WindowThread[] actors;
    private final Subject subject;
    private final CollectorThread collector;
    private final AwaitedCycles awaited;
    private int idleSteps;
    private boolean checked;

    /** The actors see the memory through {@code wrapper}. Nothing is set up before {@link #begin} or {@link #restore}. */
    public SteppedScenario(Fixture fixture, UnaryOperator<Memory> wrapper) {
        this.words = new long[Machine.plan(fixture.spec()).layout().words()];
        Memory bare = new ArrayMemory(words);
        Machine observed = Machine.on(fixture.spec(), bare);
        this.machine = Machine.on(fixture.spec(), wrapper.apply(bare));
        this.verifier = new Verifier(observed);
        this.subject = Subject.of(fixture.spec(), fixture.scenario());
        this.outcomes = new Checks(subject, Settings.of(MemoryModel.SC), words, fixture.outcomes());
        this.awaited = new AwaitedCycles(subject.mutators());
        this.actors = new WindowThread[subject.actors()];
        Arrays.setAll(actors, this::replica);
        this.collector = (CollectorThread) actors[mutators()].thread;
        this.view = new View(fixture.scenario(), observed, List.of(actors));
    }

    /** Poisons freed words, and objects to a second copy of an object if the collector promises one. */
    public static Memory poisoning(HeapSpec spec, Memory memory) {
        return new PoisoningMemory(
                memory, Machine.plan(spec).collector().promises().contains(Invariant.ONE_COPY));
    }

    @Override
    public int count() {
        return actors.length;
    }

    /** The actors from this number on are workers. */
    public int mutators() {
        return subject.mutators();
    }

    @Override
    public Status status(int actor) {
        return actors[actor].thread.status();
    }

    @Override
    public boolean canMove(int actor) {
        return !actors[actor].isDone();
    }

    @Override
    public boolean isAsked(int actor) {
        return actor < mutators()
                && mutator(actor).life().isReady()
                && mutator(actor).isAsked();
    }

    /** The collector's thread gets one more cycle if it has none left and a mutator waits for room, or for a cycle. */
    @Override
    public Step step(int actor, boolean poll) {
        Step step = poll ? mutator(actor).life().poll() : actors[actor].advance(false);
        idleSteps = step == Step.WAITING ? idleSteps + 1 : 0;
        checked &= step == Step.WAITING;
        boolean waits = status(actor) == Status.STARVED
                ? machine.collector().hasThread()
                : actor < mutators() && mutator(actor).awaitsCycle();
        if (waits && collector.isFinished()) {
            collector.addCycle();
        }
        return step;
    }

    @Override
    public long[] words() {
        return words;
    }

    @Override
    public void keepState(SavedState state) {
        for (WindowThread actor : actors) {
            actor.keepState(state);
        }
        awaited.keepState(state);
    }

    MutatorThread mutator(int number) {
        return (MutatorThread) actors[number].thread;
    }

    /** How many actors have neither ended nor gone to sleep. */
    long busy() {
        return Arrays.stream(actors).filter(actor -> !actor.thread.isFinished()).count();
    }

    public WindowThread actor(int number) {
        return actors[number];
    }

    /** A new actor of this number, on the same machine. */
    public WindowThread replica(int number) {
        return new WindowThread(subject, number, machine, awaited);
    }

    /** The memory as the actors see it. */
    public Memory memory() {
        return machine.memory();
    }

    public View view() {
        return view;
    }

    /** Runs {@code setup} on the empty heap, once. */
    public void begin() {
        machine.initialise();
        runTamely();
        nextStage();
    }

    public void restore(GlobalState snapshot) {
        snapshot.restore(this);
    }

    /** Throws if the heap breaks an invariant now. */
    public void check() {
        verifier.require(view);
    }

    /** Runs the rest of the scenario on this thread, and throws if the heap or the outcome is wrong. */
    public void finish() {
        check();
        runTamely();
        nextStage();
        runTamely();
        Map<String, Long> outcome = new TreeMap<>();
        Arrays.stream(actors).forEach(actor -> outcome.putAll(actor.thread.numbers()));
        Failure wrong = outcomes.ofOutcome(outcome);
        if (wrong != null) {
            Scenario scenario = Objects.requireNonNull(subject.scenario());
            String where = scenario.forbidden(outcome)
                    .map(forbid -> " by " + scenario.file() + ":" + forbid.line())
                    .orElse("");
            throw new ViolationException(Invariant.labelled(wrong.label()), wrong.message() + where);
        }
        if (machine.collector().promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
            requireCollected();
        }
    }

    /** What an actor's exception comes to. A broken invariant that is still to be seen explains it best. */
    public Problem explain(RuntimeException thrown) {
        if (thrown instanceof ViolationException) {
            return Problem.of(thrown);
        }
        try {
            check();
        } catch (ViolationException cause) {
            return Problem.of(cause);
        } catch (RuntimeException inspectorBrokeToo) {
            thrown.addSuppressed(inspectorBrokeToo);
        }
        // The scenario has been through every schedule with no collector, so it did not go out of range by itself.
        return thrown instanceof BadInputException
                ? new Problem(Invariant.FORBIDDEN_OUTCOME, String.valueOf(thrown.getMessage()), "")
                : Problem.of(thrown);
    }

    /** Each actor goes as far as it gets, so whatever goes wrong was set going by the race before. */
    private void runTamely() {
        Driver.Stop stop = Driver.run(this, new RoundRobin(this, STEPS_OF_A_TAME_TURN, actor -> goesOnSoundly()));
        if (stop == Driver.Stop.ENDLESS) {
            throw new NoVerdictException("the scenario does not end: " + view.positions());
        }
        if (stop == Driver.Stop.STUCK && isAnyStarved() && idleSteps < IDLE_LAPS_OF_A_STANDSTILL * count()) {
            throw new NoVerdictException(
                    "the scenario's heap is too small: an allocation fails however many cycles run");
        }
        if (stop == Driver.Stop.STUCK) {
            throw new ViolationException(Invariant.NO_DEADLOCK, "nobody can get on: " + view.positions());
        }
    }

    private boolean goesOnSoundly() {
        if (!checked) {
            check();
        }
        checked = true;
        return busy() > 0;
    }

    private void nextStage() {
        Arrays.stream(actors).forEach(actor -> actor.thread.nextStage());
    }

    private void requireCollected() {
        nextStage();
        // A mutator may have left a cycle half done, and the rest of that one does not count.
        if (!view.phase().equals("idle")) {
            collector.addCycle();
        }
        runTamely();
        Finding uncleared = verifier.uncleared();
        if (uncleared != null) {
            throw new ViolationException(uncleared.invariant(), uncleared.describe(view));
        }
        Census census = verifier.census();
        if (census.heldObjects() != census.reachableObjects()) {
            throw new ViolationException(
                    Invariant.COLLECTED_IN_TWO_CYCLES,
                    "two cycles after the threads ended, the heap holds " + census.heldObjects() + " objects, of which "
                            + census.reachableObjects() + " are reachable");
        }
    }
}

package io.tricolour.stress.internal.windows;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.program.CollectorThread;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.stress.internal.results.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A scenario on a machine, with no threads of its own. Actors are numbered: the scenario's threads, then the collector.
 * Each may be stepped by a different thread; everything else here is for when none of them moves.
 */
public final class SteppedScenario {
    final Fixture fixture;
    private final long[] words;
    final Machine machine;
    private final View view;
    final Verifier verifier;
    private final WindowThread[] actors;
    private final Subject subject;
    final List<MutatorThread> threads = new ArrayList<>();
    final CollectorThread collector;

    /** The actors see the memory through {@code wrapper}. Nothing is set up before {@link #begin} or {@link #restore}. */
    public SteppedScenario(Fixture fixture, UnaryOperator<Memory> wrapper) {
        this.fixture = fixture;
        this.words = new long[Machine.plan(fixture.spec()).layout().words()];
        Memory bare = new ArrayMemory(words);
        Machine observed = Machine.on(fixture.spec(), bare);
        this.machine = Machine.on(fixture.spec(), wrapper.apply(bare));
        this.verifier = new Verifier(observed);
        this.subject = Subject.of(fixture.spec(), fixture.scenario());
        this.actors = new WindowThread[subject.actors()];
        Arrays.setAll(actors, this::replica);
        for (int id = 0; id < actors.length - 1; id++) {
            threads.add((MutatorThread) actors[id].thread());
        }
        this.collector = (CollectorThread) actors[threads.size()].thread();
        this.view = new View(fixture.scenario(), observed, List.of(actors));
    }

    /** Poisons freed words, and objects to a second copy of an object if the collector promises one. */
    public static Memory poisoning(HeapSpec spec, Memory memory) {
        return new PoisoningMemory(
                memory, Machine.plan(spec).collector().promises().contains(Invariant.ONE_COPY));
    }

    public int actors() {
        return actors.length;
    }

    public WindowThread actor(int number) {
        return actors[number];
    }

    /** A new actor of this number, on the same machine. */
    public WindowThread replica(int number) {
        return new WindowThread(subject, number, machine);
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
        new SequentialRun(this).finishStage();
    }

    public GlobalState snapshot() {
        return new GlobalState(words, actors);
    }

    public void restore(GlobalState snapshot) {
        snapshot.restore(words, actors);
    }

    /** Throws if the heap breaks an invariant now. */
    public void check() {
        verifier.require(view);
    }

    /** Runs the rest of the scenario on this thread, and throws if the heap or the outcome is wrong. */
    public void finish() {
        new SequentialRun(this).finish();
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

    /** Gives the collector's thread one more cycle if it has none left and a mutator waits for room. */
    void serveStalls() {
        if (collector.isFinished() && machine.collector().hasThread() && isStarved()) {
            collector.addCycle();
        }
    }

    boolean isStarved() {
        return threads.stream().anyMatch(ProgramThread::isStarved);
    }
}

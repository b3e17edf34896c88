package io.tricolour.explorer.internal.liveness;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Seal;
import io.tricolour.explorer.internal.storage.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A subject's states when no step is ever interrupted, numbered as they are met, from 0. It ends with the threads' stage.
 *
 * <p>Each step shows some actors to be <em>doing their duty</em>, as bits: the worker when it takes a step of a cycle,
 * an extra worker at any step, and a mutator when it polls, or is outside the heap meanwhile. A loop is fair if it has every actor's bit.
 */
final class WholeSteps {
    /** In place of a key, after a step that failed or that no program could take. */
    static final long NOWHERE = -1;

    private static final int ACCESSES_OF_A_RUNAWAY = 100_000;

    /** An actor between two steps. */
    private record Local(
            LocalState state,
            RunStage stage,
            int choices,
            boolean finished,
            @Nullable StepKind next) {}

    private final int worker;
    private final ProgramThread[] threads;
    private final Memories memories;
    private final List<Map<LocalState, Integer>> localNumbers = new ArrayList<>();
    private final List<Local> locals = new ArrayList<>();
    private final Local[] at;
    private final Vectors controls;
    private final Numbering states = new Numbering();

    // The last step.
    private @Nullable List<Move> trace;
    private int actor;
    private int accessesLeft;
    private boolean cycleEnded;
    private int duties;
    private @Nullable Failure failure;

    WholeSteps(Subject subject) {
        worker = subject.mutators();
        memories = new Memories(subject.initialMemory(), new Seal());
        WordMemory words = subject.newMemory();
        words.use(this::perform);
        Machine machine = Machine.on(subject.spec(), words);
        Host host = new Host() {
            @Override
            public void cycleEnded() {
                cycleEnded = true;
            }
        };
        threads = new ProgramThread[subject.actors()];
        Arrays.setAll(threads, each -> subject.newThread(each, machine, words, host));
        Arrays.stream(threads).forEach(thread -> localNumbers.add(new HashMap<>()));
        Local[] loaded = new Local[threads.length];
        at = loaded;
        controls = new Vectors(threads.length, new Seal(), (each, local) -> loaded[each] = locals.get(local));
        states.number(Pair.of(memories.initial(), controlOfThreads()));
    }

    int states() {
        return states.size();
    }

    int actors() {
        return threads.length;
    }

    int allDuties() {
        return (1 << threads.length) - 1;
    }

    void load(int state) {
        long key = states.key(state);
        memories.load(Pair.first(key));
        controls.load(Pair.second(key));
    }

    /** How many steps an actor can take from the loaded state. */
    int choices(int of) {
        return at[of].choices();
    }

    /** Whether the loaded state is the end of the setup. */
    boolean isSetUp() {
        return at[worker].stage() == RunStage.SETUP && Arrays.stream(at).allMatch(Local::finished);
    }

    /** The state that has this key, which is a new one if it equals {@link #states} as that was before. */
    int number(long key) {
        return states.number(key);
    }

    /** The key of the state after a move that begins a step or a stage in the loaded one. Its moves join {@code moves}. */
    long after(Move first, @Nullable List<Move> moves) {
        trace = moves;
        if (moves != null) {
            moves.add(first);
        }
        cycleEnded = false;
        duties = 0;
        failure = null;
        return first.action() == Move.Type.NEXT_STAGE ? nextStage() : step(first.actor(), first.operand());
    }

    boolean hasEndedCycle() {
        return cycleEnded;
    }

    /** Of the last step. */
    int duties() {
        return duties;
    }

    /** Why the last step led {@link #NOWHERE}, if the collector is to blame. */
    @Nullable
    Failure failure() {
        return failure;
    }

    private long nextStage() {
        for (int each = 0; each < threads.length; each++) {
            at[each].state().restore(threads[each]);
            threads[each].nextStage();
        }
        return Pair.of(memories.current(), controlOfThreads());
    }

    private long step(int of, int choice) {
        actor = of;
        duties = dutiesOf(choice);
        accessesLeft = ACCESSES_OF_A_RUNAWAY + 16 * memories.words.length;
        at[actor].state().restore(threads[actor]);
        try {
            boolean done = threads[actor].step(choice) == Step.CYCLE_DONE;
            cycleEnded |= done;
            return Pair.of(memories.after(memories.writes()), controls.with(actor, localOf(actor)));
        } catch (BadInputException refused) {
            if (Failure.thrown(refused).label().equals(Failure.BAD_INPUT)) {
                throw refused;
            }
            // Out of their order, statements may name a field that the object in hand does not have.
            return NOWHERE;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            failure = Failure.thrown(thrown);
            return NOWHERE;
        } finally {
            memories.undo();
        }
    }

    private int dutiesOf(int choice) {
        if (actor > worker) {
            return 1 << actor;
        }
        if (actor < worker) {
            StepKind next = at[actor].next();
            boolean answers = next == StepKind.POLL || next == StepKind.WAIT || next == StepKind.ENTER;
            return choice == 0 && answers ? 1 << actor : 0;
        }
        if (at[worker].finished()) {
            return 0;
        }
        int shown = 1 << worker;
        for (int mutator = 0; mutator < worker; mutator++) {
            // No cycle may depend on a thread that has ended, has parked or has yet to attach.
            StepKind next = at[mutator].next();
            shown |= at[mutator].finished() || next == StepKind.ENTER || next == StepKind.ERRAND ? 1 << mutator : 0;
        }
        return shown;
    }

    private long perform(Instruction instruction) {
        if (accessesLeft-- == 0) {
            throw new IllegalStateException("a step that runs alone never ends");
        }
        if (trace != null) {
            trace.add(new Move(actor, instruction.action(), instruction.address()));
        }
        long word = memories.words[instruction.address()];
        long after = instruction.after(word);
        if (after != word) {
            memories.write(instruction.address(), after);
        }
        return instruction.result(word);
    }

    private int controlOfThreads() {
        int[] numbers = new int[threads.length];
        Arrays.setAll(numbers, this::localOf);
        return controls.of(numbers);
    }

    private int localOf(int of) {
        return localNumbers.get(of).computeIfAbsent(LocalState.of(threads[of]), state -> {
            ProgramThread thread = threads[of];
            boolean finished = thread.isFinished();
            StepKind next = finished ? null : thread.activity(0).kind();
            // A thread that was turned away at the door has to keep knocking, like one that waits inside.
            boolean waits = thread.status() == Status.WAITING;
            locals.add(new Local(state, thread.stage(), thread.choices(), finished, waits ? StepKind.WAIT : next));
            return locals.size() - 1;
        });
    }
}

package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.verify.Phrase;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One execution of one step. The first accesses get the results that the caller gives, and an oracle answers the rest. */
public final class Execution implements WordMemory.Processor {
    /** Says what accesses return. */
    public interface Oracle {
        /** If not, the step is abandoned at this access. */
        boolean answers(Instruction instruction);

        long result(Instruction instruction);
    }

    private record Note(int accessesBefore, Phrase words) {}

    private static final long[] NO_RESULTS = {};
    private static final int ACCESSES_OF_A_RUNAWAY = 100_000;

    private final long[] given;
    private final @Nullable Oracle oracle;
    private final List<Instruction> instructions = new ArrayList<>();
    private long[] results = NO_RESULTS;
    private @Nullable LocalState end;
    private @Nullable Throwable exception;
    private String source = "";
    private boolean located;
    private @Nullable List<Note> notes;
    private @Nullable List<String> sources;

    /** With no oracle, the step is abandoned at the first access that has no given result. */
    public Execution(long[] given, @Nullable Oracle oracle) {
        this.given = given;
        this.oracle = oracle;
    }

    /** A run that goes on as if the actor were alone, on a copy of memory, and is abandoned only if it never ends. */
    public static Execution alone(long[] given, long[] memory) {
        return alone(given, memory, ACCESSES_OF_A_RUNAWAY + 16 * memory.length);
    }

    /** A guess at the next accesses, each with its {@link #source(int)}: what they would be if the actor were alone. */
    public static Execution ahead(long[] given, long[] memory, int accesses) {
        Execution run = alone(given, memory, accesses);
        run.sources = new ArrayList<>();
        return run;
    }

    private static Execution alone(long[] given, long[] memory, int accesses) {
        long[] words = memory.clone();
        Oracle alone = new Oracle() {
            private int left = accesses;

            @Override
            public boolean answers(Instruction instruction) {
                return left-- > 0;
            }

            @Override
            public long result(Instruction instruction) {
                long word = words[instruction.address()];
                words[instruction.address()] = instruction.after(word);
                return instruction.result(word);
            }
        };
        return new Execution(given, alone).located();
    }

    /** Makes {@link #source} tell where the step is abandoned. */
    public Execution located() {
        located = true;
        return this;
    }

    /** Makes {@link #source} tell the line of the access in progress. */
    void locate() {
        source = Sources.ofAccess();
    }

    /** Only a located run can be part of a story, so a search keeps no notes. */
    void note(String event, long first, long second) {
        if (located) {
            notes = notes == null ? new ArrayList<>() : notes;
            notes.add(new Note(instructions.size(), Phrase.of(event, first, second)));
        }
    }

    /** What the step noted after this many accesses, and before the next. */
    public List<Phrase> notesAfter(int accesses) {
        return notes == null
                ? List.of()
                : notes.stream()
                        .filter(note -> note.accessesBefore() == accesses)
                        .map(Note::words)
                        .toList();
    }

    /** Takes a step of a thread that is in the state to start from. */
    public Execution of(ProgramThread thread, WordMemory words, int choice) {
        words.use(this);
        Watchdog.beat();
        try {
            thread.step(choice);
            end = LocalState.of(thread);
        } catch (Abandon abandoned) {
            return this;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            exception = thrown;
        }
        return this;
    }

    @Override
    public long perform(Instruction instruction) {
        int index = instructions.size();
        instructions.add(instruction);
        long result;
        if (index < given.length) {
            result = given[index];
        } else if (oracle != null && oracle.answers(instruction)) {
            result = oracle.result(instruction);
            if (sources != null) {
                sources.add(Sources.ofAccess());
            }
        } else {
            source = located ? Sources.ofAccess() : "";
            throw new Abandon();
        }
        if (index == results.length) {
            results = Arrays.copyOf(results, 2 * index + 8);
        }
        results[index] = result;
        return result;
    }

    /** The accesses in order, with the one at which the step was abandoned. */
    public List<Instruction> instructions() {
        return instructions;
    }

    public long result(int index) {
        return results[index];
    }

    /** The results of all accesses that were carried out. */
    public long[] results() {
        return Arrays.copyOf(results, instructions.size() - (isAbandoned() ? 1 : 0));
    }

    /** The actor's state after the step, if that ended. */
    @Nullable
    public LocalState end() {
        return end;
    }

    /** What the step threw. */
    @Nullable
    public Failure failure() {
        return exception == null ? null : Failure.thrown(exception);
    }

    /** Whether it ran out of results. */
    public boolean isAbandoned() {
        return end == null && exception == null;
    }

    /** Where it was abandoned. */
    public String source() {
        return source;
    }

    /** The line of an access after the given ones. */
    public String source(int index) {
        return sources != null && index - given.length < sources.size() ? sources.get(index - given.length) : source;
    }

    /** Whether it made this access, and went on with this result. */
    public boolean had(int index, long result) {
        return index < instructions.size() - (isAbandoned() ? 1 : 0) && results[index] == result;
    }

    /** Carries the accesses out on a memory, from the one at {@code first} on. */
    public void applyTo(long[] memory, int first) {
        for (Instruction access : instructions.subList(first, instructions.size())) {
            memory[access.address()] = access.after(memory[access.address()]);
        }
    }

    /** Whether both made the same accesses and ended in the same way. */
    public boolean agreesWith(Execution other) {
        // The JIT may leave the message out of an exception that is thrown often.
        return instructions.equals(other.instructions)
                && Objects.equals(end, other.end)
                && (exception == null) == (other.exception == null);
    }

    /** How two runs that do not agree went apart, as the end of a sentence. */
    public static String difference(List<Instruction> first, List<Instruction> second) {
        int index = 0;
        while (index < first.size() && index < second.size() && first.get(index).equals(second.get(index))) {
            index++;
        }
        if (index == first.size() && index == second.size()) {
            return "ended a step in two different ways";
        }
        String once = index < first.size() ? first.get(index).toString() : "the end of the step";
        String then = index < second.size() ? second.get(index).toString() : "the end of the step";
        return once.equals(then)
                ? "made a " + once + " with two different values"
                : "went on once to " + once + " and once to " + then;
    }

    private static final class Abandon extends Error {
        private static final long serialVersionUID = 1;

        Abandon() {
            super(null, null, false, false);
        }
    }
}

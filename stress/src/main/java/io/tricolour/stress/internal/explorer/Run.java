package io.tricolour.stress.internal.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One execution of one step. The first accesses get the results that the caller gives; the later ones act on a private
 * copy of memory, as if the actor ran alone.
 */
final class Run implements WordMemory.Processor {
    private static final long[] NO_RESULTS = {};
    private static final int ACCESSES_OF_A_RUNAWAY = 100_000;
    private static final Abandon ABANDON = new Abandon();

    private final long[] given;
    private final long @Nullable [] memory;
    private final List<Instruction> instructions = new ArrayList<>();
    private long[] results = NO_RESULTS;
    private @Nullable Snapshot end;
    private @Nullable Failure failure;
    private String source = "";
    private boolean located;

    /** With no memory, the step is abandoned at the first access that has no given result. */
    Run(long[] given, long @Nullable [] memory) {
        this.given = given;
        this.memory = memory == null ? null : memory.clone();
    }

    /** Makes {@link #source} tell where the step is abandoned. */
    Run located() {
        located = true;
        return this;
    }

    /** Takes a step of a role that is in the state to start from. */
    Run of(Role role, WordMemory words, int choice) {
        words.use(this);
        try {
            role.step(choice);
            end = Snapshot.of(role);
        } catch (Abandon abandoned) {
            return this;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            failure = Failure.thrown(thrown);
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
        } else if (memory == null || index > given.length + ACCESSES_OF_A_RUNAWAY + 16 * memory.length) {
            source = located || memory != null ? Sources.ofAccess() : "";
            throw ABANDON;
        } else {
            long word = memory[instruction.address()];
            memory[instruction.address()] = instruction.after(word);
            result = instruction.result(word);
        }
        if (index == results.length) {
            results = Arrays.copyOf(results, 2 * index + 8);
        }
        results[index] = result;
        return result;
    }

    /** The accesses in order, with the one at which the step was abandoned. */
    List<Instruction> instructions() {
        return instructions;
    }

    long result(int index) {
        return results[index];
    }

    /** The results of all accesses that were carried out. */
    long[] results() {
        return Arrays.copyOf(results, instructions.size() - (isAbandoned() ? 1 : 0));
    }

    /** The actor's state after the step, if that ended. */
    @Nullable
    Snapshot end() {
        return end;
    }

    /** What the step threw. */
    @Nullable
    Failure failure() {
        return failure;
    }

    /** Whether it ran out of results or, on a memory, would never end. */
    boolean isAbandoned() {
        return end == null && failure == null;
    }

    /** Where it was abandoned. */
    String source() {
        return source;
    }

    /** Whether both made the same accesses and ended in the same way. */
    boolean agreesWith(Run other) {
        // The JIT may leave the message out of an exception that is thrown often.
        return instructions.equals(other.instructions)
                && Objects.equals(end, other.end)
                && (failure == null) == (other.failure == null);
    }

    /** How two runs that do not agree went apart, as the end of a sentence. */
    static String difference(List<Instruction> first, List<Instruction> second) {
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

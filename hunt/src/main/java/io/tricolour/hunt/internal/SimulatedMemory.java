package io.tricolour.hunt.internal;

import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.memory.RequestWords;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out the accesses of a {@link Simulation}, and lets its schedule in before each. */
final class SimulatedMemory implements WordMemory.Processor {
    private static final int ACCESSES_OF_A_RUNAWAY = 100_000;
    // A thread is more often caught out just before it writes.
    private static final int WEIGHT_OF_A_WRITE = 3;
    private static final int INTERRUPTIBLE_WORDS_OF_A_FILL = 3;
    private static final int NOBODY = -1;

    private final Simulation simulation;
    private final long[] words;
    private final int collectorWords;
    private final @Nullable Recording recording;
    private final boolean recordsMoves;
    private final @Nullable LateStore late;
    private final long runaway;
    private Schedule schedule = Schedule.UNINTERRUPTED;
    private int untilInterruption;
    private int actor = NOBODY;
    private int depth;
    private int accessesOfStep;

    private long accesses;
    private long accessesAtSwitch;
    private int movesAtSwitch;
    private int lowestAddress;

    SimulatedMemory(Simulation simulation, Round round, long[] words, @Nullable Recording recording) {
        this.simulation = simulation;
        this.words = words;
        this.collectorWords = words.length - RequestWords.words(round.threads());
        this.recording = recording;
        this.recordsMoves = recording != null && recording.hasMoves();
        this.late = round.memory() == MemoryModel.ARM ? new LateStore() : null;
        this.runaway = ACCESSES_OF_A_RUNAWAY + 16L * words.length;
    }

    /** Returns the one that it followed until now. */
    Schedule follow(Schedule next) {
        Schedule previous = schedule;
        schedule = next;
        untilInterruption = 0;
        return previous;
    }

    /** The step that has just ended read nothing below this address. */
    int lowestAddress() {
        return lowestAddress;
    }

    long accesses() {
        return accesses;
    }

    Step step(int stepper, ProgramThread thread, int choice, Turn.Kind kind, @Nullable Statement statement) {
        if (recording != null) {
            recording.add(new Turn(
                    kind, stepper, depth, accessesOfStep, statement == null ? "" : Recording.textOf(statement)));
            recording.add(stepper, Move.Type.BEGIN, choice);
        }
        int interrupted = actor;
        int itsAccesses = accessesOfStep;
        switchTo(stepper, 0);
        lowestAddress = Integer.MAX_VALUE;
        depth++;
        Step step = thread.step(choice);
        depth--;
        switchTo(interrupted, itsAccesses);
        return step;
    }

    /** A look that is no part of the run. */
    boolean isAsked(MutatorThread thread) {
        int interrupted = actor;
        actor = NOBODY;
        boolean asked = thread.isAsked();
        actor = interrupted;
        return asked;
    }

    void nextStage() {
        if (late != null) {
            late.end();
        }
        if (recording != null) {
            recording.add(0, Move.Type.NEXT_STAGE, 0);
        }
    }

    @Override
    public long perform(Instruction instruction) {
        if (actor == NOBODY) {
            return instruction.result(words[instruction.address()]);
        }
        beforeAccess(instruction.kind() == Instruction.Opcode.LOAD ? 1 : WEIGHT_OF_A_WRITE);
        int address = instruction.address();
        lowestAddress = Math.min(lowestAddress, address);
        if (recordsMoves || late != null) {
            return performSlowPath(instruction);
        }
        long before = words[address];
        write(address, instruction.after(before));
        accessesOfStep++;
        return instruction.result(before);
    }

    /** Most accesses are loads that nothing records and no late store concerns. */
    @Override
    public long load(AccessMode mode, String method, int address, long mask) {
        if (actor == NOBODY) {
            return words[address] & mask;
        }
        beforeAccess(1);
        lowestAddress = Math.min(lowestAddress, address);
        if (recordsMoves || (late != null && late.address() == address)) {
            return performSlowPath(new Instruction(Instruction.Opcode.LOAD, mode, method, address, mask, 0));
        }
        if (late != null) {
            late.note(actor, mode, address);
        }
        accessesOfStep++;
        return words[address] & mask;
    }

    @Override
    public void store(AccessMode mode, String method, int address, long value) {
        if (actor == NOBODY) {
            return;
        }
        beforeAccess(WEIGHT_OF_A_WRITE);
        if (late != null || recordsMoves) {
            performSlowPath(new Instruction(Instruction.Opcode.STORE, mode, method, address, value, 0));
        } else {
            write(address, value);
            accessesOfStep++;
        }
    }

    private long performSlowPath(Instruction instruction) {
        long result = late == null || instruction.address() >= collectorWords
                ? onMemory(instruction, instruction.action(), instruction.after(words[instruction.address()]))
                : withLateStore(instruction, late);
        accessesOfStep++;
        return result;
    }

    private void beforeAccess(int weight) {
        untilInterruption -= weight;
        if (untilInterruption < 0) {
            interruptSlowPath();
        }
        if (++accesses - accessesAtSwitch > runaway) {
            runawaySlowPath();
        }
    }

    private void interruptSlowPath() {
        untilInterruption = schedule.interrupt(actor, accessesOfStep);
        lowestAddress = 0;
    }

    private void runawaySlowPath() {
        if (recording != null) {
            recording.forgetMovesFrom(movesAtSwitch);
        }
        simulation.runaway();
    }

    /** A long fill would use up every interruption, and most of the time. */
    @Override
    public void fill(String method, int from, int count, long value) {
        int first = from + Math.min(count, INTERRUPTIBLE_WORDS_OF_A_FILL);
        WordMemory.Processor.super.fill(method, from, first - from, value);
        if (first < from + count) {
            simulation.beforeFill(first, from + count - first);
            Arrays.fill(words, first, from + count, value);
            if (late != null && late.address() >= first && late.address() < from + count) {
                late.note(actor, AccessMode.PLAIN_STORE, late.address());
            }
            for (int address = first; recordsMoves && address < from + count; address++) {
                Objects.requireNonNull(recording).add(actor, Move.Type.WRITE, address);
            }
        }
    }

    private long withLateStore(Instruction instruction, LateStore store) {
        int address = instruction.address();
        AccessMode mode = instruction.modeOn(words[address]);
        if (store.mayBeStale(actor, instruction) && schedule.overtakes()) {
            record(Turn.Kind.STALE);
            record(Move.Type.STALE, address);
            return instruction.result(store.old());
        }
        if (store.maySlipUnder(actor, instruction) && schedule.overtakes()) {
            record(Turn.Kind.STALE);
            record(Move.Type.SLIP, address);
            store.slipUnder(instruction.operand());
            return 0;
        }
        long old = words[address];
        long value = instruction.after(old);
        if (value == old || !schedule.delays(actor, simulation.isSlot(address))) {
            store.note(actor, mode, address);
            return onMemory(instruction, instruction.action(), value);
        }
        record(Turn.Kind.LATE);
        store.begin(actor, mode, address, old);
        simulation.delayed(actor, address);
        return onMemory(instruction, Move.Type.LATE, value);
    }

    private long onMemory(Instruction instruction, Move.Type type, long value) {
        int address = instruction.address();
        long before = words[address];
        record(type, address);
        write(address, value);
        return instruction.result(before);
    }

    private void write(int address, long value) {
        if (words[address] != value) {
            simulation.beforeWrite(address, words[address], value);
            words[address] = value;
        }
    }

    private void switchTo(int next, int itsAccesses) {
        actor = next;
        accessesOfStep = itsAccesses;
        accessesAtSwitch = accesses;
        movesAtSwitch = recordsMoves ? Objects.requireNonNull(recording).moves().size() : 0;
    }

    private void record(Turn.Kind kind) {
        if (recording != null) {
            recording.add(new Turn(kind, actor, depth, accessesOfStep, ""));
        }
    }

    private void record(Move.Type type, int address) {
        if (recordsMoves) {
            Objects.requireNonNull(recording).add(actor, type, address);
        }
    }
}

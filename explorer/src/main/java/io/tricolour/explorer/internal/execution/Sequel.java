package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.driver.Actors;
import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.program.CollectorThread;
import io.tricolour.explorer.internal.program.ExtraThread;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.Arrays;
import java.util.List;

/** A copy of a run that goes on in whole steps, to see what would come of a state. It is no part of any schedule. */
final class Sequel implements Actors, Host, WordMemory.Processor {
    private static final int ACCESSES_OF_A_RUNAWAY = 100_000;

    private final long[] words;
    private final Machine machine;
    private final ProgramThread[] threads;
    private long accessesLeft;
    private boolean cycleEnded;
    private long cycles;
    private boolean woken;

    Sequel(Subject subject) {
        WordMemory memory = subject.newMemory();
        this.words = subject.initialMemory();
        this.machine = Machine.on(subject.spec(), memory);
        this.threads = new ProgramThread[subject.actors()];
        memory.use(this);
        Arrays.setAll(threads, actor -> subject.newThread(actor, machine, memory, this));
    }

    /** Goes on from this state. */
    void from(long[] memory, List<LocalState> states) {
        System.arraycopy(memory, 0, words, 0, words.length);
        for (int actor = 0; actor < threads.length; actor++) {
            states.get(actor).restore(threads[actor]);
        }
    }

    Machine machine() {
        return machine;
    }

    MutatorThread mutator(int actor) {
        return (MutatorThread) threads[actor];
    }

    /** The worker that runs the cycles. */
    CollectorThread collector(int actor) {
        return (CollectorThread) threads[actor];
    }

    /** Gives each extra worker a step. */
    void stepExtraWorkers() {
        for (int actor = threads.length - 1; threads[actor] instanceof ExtraThread extra; actor--) {
            extra.step(0);
        }
    }

    /** Call it before a step that is not taken by {@link #step}. */
    void beginStep() {
        Watchdog.beat();
        accessesLeft = ACCESSES_OF_A_RUNAWAY + 16L * words.length;
        cycleEnded = false;
    }

    @Override
    public Step step(int actor, boolean poll) {
        beginStep();
        return threads[actor].step(0);
    }

    /** The number of cycles that have ended. */
    @Override
    public long progress() {
        return cycles;
    }

    /** Both a collector and its driver may say so. */
    @Override
    public void cycleEnded() {
        cycles += cycleEnded ? 0 : 1;
        cycleEnded = true;
        woken = false;
    }

    @Override
    public void requestCycle() {
        woken = true;
    }

    @Override
    public void inviteWorker() {
        woken = true;
    }

    /** Whether the collector has a thread, and has woken it since the last cycle ended or this was last asked. */
    boolean takeWakeUp() {
        boolean taken = woken && machine.collector().hasThread();
        woken = false;
        return taken;
    }

    @Override
    public int count() {
        return threads.length;
    }

    @Override
    public Status status(int actor) {
        return threads[actor].status();
    }

    @Override
    public boolean canMove(int actor) {
        return threads[actor].choices() > 0;
    }

    /** Its users stop before any mutator is free to poll. */
    @Override
    public boolean isAsked(int actor) {
        return false;
    }

    @Override
    public long[] words() {
        return words;
    }

    @Override
    public void keepState(SavedState state) {
        Arrays.stream(threads).forEach(thread -> thread.keepState(state));
    }

    @Override
    public long perform(Instruction instruction) {
        long word = load(instruction.mode(), "", instruction.address(), -1);
        words[instruction.address()] = instruction.after(word);
        return instruction.result(word);
    }

    @Override
    public long load(AccessMode mode, String method, int address, long mask) {
        if (--accessesLeft < 0) {
            throw new IllegalStateException("a step that runs alone never ends");
        }
        return words[address] & mask;
    }

    @Override
    public void store(AccessMode mode, String method, int address, long value) {
        load(mode, method, address, 0);
        words[address] = value;
    }
}

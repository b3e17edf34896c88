package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.stress.internal.scenario.Block;
import io.tricolour.stress.internal.scenario.Interpreter;
import java.util.Arrays;

/** One thread of a scenario. It is its own host, to hear what the collector has to say of each step. */
final class ThreadPlayer implements Player, Host {
    private final Operations operations;
    private final Interpreter interpreter;
    private final long[] counts;
    private boolean stopped;

    ThreadPlayer(Machine machine, int id, Block block) {
        this.counts = new long[machine.layout().counters().size()];
        this.operations = machine.newMutator(id, this);
        this.interpreter = new Interpreter(block, operations);
    }

    Interpreter interpreter() {
        return interpreter;
    }

    boolean isAsked() {
        return operations.context().isRequested();
    }

    /** Another block for the same mutator, to run while this thread is not attached. */
    Interpreter lendTo(Block block) {
        return new Interpreter(block, operations);
    }

    @Override
    public Step advance(boolean polls) {
        stopped = false;
        Arrays.fill(counts, 0);
        return polls ? interpreter.advance() : interpreter.step();
    }

    @Override
    public boolean isDone() {
        return interpreter.isDone();
    }

    @Override
    public boolean mayWait() {
        return stopped || interpreter.isStalled();
    }

    @Override
    public void blame(PauseKind kind) {
        stopped |= kind == PauseKind.FLIP || kind == PauseKind.COLLECTION;
    }

    @Override
    public void count(int counter, long amount) {
        counts[counter] += amount;
    }

    /** What the last {@link #advance} added to a counter. */
    long counted(int counter) {
        return counts[counter];
    }

    @Override
    public void keepState(SavedState state) {
        interpreter.keepState(state);
    }
}

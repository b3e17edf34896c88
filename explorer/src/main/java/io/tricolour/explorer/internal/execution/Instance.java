package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Host;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.Subject;
import org.jspecify.annotations.Nullable;

/** One instance of a collector with its actors, whose steps can be run from any saved state. */
public final class Instance implements Host {
    private final Subject subject;
    private final WordMemory memory;
    private final Machine machine;
    private final @Nullable ProgramThread[] threads;
    private boolean cycleEnded;
    private @Nullable Execution running;

    public Instance(Subject subject) {
        this.subject = subject;
        this.memory = subject.newMemory();
        this.machine = Machine.on(subject.spec(), memory);
        this.threads = new ProgramThread[subject.actors()];
    }

    /** An actor, as its last step left it. */
    public ProgramThread thread(int actor) {
        ProgramThread thread = threads[actor];
        if (thread == null) {
            thread = subject.newThread(actor, machine, memory, this);
            threads[actor] = thread;
        }
        return thread;
    }

    /** An actor, put back in a saved state. */
    public ProgramThread thread(int actor, LocalState state) {
        ProgramThread thread = thread(actor);
        state.restore(thread);
        return thread;
    }

    public Execution step(int actor, LocalState from, int choice, Execution run) {
        thread(actor, from);
        return step(actor, choice, run);
    }

    /** Takes an actor on from where its last step left it. */
    public Execution step(int actor, int choice, Execution run) {
        cycleEnded = false;
        running = run;
        return run.of(thread(actor), memory, choice);
    }

    @Override
    public void note(String event, long first, long second) {
        if (running != null) {
            running.note(event, first, second);
        }
    }

    @Override
    public void cycleEnded() {
        cycleEnded = true;
    }

    /** Whether the last step ended a cycle. */
    public boolean hasEndedCycle() {
        return cycleEnded;
    }
}

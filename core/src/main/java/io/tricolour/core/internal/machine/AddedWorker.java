package io.tricolour.core.internal.machine;

import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.WakeUp;
import io.tricolour.core.spi.Worker;
import java.util.function.Function;

/**
 * An {@link ExtraWorker} of one machine, with its sleep. A pending wake-up is a word of the machine's memory, so all
 * drivers run the same protocol and the checkers see it as they see any other.
 */
public final class AddedWorker implements WakeUp {
    private final String name;
    private final Function<Host, ExtraWorker> actor;
    private final Memory memory;
    private final int word;
    private volatile Runnable unpark = () -> {};

    AddedWorker(String name, Function<Host, ExtraWorker> actor, Memory memory, int word) {
        this.name = name;
        this.actor = actor;
        this.memory = memory;
        this.word = word;
    }

    public String name() {
        return name;
    }

    /** For a driver whose thread parks while the worker sleeps. */
    public void onWakeUp(Runnable action) {
        unpark = action;
    }

    @Override
    public void wake(Host caller) {
        // A load that found the word set would not order the caller's earlier stores before the worker's step.
        if (memory.getAndSet(word, 1) == 0) {
            caller.beginPause(PauseKind.HANDSHAKE);
            unpark.run();
            caller.endPause();
        }
    }

    public Sleeper newActor(Host host) {
        return new Sleeper(actor.apply(host));
    }

    /** May be stepped at any time. While it sleeps, a step only looks for a wake-up. */
    public final class Sleeper implements Worker {
        private final ExtraWorker worker;
        private boolean awake;

        private Sleeper(ExtraWorker worker) {
            this.worker = worker;
        }

        @Override
        public Step step(int budget) {
            if (!awake && (!isWoken() || memory.getAndSet(word, 0) == 0)) {
                return Step.WAITING;
            }
            Step step = worker.step(budget);
            if (step == Step.CYCLE_DONE) {
                throw new IllegalStateException("the extra worker '" + name + "' returned CYCLE_DONE");
            }
            awake = step == Step.WORKED || !worker.maySleep();
            return step;
        }

        /** Whether a wake-up is pending. A thread asks last before it parks, as any other wait may use up an unpark. */
        public boolean isWoken() {
            return memory.loadPlain(word) != 0;
        }

        public boolean isAwake() {
            return awake;
        }

        @Override
        public void keepState(SavedState state) {
            awake = state.keep(awake);
            worker.keepState(state);
        }
    }
}

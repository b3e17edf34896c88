package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.driver.Lifecycle;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.Set;

/** One mutator, alone with the workers, that empties the heap of a run that has ended and sees how much it holds. */
final class Filler {
    private static final int BUDGET = 4096;
    private static final int FEWEST_TRIES = 1000;
    private static final int NEWBORN = 0;
    private static final int LIST = 1;
    private static final int STEPS_FOR_ANY_HEAP = 100_000;
    private static final int STEPS_FOR_A_WORD = 16;

    private final Sequel run;
    private final Operations heap;
    private final Lifecycle life;
    private final Worker worker;
    private final int patience;
    private long stepsLeft;

    Filler(Sequel run, int mutator, int firstWorker) {
        this.run = run;
        this.heap = run.mutator(mutator).operations();
        this.life = run.mutator(mutator).life();
        this.worker = run.collector(firstWorker).worker();
        this.patience = run.machine().collector().cyclesBeforeExhaustion();
    }

    /** Drops every root, through the barriers, and runs so many cycles. */
    void empty(int cycles) {
        attach();
        for (int global = 0; global < run.machine().spec().globals(); global++) {
            poll();
            heap.storeGlobal(global, Mutator.NULL);
        }
        life.detach();
        for (int cycle = 0; cycle < cycles; cycle++) {
            runCycle();
        }
    }

    /** How many objects of this size the heap takes, in a list that keeps them all. */
    long fill(int words) {
        attach();
        long objects = build(words);
        run.beginStep();
        Verifier verifier = new Verifier(run.machine(), Set.of());
        // Room that is handed out twice takes a part of the list with it.
        verifier.check();
        if (verifier.reachedWords() != objects * words) {
            throw new IllegalStateException("some of the new objects are lost");
        }
        life.detach();
        return objects;
    }

    /** Asks for one object, which need not fit. */
    void askFor(int words) {
        attach();
        allocate(words);
        life.detach();
    }

    /** Whether an object goes as soon as it is dropped, with no cycle. For a new heap. */
    boolean freesAtOnce() {
        attach();
        boolean made = heap.tryAllocate(NEWBORN, 0, 0);
        poll();
        heap.move(NEWBORN, Mutator.NULL);
        return made && new Verifier(run.machine(), Set.of()).census().heldObjects() == 0;
    }

    /** Makes so many objects and keeps every other one. Then asks for each size between the whole heap and theirs. */
    void askAmongFragments(int words, long objects) {
        attach();
        for (long made = 0; made < objects && allocate(words); made++) {
            poll();
            if (made % 2 == 0) {
                keep();
            }
        }
        heap.move(NEWBORN, Mutator.NULL);
        for (int wanted = run.machine().spec().heapWords(); wanted > words; wanted = wanted * 3 / 4) {
            allocate(wanted);
            poll();
            heap.move(NEWBORN, Mutator.NULL);
        }
        life.detach();
    }

    private void keep() {
        heap.store(NEWBORN, 0, LIST);
        heap.move(LIST, NEWBORN);
    }

    private long build(int words) {
        long objects = 0;
        for (; allocate(words); objects++) {
            poll();
            keep();
            if (objects > run.words().length) {
                throw new IllegalStateException("the heap takes more objects than it has words");
            }
        }
        return objects;
    }

    /** Fills the heap with garbage, and says whether room then comes only with cycles that nobody has asked for. */
    boolean starvesAmongGarbage(int words) {
        attach();
        build(words);
        poll();
        heap.move(LIST, Mutator.NULL);
        heap.move(NEWBORN, Mutator.NULL);
        boolean starves = !allocate(words);
        life.detach();
        if (starves) {
            empty(patience);
            attach();
            starves = tryAllocate(words);
            life.detach();
        }
        return starves;
    }

    /** Stalls as on a real heap, whose worker runs only when it is woken, but waits for one more cycle. */
    private boolean allocate(int words) {
        long giveUpAt = run.progress() + patience + 1;
        for (long triesLeft = FEWEST_TRIES + (long) STEPS_FOR_A_WORD * run.words().length;
                !tryAllocate(words);
                triesLeft--) {
            allowSteps();
            if (run.progress() >= giveUpAt || triesLeft == 0) {
                return false;
            }
            life.stall(words, false);
            getReady();
            if (run.takeWakeUp()) {
                life.park();
                runCycle();
                getReady();
            }
        }
        return true;
    }

    private boolean tryAllocate(int words) {
        poll();
        return heap.tryAllocate(NEWBORN, 1, words - 2);
    }

    private void attach() {
        allowSteps();
        life.start();
        getReady();
    }

    private void poll() {
        allowSteps();
        run.beginStep();
        life.poll();
        getReady();
    }

    private void getReady() {
        while (!life.isReady()) {
            beginStep();
            boolean reclaims = life.next() == StepKind.RECLAIM;
            if (life.resume() == Step.WAITING && !reclaims) {
                stepWorkers();
            }
        }
    }

    private void runCycle() {
        allowSteps();
        do {
            beginStep();
        } while (stepWorkers() != Step.CYCLE_DONE);
    }

    private Step stepWorkers() {
        run.stepExtraWorkers();
        return worker.step(BUDGET);
    }

    private void allowSteps() {
        stepsLeft = STEPS_FOR_ANY_HEAP + (long) STEPS_FOR_A_WORD * run.words().length;
    }

    private void beginStep() {
        if (--stepsLeft < 0) {
            throw new IllegalStateException("nothing gets on");
        }
        run.beginStep();
    }
}

package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.runtime.StepGuard;
import io.tricolour.core.internal.runtime.ThreadlessHeap;
import io.tricolour.support.internal.results.NoVerdictException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jetbrains.lincheck.util.AnalysisSectionsKt;
import org.jspecify.annotations.Nullable;

/**
 * For Lincheck's model checker. A thread that has to wait takes the steps of the others, so a handshake costs none of the
 * few switches that Lincheck has to spend. Of the heap it sees only the locks and the accesses to memory.
 */
public final class SteppedApiHarness extends ApiHarness implements StepGuard {
    private static final int MOST_STEPS = 20_000;

    // Made only once Lincheck has looked at the harness, or it would instrument the collector.
    private @Nullable ThreadlessHeap heap;
    private @Nullable Watch watch;
    private boolean racing;
    private int stepsTaken;

    @Override
    public void open(int steps) {
        setUp(steps);
    }

    @Unseen
    private void setUp(int steps) {
        HeapSpec spec = subject(HeapSpec.class);
        watch = new Watch(Machine.plan(spec).layout());
        heap = new ThreadlessHeap(spec, watch::over, 1, this);
        fillPlaces();
        collect(steps);
        watch().start(this, heap().newVerifier()::requireSound);
        racing = true;
    }

    @Override
    public void collect(int steps) {
        for (int step = 0; step < steps; step++) {
            stepCollector();
        }
    }

    @Unseen
    private void stepCollector() {
        orAbort(heap()::step);
    }

    @Override
    public void settle() {
        finishCycle();
    }

    @Unseen
    private void finishCycle() {
        racing = false;
        watch().stop();
        orAbort(heap()::census);
    }

    @Override
    public <T> T take(Object lock, StepKind kind, Supplier<T> step) {
        if (!racing) {
            return takeUnseen(step);
        }
        return AnalysisSectionsKt.runOutsideIgnoredSection(() -> {
            synchronized (lock) {
                return takeUnseen(step);
            }
        });
    }

    @Unseen
    private <T> T takeUnseen(Supplier<T> step) {
        if (++stepsTaken > MOST_STEPS) {
            throw new NoVerdictException("the threads and their cycle have not ended after " + MOST_STEPS + " steps");
        }
        watch().stepBegins();
        return step.get();
    }

    @Override
    long read(String word, int address) {
        return watch().peek(address);
    }

    @Override
    ThreadlessHeap heap() {
        return Objects.requireNonNull(heap);
    }

    private Watch watch() {
        return Objects.requireNonNull(watch);
    }
}

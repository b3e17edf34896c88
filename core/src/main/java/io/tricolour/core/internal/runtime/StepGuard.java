package io.tricolour.core.internal.runtime;

import io.tricolour.core.internal.driver.StepKind;
import java.util.function.Supplier;

/** What each step of a {@link ThreadlessHeap} passes through. A checker may watch the steps here. */
public interface StepGuard {
    StepGuard LOCKING = new StepGuard() {};

    /** Takes a step, which must not overlap with another that is taken under the same lock. */
    default <T> T take(Object lock, StepKind kind, Supplier<T> step) {
        synchronized (lock) {
            return step.get();
        }
    }
}

package io.tricolour.core.spi;

/** Wakes one {@link ExtraWorker}. The checkers keep it in their state, and so find a wake-up that is missing. */
public interface WakeUp {
    /**
     * Makes sure that the worker begins a step after this call, even if it is just going to sleep. That step sees all that
     * the caller has written. Any actor may call it, with its own host. It is wait-free, but may cost a system call.
     */
    void wake(Host caller);
}

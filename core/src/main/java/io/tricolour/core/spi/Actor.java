package io.tricolour.core.spi;

/**
 * One thread's share of a collector. It moves in steps: calls that do a bounded amount of work and depend only on its
 * saved state and on what they read from {@link Memory}. No clock, no randomness, no counter that grows for ever.
 *
 * <p>The explorer abandons a step at any memory access by throwing, restores the state and runs the step again. So a
 * step catches nothing, and resets its scratch fields before it uses them.
 */
public interface Actor {
    /**
     * Passes every field that lasts from one step to the next through {@code state}, always in the same order, as in
     * {@code cursor = state.keep(cursor)}. Fields that are dead should be zero, or equal states will differ. Called
     * between steps, by the checkers only.
     */
    void keepState(SavedState state);
}

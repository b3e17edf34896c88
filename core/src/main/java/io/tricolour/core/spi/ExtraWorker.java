package io.tricolour.core.spi;

/**
 * A worker beside the one that runs cycles, from {@link Environment#addWorker}: a second marker, say, or one that refines
 * cards. It has a thread of its own, on which it sleeps until it is {@linkplain WakeUp woken}, in a cycle or between two.
 */
public interface ExtraWorker extends Actor {
    /**
     * Does about {@code budget} words of work. Never waits, and never ends a cycle. After {@link Step#WAITING} the worker
     * goes back to sleep, if it {@link #maySleep}.
     */
    Step step(int budget);

    /**
     * False while it waits for what nobody will wake it for, such as the answers to its handshake or work to steal. The
     * answer depends on its saved state alone. A checker's run ends only when every extra worker sleeps.
     */
    default boolean maySleep() {
        return true;
    }
}

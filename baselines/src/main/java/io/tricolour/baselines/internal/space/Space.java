package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Host;

/** Where mutators get words. Any thread may call, and no call waits. */
public interface Space {
    /** Takes from {@code least} to {@code most} words, not zeroed, and returns their {@link Span}. */
    long take(int least, int most, Host host);

    /** Takes back the unspent end of a buffer, if that is easy, and says whether it did. */
    default boolean giveBack(int start, int end) {
        return false;
    }

    /** Whether {@link #take} would succeed. Only while the world is stopped. */
    boolean hasRoom(int words);
}

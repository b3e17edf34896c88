package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Host;

/** A policy for free chunks: how they are kept, and which one meets a request. One thread at a time may call. */
public interface FreeStore {
    /** A smaller remainder stays a {@link Gap} until a sweep merges it with a neighbour. */
    int SMALLEST_CHUNK = 2;

    /** Forgets every chunk. */
    void clear();

    /**
     * Adds a chunk of at least {@link #SMALLEST_CHUNK} words, and returns about how many words it read and wrote. A sweep
     * adds them in the order of their addresses.
     */
    int add(int start, int words);

    /** Takes from {@code least} to {@code most} words and returns their {@link Span}. */
    long take(int least, int most, Host host);

    boolean hasRoom(int words);

    /** Whether dead objects are to come back one by one, to be used again at their own size, and not in merged runs. */
    default boolean defersMerging() {
        return false;
    }
}

package io.tricolour.cli.internal.common;

import java.util.function.DoubleSupplier;

/** How far a long job is. Any thread may call. The default methods show nothing. */
public interface Progress extends AutoCloseable {
    /** A total of 0 or less is unknown. */
    default void update(long done, long total) {}

    /** Polls the fraction done, from 0 to 1, on another thread. */
    default void follow(DoubleSupplier fraction) {}

    /** A few words beside the bar. */
    default void note(String text) {}

    /** Erases the bar. */
    @Override
    default void close() {}
}

package io.tricolour.explorer.internal.memory;

/**
 * One access to one word. A bulk operation is a row of these, lowest word first.
 *
 * @param mode that of a volatile load for a compare-and-set that failed
 * @param method the name of the method of {@code Memory}
 * @param before what the word held, as the actor sees it
 * @param after what it holds afterwards
 * @param source the collector's line, such as {@code Barrier.shade(Barrier.java:42)}
 */
public record Access(AccessMode mode, String method, int address, long before, long after, String source) {}

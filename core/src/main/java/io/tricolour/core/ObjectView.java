package io.tricolour.core;

/** One object of a {@link Heap#census}, valid only during the call that receives it. */
public interface ObjectView {
    /** The index of its header word in memory. */
    int address();

    /** The number of its reference fields. */
    int fields();

    /** The number of its data words. */
    int dataWords();

    /** One of its data words. */
    long data(int index);
}

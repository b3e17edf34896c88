package io.tricolour.core.spi;

import java.util.function.IntConsumer;

/**
 * A collector's account of its heap, worked out from {@link Memory} alone, which it only reads. The explorer asks
 * between any two memory accesses, while nobody moves. {@link #phase}, {@link #usedWords} and {@link #colourAt} are also
 * asked while everybody does: they may then be a little off, but must not fail or allocate.
 */
public interface Inspector {
    /** A word for what the collector is doing; {@code idle} between cycles. */
    String phase();

    /** A word for what the current handshake or stop asks, by which stories name it. By default, the phase. */
    default String request() {
        return phase();
    }

    /** The words that are not free for allocation: objects, live or dead, and allocation buffers. */
    long usedWords();

    /** What an object of this size takes of {@link #usedWords}, with its rounding. For telling why a heap is full. */
    default long wordsTakenBy(int objectWords) {
        return objectWords;
    }

    /** The words that are not in use and yet not for allocation, such as a copy reserve. For the same purpose. */
    default long reservedWords() {
        return 0;
    }

    /** Roughly, the colour of the heap at this address, which may be inside an object or free. */
    Colour colourAt(int address);

    /** Whether an object that has not been freed starts at this address, which is somewhere in the heap. */
    boolean isAllocated(int object);

    /** Visits each object that has not been freed. Asked only while idle, with every actor between steps. */
    void forEachObject(IntConsumer visitor);

    /**
     * The object that a word in a field, a global or a weak reference means now, or 0 for null. Override it if such a word
     * is more than an address: the checkers decode in no other way. Look through any forwarding, since the address in a
     * stale word may be another object's by now. The word 0 is always null, and root slots hold plain addresses.
     */
    default int referent(long word) {
        return (int) word;
    }

    /**
     * How a story shows this value of the word at this address, such as {@code dirty} for a card; empty for the usual way.
     * {@code "@" + object} becomes the object's name. For an encoded reference, say only what its other bits mean.
     */
    default String show(int address, long value) {
        return "";
    }

    /** False while the world is stopped and the collector is rearranging it, when no invariant applies. */
    default boolean isConsistent() {
        return true;
    }

    /** Whether {@code no-black-to-white} applies now. */
    default boolean isMarking() {
        return false;
    }

    /** The colour of an allocated object. */
    default Colour colour(int object) {
        return Colour.WHITE;
    }

    /** Whether the collector has decided to free this allocated object, which is then as good as lost. */
    default boolean isCondemned(int object) {
        return false;
    }

    /**
     * Whether the weak references to this object count as cleared, although their words may still name it. For a
     * collector that decides at one instant and writes afterwards. Asked only in a heap that has weak references.
     */
    default boolean isGivenUp(int object) {
        return false;
    }

    /** Whether the field at this address is excused from {@code no-black-to-white}, as its shade is still to come. */
    default boolean isShadePending(int address) {
        return false;
    }

    /**
     * Where an allocated object has been copied to; itself, or 0, if it has not. This is for a collector whose old copy
     * keeps its header and stays allocated while anything refers to it, as behind a Brooks pointer. The checkers then
     * follow the copy's fields and not the old ones, and {@code one-copy} forbids changing the answer to another copy.
     * A header that is {@linkplain Header#forwardedTo replaced} is understood without this.
     */
    default int movedTo(int object) {
        return object;
    }

    /** Whether this reference points into the space that is being evacuated. Only there may a header be forwarded. */
    default boolean isInFromSpace(int reference) {
        return false;
    }
}

package io.tricolour.core.spi;

/**
 * Where the roots are in {@link Memory}. A mutator's slots are its own while it runs; others may read them, and while
 * the world is stopped write them. The slots of a mutator that is not attached are null.
 *
 * @param firstGlobal the address of global 0; the others follow it
 * @param globals the number of globals
 * @param firstSlot the address of mutator 0's slot 0
 * @param slots the number of slots of each mutator
 * @param stride the distance from one mutator's slots to the next one's
 * @param mutators how many mutators may be attached at once
 */
public record Roots(int firstGlobal, int globals, int firstSlot, int slots, int stride, int mutators) {
    /** The address of a global. */
    public int global(int index) {
        return firstGlobal + index;
    }

    /** The address of a mutator's slot. */
    public int slot(int mutator, int index) {
        return firstSlot + mutator * stride + index;
    }
}

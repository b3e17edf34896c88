package io.tricolour.core.parts;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * Divides the heap into cards of equal size, and keeps the set of those that were written to. A barrier calls {@link
 * #dirty} after its store; a scanner calls {@link #takeDirty} before it reads the fields, with volatile loads. So each
 * side writes and then reads, and either the scan sees the store or the card is dirty again. Clean cards cost a scanner
 * nothing. Any thread may call any method; all are lock-free.
 */
public final class CardTable {
    /** What {@link #takeDirty} returns if it finds no card. */
    public static final int NONE = 0;

    private final Memory memory;
    private final int heapBase;
    private final int cardWords;
    private final IndexSet dirty;

    /** All cards are clean. The last one may reach beyond the heap. */
    public CardTable(Environment environment, int cardWords) {
        this.memory = environment.memory();
        this.heapBase = environment.heapBase();
        this.cardWords = cardWords;
        this.dirty = new IndexSet(environment, "dirty cards", (environment.heapWords() - 1) / cardWords + 1);
    }

    /** The size of a card. */
    public int cardWords() {
        return cardWords;
    }

    /** The number of the card that covers this address. */
    public int cardOf(int address) {
        return (address - heapBase) / cardWords;
    }

    /** Makes the card of a word that has just been written dirty, and says whether it was clean. */
    public boolean dirty(int address) {
        int card = cardOf(address);
        // Or this thread could find the card still dirty, and a scanner clean and scan it, before the store shows.
        memory.fence();
        if (dirty.contains(card)) {
            return false;
        }
        dirty.add(card);
        return true;
    }

    /** Cleans a dirty card and returns its first address, or {@link #NONE}. The caller must go on to scan it. */
    public int takeDirty() {
        int card = dirty.take();
        return card == IndexSet.NONE ? NONE : heapBase + card * cardWords;
    }

    /** Cleans the card of this address, whose writes no longer matter. */
    public void clean(int address) {
        dirty.remove(cardOf(address));
    }

    /** Whether {@link #takeDirty} might find a card. */
    public boolean hasDirty() {
        return !dirty.isEmpty();
    }
}

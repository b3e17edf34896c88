package io.tricolour.explorer.internal.storage;

/**
 * Keeps what a search has learnt from changing while several threads read it. Whatever would add to it asks here first.
 */
public final class Seal {
    /** The work needs something that has not been learnt yet. It has changed nothing, and can be done again later. */
    public static final class Unknown extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Unknown() {
            super(null, null, false, false);
        }
    }

    private boolean closed;

    /** Only while no other thread is at work. */
    public void setClosed(boolean on) {
        closed = on;
    }

    public void requireOpen() {
        if (closed) {
            throw new Unknown();
        }
    }

    /** The key's number, which it can get only while the seal is open. */
    public int number(Numbering numbering, long key) {
        int number = numberOrNone(numbering, key);
        if (number == Numbering.NONE) {
            throw new Unknown();
        }
        return number;
    }

    int numberOrNone(Numbering numbering, long key) {
        return closed ? numbering.find(key) : numbering.number(key);
    }
}

package io.tricolour.core.internal.verify;

import io.tricolour.core.spi.Roots;

/** What to call objects and roots in a message. */
public interface Names {
    String object(int address);

    String root(int address);

    /** A name for any word. */
    default String word(int address) {
        return "word " + address;
    }

    /** Addresses and numbers, for programs that have no names of their own. */
    static Names numbered(Roots roots) {
        return new Names() {
            @Override
            public String object(int address) {
                return "@" + address;
            }

            @Override
            public String root(int address) {
                int offset = address - roots.firstSlot();
                return offset < 0
                        ? "global " + (address - roots.firstGlobal())
                        : "slot " + offset % roots.stride() + " of mutator " + offset / roots.stride();
            }
        };
    }
}

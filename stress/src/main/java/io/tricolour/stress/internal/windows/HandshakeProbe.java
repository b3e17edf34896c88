package io.tricolour.stress.internal.windows;

import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.HandshakeMutator;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;

/** A mutator with no heap, for testing a handshake alone: it only remembers the last request that it heard. */
public final class HandshakeProbe extends HandshakeMutator {
    private int heard;

    public HandshakeProbe(Memory memory, Handshake handshake, int id) {
        super(memory, handshake, id);
    }

    public int heard() {
        return heard;
    }

    @Override
    protected void onRequest(int code) {
        heard = code;
    }

    @Override
    protected void onLeave() {}

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        return false;
    }

    @Override
    public Step reclaim(int words) {
        return Step.WAITING;
    }
}

package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Cuts {@link Operations#copy} into one step for each piece between two of its polls.
 *
 * <p>A Java method cannot be left and resumed, and a second copy loop would not be the code that runs. So each step runs
 * the whole method again, and only one piece of it reaches memory. The rest copies nothing, and reads what the first
 * piece read: an address that the method keeps across a poll is as stale here as on a real thread.
 */
final class PiecewiseCopy implements Actor {
    private final LongArrayList firstReads = new LongArrayList();
    private int piecesDone;

    private @Nullable Operations cut;
    private int piece;
    private int reads;
    private boolean hasCopied;

    /** The operations on which to perform the whole statement, before {@link #endPiece}. */
    Operations nextPiece(Operations whole) {
        piece = 0;
        reads = 0;
        hasCopied = false;
        if (cut == null) {
            cut = new Operations(whole, new OnePiece(whole.context())) {
                @Override
                protected void betweenOperations() {
                    piece += hasCopied ? 1 : 0;
                    hasCopied = false;
                }
            };
        }
        return cut;
    }

    /** Whether that was the last piece. */
    boolean endPiece() {
        boolean last = piece == piecesDone;
        piecesDone = last ? 0 : piecesDone + 1;
        firstReads.size(last ? 0 : firstReads.size());
        return last;
    }

    @Override
    public void keepState(SavedState state) {
        piecesDone = state.keep(piecesDone);
        firstReads.size(piecesDone == 0 ? 0 : state.keep(firstReads.size()));
        for (int i = 0; i < firstReads.size(); i++) {
            firstReads.set(i, state.keep(firstReads.getLong(i)));
        }
    }

    private boolean isLive() {
        return piece == piecesDone;
    }

    private long remember(long value) {
        if (piecesDone == 0) {
            firstReads.add(value);
            reads = firstReads.size();
        }
        return value;
    }

    /** Past the first piece only the two slots are read, for a copy that is not made: any object will do. */
    private long recall() {
        return firstReads.getLong(Math.min(reads++, firstReads.size() - 1));
    }

    private final class FirstReads extends ForwardingMemory {
        FirstReads(Memory target) {
            super(target);
        }

        @Override
        public long loadPlain(int address) {
            return isLive() ? remember(super.loadPlain(address)) : recall();
        }

        @Override
        public long loadBits(int address, long mask) {
            return isLive() ? remember(super.loadBits(address, mask)) : recall();
        }
    }

    private final class OnePiece extends MutatorContext {
        private final MutatorContext real;

        OnePiece(MutatorContext real) {
            super(new FirstReads(real.memory()));
            this.real = real;
        }

        @Override
        public void copy(int toHolder, int to, int fromHolder, int from, int count) {
            if (isLive()) {
                real.copy(toHolder, to, fromHolder, from, count);
            }
            hasCopied = true;
        }

        @Override
        public boolean sameObject(int first, int second) {
            return (isLive() ? remember(real.sameObject(first, second) ? 1 : 0) : recall()) != 0;
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            throw new UnsupportedOperationException("a copy does not allocate");
        }

        @Override
        public Step reclaim(int words) {
            throw new UnsupportedOperationException("a copy does not stall");
        }

        @Override
        public void keepState(SavedState state) {}
    }
}

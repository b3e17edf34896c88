package io.tricolour.explorer.internal.memory;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The rules of {@link MemoryModel#ARM}. Memory always holds the newest values, and beside it one store or update may be
 * <em>late</em>: a thread that has not <em>seen</em> it may still load the old value, or have a store of its own slip
 * under it. A thread sees it by touching its word, or by acquiring a <em>carrier</em>: a word whose newest value was
 * released by one who had seen it. Once it is <em>fixed</em> in the one order of volatile accesses, a fence shows it too.
 *
 * <p>Each access is one of four things: {@link #begin}; a stale load of {@link #old}; {@link #slipUnder}; or an ordinary
 * one, which is {@linkplain #note noted}. Actors are numbered below 64.
 */
public final class LateStore {
    private static final int NO_WORD = -1;

    private final BitSet carriers = new BitSet();
    private int address = NO_WORD;
    private long old;
    // A release store counts as plain, and so does a volatile one once it is fixed: the rules tell them apart no
    // further.
    private AccessMode mode = AccessMode.PLAIN_STORE;
    private boolean fixed;

    // Sets of actors.
    private long seen;
    // Have read a carrier without acquiring, so that a fence would show them the store.
    private long pending;
    // Have fenced since they saw it, so that their plain stores carry too.
    private long releasing;
    // Have come after its place in the volatile order, so that their volatile accesses cannot overtake it.
    private long ordered;

    /** Makes the store or update that has just replaced {@code before} the late one, in place of any other. */
    public void begin(int actor, AccessMode access, int word, long before) {
        address = word;
        old = before;
        mode = access.isVolatile() ? access : AccessMode.PLAIN_STORE;
        fixed = access == AccessMode.UPDATE;
        seen = 1L << actor;
        pending = 0;
        releasing = 0;
        ordered = 0;
        carriers.clear();
    }

    public void copyOf(LateStore other) {
        address = other.address;
        old = other.old;
        mode = other.mode;
        fixed = other.fixed;
        seen = other.seen;
        pending = other.pending;
        releasing = other.releasing;
        ordered = other.ordered;
        carriers.clear();
        carriers.or(other.carriers);
    }

    public LateStore copy() {
        LateStore copy = new LateStore();
        copy.copyOf(this);
        return copy;
    }

    /** May be called at any time. A schedule need not record it, since being late only adds choices. */
    public void end() {
        address = NO_WORD;
    }

    /** Whether this load may read {@link #old} in place of what memory holds, or this compare-and-set fail on it. */
    public boolean mayBeStale(int actor, Instruction access) {
        AccessMode onOld = access.modeOn(old);
        return onOld.isLoad() && mayOvertake(actor, onOld, access.address());
    }

    /** Whether this store may {@link #slipUnder} in place of writing to memory. */
    public boolean maySlipUnder(int actor, Instruction access) {
        return access.mode().isStore() && mayOvertake(actor, access.mode(), access.address());
    }

    /** Whether a load or a store may take effect before the late store. */
    public boolean mayOvertake(int actor, AccessMode access, int word) {
        return word == address
                && !isSeenBy(actor)
                && !(access.isVolatile() && isOrderedFor(actor))
                && !(access.isStore() && mode == AccessMode.UPDATE);
    }

    /** A store takes effect before the late one, which therefore overwrites it. */
    public void slipUnder(long value) {
        old = value;
    }

    /** Follows an access that has acted on memory as usual, in {@linkplain Instruction#modeOn the mode that it had}. */
    public void note(int actor, AccessMode access, int word) {
        if (address == NO_WORD) {
            return;
        }
        long self = 1L << actor;
        if (shows(actor, access, word)) {
            seen |= self;
        } else if (access == AccessMode.PLAIN_LOAD && carriers.get(word)) {
            pending |= self;
        }
        if (isFixedBy(actor, access, word)) {
            fixed = true;
            mode = AccessMode.PLAIN_STORE;
        }
        if (access == AccessMode.FENCE) {
            releasing |= seen & self;
        }
        if (fixed && access.orders()) {
            ordered |= self;
        }
        if (access.writes() && word != address) {
            // An update of a carrier has just shown the store to its thread, so the word stays one.
            carriers.set(word, isSeenBy(actor) && (access != AccessMode.PLAIN_STORE || (releasing & self) != 0));
        }
        pending &= ~seen;
        ordered &= ~seen;
    }

    private boolean shows(int actor, AccessMode access, int word) {
        return switch (access) {
            case FENCE -> fixed || (pending & 1L << actor) != 0;
            case ACQUIRE_LOAD, VOLATILE_LOAD, UPDATE -> word == address || carriers.get(word);
            case PLAIN_LOAD, PLAIN_STORE, RELEASE_STORE, VOLATILE_STORE -> word == address;
        };
    }

    /** Whether this ordinary access gives the late store its place in the volatile order. */
    public boolean isFixedBy(int actor, AccessMode access, int word) {
        return exists()
                && !fixed
                && access.isVolatile()
                && (mode == AccessMode.VOLATILE_STORE
                        || access == AccessMode.FENCE
                        || (access.writes() && word == address))
                && (isSeenBy(actor) || shows(actor, access, word));
    }

    public boolean exists() {
        return address != NO_WORD;
    }

    /** The late word, or -1. */
    public int address() {
        return address;
    }

    public long old() {
        return old;
    }

    public boolean isFixed() {
        return fixed;
    }

    public boolean isCarrier(int word) {
        return carriers.get(word);
    }

    public boolean isSeenBy(int actor) {
        return (seen & 1L << actor) != 0;
    }

    public boolean isOrderedFor(int actor) {
        return (ordered & 1L << actor) != 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LateStore that
                && address == that.address
                && old == that.old
                && mode == that.mode
                && fixed == that.fixed
                && seen == that.seen
                && pending == that.pending
                && releasing == that.releasing
                && ordered == that.ordered
                && carriers.equals(that.carriers);
    }

    @Override
    public int hashCode() {
        // Mixed, as sums of such small sets collide.
        long actors = HashCommon.mix(seen << 48 ^ pending << 32 ^ releasing << 16 ^ ordered);
        long store = HashCommon.mix(HashCommon.mix(old) + 2L * address + (fixed ? 1 : 0));
        return Long.hashCode(HashCommon.mix(actors ^ store) + carriers.hashCode());
    }
}

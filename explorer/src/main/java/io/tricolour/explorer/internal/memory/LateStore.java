package io.tricolour.explorer.internal.memory;

/**
 * The rules of {@link MemoryModel#ARM}. Memory always holds the newest values, and beside it one store or update may be
 * <em>late</em>: a thread that has not <em>seen</em> it may still load the old value, or have a store of its own slip
 * under it. The late store <em>lands</em> when its writer releases or another thread touches the word, and from then on
 * whoever acquires has seen it.
 *
 * <p>Each access is one of four things: {@link #begin}; a stale load of {@link #old}; {@link #slipUnder}; or an ordinary
 * one, which is {@linkplain #note noted}. Nothing here allocates or touches memory. Actors are numbered below 64.
 */
public final class LateStore {
    private static final int NO_WORD = -1;

    private int address = NO_WORD;
    private long old;
    private int writer;
    private AccessMode mode = AccessMode.PLAIN_STORE;
    private boolean landed;
    private long seen;
    // Those whose volatile loads must see it, since they have made a volatile store after it landed.
    private long ordered;

    /** Makes the store or update that has just replaced {@code before} the late one, in place of any other. */
    public void begin(int actor, AccessMode access, int word, long before) {
        address = word;
        old = before;
        writer = actor;
        mode = access;
        landed = access == AccessMode.UPDATE;
        seen = 1L << actor;
        ordered = 0;
    }

    public void copyOf(LateStore other) {
        address = other.address;
        old = other.old;
        writer = other.writer;
        mode = other.mode;
        landed = other.landed;
        seen = other.seen;
        ordered = other.ordered;
    }

    /** May be called at any time. A schedule need not record it, since being late only adds choices. */
    public void end() {
        address = NO_WORD;
    }

    /** Whether this access may return {@link #old} in place of what memory holds. */
    public boolean mayBeStale(int actor, AccessMode access, int word) {
        return word == address
                && access.isLoad()
                && !isSeenBy(actor)
                && !(access == AccessMode.VOLATILE_LOAD && isOrderedFor(actor));
    }

    /** Whether this access may {@link #slipUnder} in place of writing to memory. */
    public boolean maySlipUnder(int actor, AccessMode access, int word) {
        return word == address
                && mode != AccessMode.UPDATE
                && !isSeenBy(actor)
                && (landed ? access == AccessMode.PLAIN_STORE : access.isStore());
    }

    /** A store takes effect before the late one, which therefore overwrites it. */
    public void slipUnder(long value) {
        old = value;
    }

    /** Follows an access that has acted on memory as usual. */
    public void note(int actor, AccessMode access, int word) {
        if (address == NO_WORD) {
            return;
        }
        if (actor == writer) {
            landed |= lands(mode, access);
        } else if (word == address && access != AccessMode.FENCE) {
            landed = true;
            seen |= 1L << actor;
        } else if (landed && access.acquires()) {
            seen |= 1L << actor;
        } else if (landed && access == AccessMode.VOLATILE_STORE) {
            ordered |= 1L << actor;
        }
    }

    /** Whether a late store of the first mode lands with a later access of its writer. */
    public static boolean lands(AccessMode store, AccessMode later) {
        return later.releases() || (later == AccessMode.VOLATILE_LOAD && store == AccessMode.VOLATILE_STORE);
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

    public int writer() {
        return writer;
    }

    public AccessMode mode() {
        return mode;
    }

    public boolean hasLanded() {
        return landed;
    }

    public boolean isSeenBy(int actor) {
        return (seen & 1L << actor) != 0;
    }

    public boolean isOrderedFor(int actor) {
        return (ordered & 1L << actor) != 0;
    }
}

package io.tricolour.core.internal.machine;

import io.tricolour.core.spi.Memory;

/**
 * The order in which stalled allocations get room. One that has found none stakes a <em>claim</em>, and from then on
 * every other mutator that wants to allocate joins the queue behind it, so nobody takes what a cycle frees for it. Those
 * that only wait hold up no newcomer, so the queue dissolves with the last claim.
 *
 * <p>It is Lamport's bakery with a word for each mutator, but decides only who goes first: if two should go at once, the
 * collector is as safe as ever. Each mutator calls with its own id. Every method is wait-free.
 */
public final class ClaimQueue {
    private static final long ABSENT = 0;
    private static final long CLAIMS = 1;
    private static final long TICKET = 2;

    private final Memory memory;
    private final int first;
    private final int mutators;

    /** On {@code mutators} words from {@code first}, which are zero. */
    public ClaimQueue(Memory memory, int first, int mutators) {
        this.memory = memory;
        this.first = first;
        this.mutators = mutators;
    }

    /** Whether a mutator may try to allocate: it is first in the queue, or is not in it and nobody claims. */
    public boolean admits(int id) {
        long own = entry(id);
        for (int other = 0; other < mutators; other++) {
            long entry = other == id ? ABSENT : entry(other);
            if (own == ABSENT ? (entry & CLAIMS) != 0 : entry != ABSENT && place(entry, other) < place(own, id)) {
                return false;
            }
        }
        return true;
    }

    /** Joins the queue unless the mutator is in it, and stakes a claim if asked. */
    public void join(int id, boolean claims) {
        long own = entry(id);
        long next = (own == ABSENT ? nextTicket() : own) | (claims ? CLAIMS : 0);
        if (next != own) {
            memory.storeVolatile(first + id, next);
        }
    }

    public void leave(int id) {
        memory.storeVolatile(first + id, ABSENT);
    }

    public boolean contains(int id) {
        return entry(id) != ABSENT;
    }

    private long nextTicket() {
        long last = 0;
        for (int id = 0; id < mutators; id++) {
            last = Math.max(last, entry(id) & ~CLAIMS);
        }
        return last + TICKET;
    }

    private long place(long entry, int id) {
        return entry / TICKET * mutators + id;
    }

    private long entry(int id) {
        return memory.loadVolatile(first + id);
    }
}

package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * Paces a cycle that has a thread by what is left to do. It begins early enough for the thread to finish alone, and the
 * mutators owe only what the thread will not get to, spread evenly over the room that is left.
 *
 * <p>There is no clock: time is words allocated, and the thread's <em>speed</em> is the words that it scans meanwhile for
 * each of them. The last cycle foretells the speed and how much is alive. Should everything be alive after all, the
 * mutators go to full pace while that can still pay for it. Clearing weak references counts as scanning.
 * Safety depends on none of this, so a stale word does no harm.
 * Any thread may call, and every method is wait-free.
 */
final class Schedule {
    // The thread's runway is this many times what it should need, and a share of the heap in case it loses its core.
    private static final double RUNWAY_FACTOR = 1.5;
    private static final double HICCUP_SHARE = 1.0 / 8;

    // What is allocated in a cycle is not freed before the next ends, so a longer runway is taken from the next one's.
    private static final double LONGEST_RUNWAY = 0.5;
    private static final double LIVE_GROWTH = 1.03;

    // Once more is alive than expected, this share of it is taken to be still to come.
    private static final double OVERRUN_SHARE = 0.25;

    // Nothing foretells the first cycle. It begins late, since a program starts by building, and expects half alive.
    private static final double FIRST_RUNWAY = 0.4;

    // The last cycle's speed counts for as much as this share of the room in the present one.
    private static final double HISTORY_SHARE = 1.0 / 8;

    private final Memory memory;
    private final Geometry geometry;
    private final int pace;
    private final double capacity;
    private final double margin;

    // Of the cycle in progress.
    private final int balanceAtFlip;
    private final int scannedByThread;
    private final int scannedByMutators;

    // Of the last one; all 0 before the first has ended.
    private final int lastOccupied;
    private final int lastScanned;
    private final int lastByThread;
    private final int lastAllocated;
    private final int lastGarbageRoom;

    Schedule(Environment environment, Geometry geometry, Pace pace) {
        this.memory = environment.memory();
        this.geometry = geometry;
        this.pace = pace.ratio();
        this.capacity = room(0);
        this.margin = Math.min(capacity / 4, (double) geometry.mutators() * geometry.blockWords() + capacity / 64);
        this.balanceAtFlip = environment.reserve("ledger at the flip", 1);
        this.scannedByThread = environment.reserve("scanned by the thread", 1);
        this.scannedByMutators = environment.reserve("scanned by mutators", 1);
        this.lastOccupied = environment.reserve("occupied at the last flip", 1);
        this.lastScanned = environment.reserve("scanned in the last cycle", 1);
        this.lastByThread = environment.reserve("scanned by the thread in the last cycle", 1);
        this.lastAllocated = environment.reserve("allocated in the last cycle", 1);
        this.lastGarbageRoom = environment.reserve("room beside the last survivors", 1);
    }

    /** Whether the room left is down to the runway that the thread wants. */
    boolean isCycleDue(long balance) {
        double room = room(balance);
        double occupied = occupied(balance);
        if (memory.loadPlain(lastOccupied) == 0) {
            return room < Math.max(reserve(occupied), FIRST_RUNWAY * capacity);
        }
        double live = expectedLive(occupied);
        double runway = RUNWAY_FACTOR * live / lastSpeed() + HICCUP_SHARE * capacity + reserve(occupied - live);
        return room < Math.max(reserve(occupied), Math.min(runway, LONGEST_RUNWAY * garbageRoom()));
    }

    /** The words that a mutator must scan for each word that it allocates, now that the ledger has this balance. */
    double ratio(long balance) {
        long atFlip = memory.loadPlain(balanceAtFlip);
        double byThread = memory.loadPlain(scannedByThread);
        double scanned = byThread + memory.loadPlain(scannedByMutators);
        double room = room(balance);
        double leftAtWorst = Math.max(0, occupied(atFlip) - scanned);
        if (room <= reserve(leftAtWorst)) {
            return pace;
        }
        double left = expectedLive(occupied(atFlip)) - scanned;
        double keptForNextCycle = room(atFlip) - LONGEST_RUNWAY * garbageRoom();
        if (left <= 0) {
            left = Math.min(leftAtWorst, scanned * OVERRUN_SHARE);
            keptForNextCycle = 0;
        }
        double runway = room - Math.max(keptForNextCycle, reserve(leftAtWorst - left));
        double needed = Math.min(leftAtWorst / (room - margin), left / Math.max(1, runway));
        double history = HISTORY_SHARE * room(atFlip);
        double speed = (byThread + lastSpeed() * history) / (Math.max(0, room(atFlip) - room) + history);
        return Math.max(0, needed - speed);
    }

    /** The world is stopped. */
    void flip(long balance) {
        memory.storePlain(balanceAtFlip, balance);
        memory.storePlain(scannedByThread, 0);
        memory.storePlain(scannedByMutators, 0);
    }

    void creditThread(int words) {
        memory.storePlain(scannedByThread, memory.loadPlain(scannedByThread) + words);
    }

    void creditMutator(int words) {
        memory.getAndAdd(scannedByMutators, words);
    }

    void creditClearing(int work, boolean byThread) {
        if (byThread) {
            creditThread(Pace.wordsScannedFor(work));
        } else {
            creditMutator(Pace.wordsScannedFor(work));
        }
    }

    /** Learns from the cycle, given the ledger before anything is freed. For the conductor. */
    void scanningEnded(long balance) {
        long atFlip = memory.loadPlain(balanceAtFlip);
        long byThread = memory.loadPlain(scannedByThread);
        memory.storePlain(lastOccupied, (long) occupied(atFlip));
        memory.storePlain(lastScanned, byThread + memory.loadPlain(scannedByMutators));
        memory.storePlain(lastByThread, byThread);
        memory.storePlain(lastAllocated, (long) Math.max(0, room(atFlip) - room(balance)));
    }

    /** The same, given the ledger once all is freed. */
    void cycleEnded(long balance) {
        memory.storePlain(lastGarbageRoom, (long) room(balance) + memory.loadPlain(lastAllocated));
    }

    /** As much as last time, or as large a share if that is more: then the program is still building. */
    private double expectedLive(double occupied) {
        double before = memory.loadPlain(lastOccupied);
        if (before == 0) {
            return occupied / 2;
        }
        return Math.min(occupied, LIVE_GROWTH * Math.max(1, occupied / before) * memory.loadPlain(lastScanned));
    }

    /** Tends to 1 when there is little to go by. */
    private double lastSpeed() {
        double block = geometry.blockWords();
        return (memory.loadPlain(lastByThread) + block) / (memory.loadPlain(lastAllocated) + block);
    }

    /** The room that there would be if the heap held nothing but the last survivors. */
    private double garbageRoom() {
        long room = memory.loadPlain(lastGarbageRoom);
        return room == 0 ? capacity : room;
    }

    /** The room that pays for scanning so many words at full pace. */
    private double reserve(double words) {
        return words / pace + margin;
    }

    /** The words of small objects that can still be allocated. */
    private double room(long balance) {
        return (double) (geometry.capacity() - Ledger.charged(balance))
                * geometry.blockWords()
                / Ledger.SMALL_BLOCK_CHARGE;
    }

    private double occupied(long balance) {
        return (double) Ledger.occupied(balance) * geometry.blockWords();
    }
}

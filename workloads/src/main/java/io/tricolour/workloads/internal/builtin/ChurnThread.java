package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.ChurnNodes.FAMILIES;
import static io.tricolour.workloads.internal.builtin.ChurnNodes.FIRST_CHILD;
import static io.tricolour.workloads.internal.builtin.ChurnNodes.LEAF_LEVEL;
import static io.tricolour.workloads.internal.builtin.ChurnNodes.NONE;
import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;
import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;
import static io.tricolour.workloads.internal.builtin.SelfChecking.wrong;

import io.tricolour.core.Mutator;
import io.tricolour.stress.workload.WorkloadThread;
import java.util.SplittableRandom;

/**
 * One thread of {@link Churn}. It works in one family at a time, holds up to two nodes of each level, and remembers
 * their stamps outside the heap. Its <em>ledger</em> is an object that only it writes, so it knows exactly what that
 * holds.
 */
final class ChurnThread {
    // Slots. Those below HUB hold nodes: slot / 2 is the level, and slot ^ 1 the other slot of that level.
    private static final int HUB = 2 * (LEAF_LEVEL + 1);
    private static final int LEDGER = HUB + 1;
    private static final int TEMPORARY = HUB + 2;
    private static final int SCRATCH = HUB + 3;
    static final int SLOTS = SCRATCH + 1;

    // Globals: one for each family, the hub, and each thread's ledger.
    private static final int HUB_GLOBAL = FAMILIES;
    static final int FIRST_LEDGER_GLOBAL = HUB_GLOBAL + 1;

    private static final int IN_GLOBAL = -1;
    private static final int CONTENDED_FIELDS = 2;
    private static final int OPERATIONS_FOR_A_RARE_ONE = 64;

    private final WorkloadThread thread;
    private final ChurnNodes nodes;
    private final int width;
    private final SplittableRandom random;
    private final long[] held = new long[HUB];
    private Mutator mutator;
    private int family;
    private int placeHolder;
    private int placeField;
    private long stashed = NONE;
    private long ledgerEntries;
    private long checksum;

    ChurnThread(WorkloadThread thread, ChurnNodes nodes, int width, long seed) {
        this.thread = thread;
        this.nodes = nodes;
        this.width = width;
        this.random = new SplittableRandom(seed);
        this.mutator = thread.mutator();
    }

    long run(int operations) {
        mutator.allocate(LEDGER, 1, 1);
        mutator.storeGlobal(FIRST_LEDGER_GLOBAL + thread.index(), LEDGER);
        mutator.loadGlobal(HUB, HUB_GLOBAL);
        if (mutator.isNull(HUB)) {
            mutator.allocate(HUB, width, 0);
            mutator.compareAndSetGlobal(HUB_GLOBAL, Mutator.NULL, HUB);
            mutator.loadGlobal(HUB, HUB_GLOBAL);
        }
        for (int i = 0; i < operations; i++) {
            thread.beginOperation();
            if (random.nextInt(OPERATIONS_FOR_A_RARE_ONE) == 0) {
                rareOperation();
            } else {
                commonOperation(random.nextInt(HUB));
            }
            // Left there, a reference would be safe from the races that this workload is for.
            mutator.move(TEMPORARY, Mutator.NULL);
            mutator.move(SCRATCH, Mutator.NULL);
            thread.endOperation();
        }
        return checksum;
    }

    private void commonOperation(int slot) {
        recheck(slot);
        switch (random.nextInt(16)) {
            case 0, 1, 2, 3 -> load(slot);
            case 4, 5, 6 -> publishNew(slot);
            case 7, 8 -> exchange(slot);
            case 9, 10 -> relocate(slot);
            case 11 -> compareAndSet(slot);
            case 12 -> copyChildren(slot);
            case 13 -> stash(slot);
            case 14 -> duplicate(slot);
            default -> drop(slot);
        }
    }

    private void rareOperation() {
        switch (random.nextInt(16)) {
            case 0 -> reattach();
            case 1, 2 -> parkBriefly();
            case 3, 4 -> mutator.poll();
            case 5, 6, 7 -> shiftWithinHub();
            default -> changeFamily();
        }
    }

    private void load(int slot) {
        if (choosePlace(slot)) {
            loadPlace(slot);
            adopt(slot);
        }
    }

    private void publishNew(int slot) {
        held[slot] = createTree(slot);
        if (choosePlace(slot)) {
            storePlace(slot);
        }
    }

    /** Overwrites what is held of the levels below. */
    private long createTree(int slot) {
        long stamp = nodes.create(mutator, slot, SCRATCH, family, slot / 2);
        for (int child = 0; slot / 2 < LEAF_LEVEL && child < nodes.children(stamp); child++) {
            held[slot + 2] = createTree(slot + 2);
            mutator.store(slot, FIRST_CHILD + child, slot + 2);
        }
        return stamp;
    }

    private void exchange(int slot) {
        if (choosePlace(slot)) {
            if (placeHolder == IN_GLOBAL) {
                mutator.swapGlobal(slot, family, slot);
            } else {
                mutator.swap(slot, placeHolder, placeField, slot);
            }
            adopt(slot);
        }
    }

    /** The move that hides an object from a careless collector: out of one place, into another, and out of the roots. */
    private void relocate(int slot) {
        if (choosePlace(slot)) {
            loadPlace(slot);
            storePlace(Mutator.NULL);
            adopt(slot);
            if (held[slot] != NONE && choosePlace(slot)) {
                storePlace(slot);
                drop(slot);
            }
        }
    }

    private void compareAndSet(int slot) {
        if (choosePlace(slot)) {
            int expected = slot ^ 1;
            if (random.nextBoolean()) {
                loadPlace(expected);
                adopt(expected);
            }
            boolean stored = placeHolder == IN_GLOBAL
                    ? mutator.compareAndSetGlobal(family, expected, slot)
                    : mutator.compareAndSet(placeHolder, placeField, expected, slot);
            checksum = fold(checksum, stored ? 1 : 0);
        }
    }

    private void copyChildren(int slot) {
        int source = slot ^ 1;
        if (held[slot] != NONE && slot / 2 == LEAF_LEVEL) {
            linkToHub(slot);
        } else if (held[slot] != NONE && held[source] != NONE) {
            int count = Math.min(nodes.children(held[slot]), nodes.children(held[source]));
            mutator.copy(slot, FIRST_CHILD, source, FIRST_CHILD, count);
        }
    }

    private void linkToHub(int leaf) {
        mutator.swap(TEMPORARY, leaf, FIRST_CHILD, HUB);
        if (!mutator.isNull(TEMPORARY) && !mutator.same(TEMPORARY, HUB)) {
            throw wrong("a leaf's reference to the hub leads elsewhere");
        }
    }

    private void stash(int slot) {
        expect("the count in a thread's ledger", ledgerEntries, mutator.readData(LEDGER, 0));
        mutator.writeData(LEDGER, 0, ++ledgerEntries);
        mutator.swap(TEMPORARY, LEDGER, 0, slot);
        expect("the stamp of the node in a thread's ledger", stashed, nodes.check(mutator, TEMPORARY, SCRATCH));
        stashed = held[slot];
        drop(slot);
    }

    private void duplicate(int slot) {
        if (mutator.same(slot, slot ^ 1) != (held[slot] == held[slot ^ 1])) {
            throw wrong("comparing two references disagrees with the stamps of their nodes");
        }
        mutator.move(slot ^ 1, slot);
        held[slot ^ 1] = held[slot];
    }

    private void drop(int slot) {
        mutator.move(slot, Mutator.NULL);
        held[slot] = NONE;
    }

    /** The two ranges may overlap, either way round. */
    private void shiftWithinHub() {
        int count = 1 + random.nextInt(Math.min(8, width / FAMILIES - 1));
        int first = family * (width / FAMILIES) + random.nextInt(width / FAMILIES - count);
        int direction = random.nextInt(2);
        mutator.copy(HUB, first + direction, HUB, first + 1 - direction, count);
    }

    private void changeFamily() {
        for (int slot = 0; slot < HUB; slot++) {
            drop(slot);
        }
        family = random.nextInt(FAMILIES);
    }

    private void parkBriefly() {
        mutator.park();
        giveWay();
        mutator.unpark();
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only to vary the schedule; nothing depends on it.
    private static void giveWay() {
        Thread.yield();
    }

    private void reattach() {
        mutator = thread.reattach();
        for (int slot = 0; slot < HUB; slot++) {
            held[slot] = NONE;
            recheck(slot);
        }
        mutator.loadGlobal(HUB, HUB_GLOBAL);
        mutator.loadGlobal(LEDGER, FIRST_LEDGER_GLOBAL + thread.index());
    }

    /** Picks a place that may hold this slot's level. False if no parent is held or to be found. */
    private boolean choosePlace(int slot) {
        if (slot / 2 == 0) {
            int choice = random.nextInt(8);
            placeHolder = choice == 0 ? IN_GLOBAL : HUB;
            placeField = family * (width / FAMILIES) + random.nextInt(choice < 3 ? CONTENDED_FIELDS : width / FAMILIES);
            return true;
        }
        int parent = (slot - 2) ^ random.nextInt(2);
        if (held[parent] == NONE) {
            load(parent);
        }
        if (held[parent] == NONE) {
            return false;
        }
        placeHolder = parent;
        placeField = FIRST_CHILD + random.nextInt(nodes.children(held[parent]));
        return true;
    }

    private void loadPlace(int into) {
        if (placeHolder == IN_GLOBAL) {
            mutator.loadGlobal(into, family);
        } else {
            mutator.load(into, placeHolder, placeField);
        }
    }

    private void storePlace(int value) {
        if (placeHolder == IN_GLOBAL) {
            mutator.storeGlobal(family, value);
        } else {
            mutator.store(placeHolder, placeField, value);
        }
    }

    /** Checks what has just come out of a place. A sound node of the wrong kind means that a live cell was reused. */
    private void adopt(int slot) {
        long stamp = nodes.check(mutator, slot, SCRATCH);
        if (stamp != NONE) {
            expect("a node's level", slot / 2, ChurnNodes.level(stamp));
            expect("a node's family", family, ChurnNodes.family(stamp));
        }
        held[slot] = stamp;
        checksum = fold(checksum, stamp);
    }

    private void recheck(int slot) {
        expect(
                "the stamp of a node in a root slot",
                held[slot],
                mutator.isNull(slot) ? NONE : mutator.readData(slot, 0));
    }
}

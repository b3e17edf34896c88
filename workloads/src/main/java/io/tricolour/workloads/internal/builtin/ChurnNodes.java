package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;
import static io.tricolour.workloads.internal.builtin.SelfChecking.scramble;

import io.tricolour.core.Mutator;

/**
 * Makes and checks the nodes of {@link Churn}, for one thread. A node's first data word is its <em>stamp</em>, which no
 * other node has and which tells its level and family. Its shape, its last word and its link all follow from the stamp,
 * so any thread can check any node.
 */
final class ChurnNodes {
    /** The stamp of null. */
    static final long NONE = 0;

    static final int FAMILIES = 4;
    static final int LEAF_LEVEL = 2;
    static final int LEAVES_FOR_A_LARGE_ONE = 256;

    /** Field 0 is the link. The rest hold children or, in a leaf, the hub. */
    static final int FIRST_CHILD = 1;

    private static final int LINK = 0;
    private static final int MOST_CHILDREN = 3;
    private static final int LEAVES_FOR_A_MEDIUM_ONE = 16;
    private static final int SMALL_WORDS = 8;
    private static final int MEDIUM_WORDS = 64;
    private static final int LEAF_OVERHEAD_WORDS = 5;

    private static final int FAMILY_SHIFT = 2;
    private static final int THREAD_SHIFT = 4;
    private static final int SERIAL_SHIFT = 16;

    private final int thread;
    private final int mostSpareWords;
    private final long salt;
    private long serial;

    ChurnNodes(int thread, int largestLeafWords, long seed) {
        this.thread = thread;
        this.mostSpareWords = largestLeafWords - LEAF_OVERHEAD_WORDS;
        this.salt = scramble(seed);
    }

    static int level(long stamp) {
        return (int) stamp & ((1 << FAMILY_SHIFT) - 1);
    }

    static int family(long stamp) {
        return (int) stamp >> FAMILY_SHIFT & (FAMILIES - 1);
    }

    int children(long stamp) {
        return level(stamp) == LEAF_LEVEL ? 1 : 1 + draw(stamp, 0, MOST_CHILDREN);
    }

    /** Makes a node without children and returns its stamp. */
    long create(Mutator mutator, int into, int scratch, int family, int level) {
        long stamp = ++serial << SERIAL_SHIFT | (long) thread << THREAD_SHIFT | (long) family << FAMILY_SHIFT | level;
        int last = dataWords(stamp) - 1;
        mutator.allocate(into, FIRST_CHILD + children(stamp), last + 1);
        expect("the last word of a new object", 0, mutator.readData(into, last));
        mutator.writeData(into, 0, stamp);
        mutator.writeData(into, last, seal(stamp));
        if (hasTwin(stamp)) {
            mutator.allocate(scratch, 1, 1);
            mutator.writeData(scratch, 0, ~stamp);
            mutator.store(scratch, LINK, into);
            mutator.store(into, LINK, scratch);
        } else {
            mutator.store(into, LINK, into);
        }
        return stamp;
    }

    /** Checks the node in a slot against its own stamp, which it returns. */
    long check(Mutator mutator, int slot, int scratch) {
        if (mutator.isNull(slot)) {
            return NONE;
        }
        long stamp = mutator.readData(slot, 0);
        expect("a node's number of fields", FIRST_CHILD + children(stamp), mutator.fields(slot));
        expect("a node's number of data words", dataWords(stamp), mutator.dataWords(slot));
        expect("a node's last word", seal(stamp), mutator.readData(slot, dataWords(stamp) - 1));
        mutator.load(scratch, slot, LINK);
        if (hasTwin(stamp)) {
            expect("the stamp of a node's twin", ~stamp, mutator.readData(scratch, 0));
            mutator.load(scratch, scratch, LINK);
        }
        if (!mutator.same(scratch, slot)) {
            throw SelfChecking.wrong("a node's link no longer leads back to it");
        }
        return stamp;
    }

    private int dataWords(long stamp) {
        int spare = SMALL_WORDS;
        if (level(stamp) == LEAF_LEVEL) {
            int rarity = draw(stamp, 1, LEAVES_FOR_A_LARGE_ONE);
            spare = rarity == 0 ? mostSpareWords : rarity % LEAVES_FOR_A_MEDIUM_ONE == 0 ? MEDIUM_WORDS : spare;
        }
        return 2 + draw(stamp, 2, Math.min(spare, mostSpareWords) + 1);
    }

    private boolean hasTwin(long stamp) {
        return draw(stamp, 3, 4) == 0;
    }

    private long seal(long stamp) {
        return scramble(stamp ^ salt);
    }

    /** One of several independent numbers below {@code bound} that the stamp fixes. */
    private int draw(long stamp, int which, int bound) {
        return (int) (((scramble(seal(stamp) + which) >>> Integer.SIZE) * bound) >>> Integer.SIZE);
    }
}

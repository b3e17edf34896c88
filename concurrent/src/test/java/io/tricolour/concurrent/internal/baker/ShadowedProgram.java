package io.tricolour.concurrent.internal.baker;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A random program that keeps a plain Java graph beside the heap's, and compares them whenever it loads. */
final class ShadowedProgram {
    static final int SLOTS = 12;
    private static final int SCRATCH = SLOTS - 1;

    private static final class Node {
        final long label;
        final int dataWords;
        final @Nullable Node[] fields;

        Node(long label, int fields, int dataWords) {
            this.label = label;
            this.dataWords = dataWords;
            this.fields = new Node[fields];
        }
    }

    private final Mutator mutator;
    private final SplittableRandom random;
    private final int largest;
    private final @Nullable Node[] slots = new Node[SCRATCH];
    private int exhaustions;

    ShadowedProgram(Mutator mutator, long seed, int largest) {
        this.mutator = mutator;
        this.random = new SplittableRandom(seed);
        this.largest = largest;
    }

    int exhaustions() {
        return exhaustions;
    }

    void run(int operations) {
        for (int done = 0; done < operations; done++) {
            int base = random.nextInt(SCRATCH);
            int other = random.nextInt(SCRATCH);
            Node node = slots[base];
            if (node == null || node.fields.length == 0 || random.nextInt(4) == 0) {
                allocate(other);
            } else {
                access(node, base, random.nextInt(node.fields.length), other);
            }
        }
    }

    /** Allocates a chain of objects until the heap refuses one. */
    void fillHeap() {
        int before = exhaustions;
        while (exhaustions == before) {
            allocate(1);
            Node node = slots[1];
            if (exhaustions == before && node.fields.length > 0) {
                mutator.store(1, 0, 0);
                node.fields[0] = slots[0];
                mutator.move(0, 1);
                slots[0] = node;
            }
        }
    }

    void dropAll() {
        for (int slot = 0; slot < SCRATCH; slot++) {
            mutator.move(slot, Mutator.NULL);
            slots[slot] = null;
        }
    }

    /** Follows field 0 from each slot for as long as it leads to new objects. */
    void checkChains() {
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int slot = 0; slot < SCRATCH; slot++) {
            mutator.move(SCRATCH, slot);
            Node node = slots[slot];
            check(SCRATCH, node);
            while (node != null && node.fields.length > 0 && seen.add(node)) {
                mutator.load(SCRATCH, SCRATCH, 0);
                node = node.fields[0];
                check(SCRATCH, node);
            }
        }
        mutator.move(SCRATCH, Mutator.NULL);
    }

    int reachableObjects() {
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<@Nullable Node[]> pending = new ArrayDeque<>();
        pending.add(slots);
        while (!pending.isEmpty()) {
            for (Node node : pending.remove()) {
                if (node != null && seen.add(node)) {
                    pending.add(node.fields);
                }
            }
        }
        return seen.size();
    }

    private void allocate(int into) {
        int bound = random.nextInt(8) == 0 ? largest / 2 : 3;
        Node node = new Node(random.nextLong(), random.nextInt(bound), 1 + random.nextInt(bound));
        try {
            mutator.allocate(into, node.fields.length, node.dataWords);
        } catch (HeapExhaustedException full) {
            exhaustions++;
            return;
        }
        assertThat(mutator.readData(into, node.dataWords - 1)).isZero();
        mutator.writeData(into, node.dataWords - 1, node.label);
        slots[into] = node;
    }

    private void access(Node node, int base, int field, int other) {
        Node held = node.fields[field];
        switch (random.nextInt(16)) {
            case 0 -> {
                mutator.park();
                mutator.unpark();
            }
            case 1 -> {
                boolean expected = held == slots[other];
                assertThat(mutator.compareAndSet(base, field, other, base)).isEqualTo(expected);
                node.fields[field] = expected ? node : held;
            }
            case 2, 3 -> {
                mutator.swap(other, base, field, other);
                node.fields[field] = slots[other];
                slots[other] = held;
            }
            case 4 -> copy(node, base, other);
            case 5, 6, 7 -> {
                mutator.load(other, base, field);
                slots[other] = held;
            }
            default -> {
                mutator.store(base, field, other);
                node.fields[field] = slots[other];
            }
        }
        check(other, slots[other]);
    }

    private void copy(Node target, int to, int from) {
        Node source = slots[from];
        if (source != null) {
            int count = Math.min(target.fields.length, source.fields.length);
            mutator.copy(to, 0, from, 0, count);
            System.arraycopy(source.fields, 0, target.fields, 0, count);
        }
    }

    private void check(int slot, @Nullable Node node) {
        boolean agrees = node == null
                ? mutator.isNull(slot)
                : mutator.fields(slot) == node.fields.length
                        && mutator.readData(slot, node.dataWords - 1) == node.label;
        if (!agrees) {
            throw new AssertionError("slot " + slot + " does not hold what the Java graph does");
        }
    }
}

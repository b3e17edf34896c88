package io.tricolour.stress.internal.conformance;

import static io.tricolour.stress.internal.conformance.Conformance.require;
import static io.tricolour.stress.internal.conformance.Conformance.requireEqual;

import io.tricolour.core.Census;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Demand;
import io.tricolour.workloads.internal.trace.ModelObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Does seeded random operations on a heap and on a plain Java graph, and requires that they never differ. */
final class RandomProgram {
    private static final int SLOTS = 8;
    private static final int GLOBALS = 4;
    private static final int STEPS_BETWEEN_PRUNINGS = 16;
    private static final int COMPARISONS = 8;
    private static final int RARE_OPERATIONS = 40;

    /**
     * @param mostLive more objects than this are cut loose
     * @param largestPart the most fields, and the most data words
     */
    private record Shape(int seeds, int steps, int mostLive, int largestPart) {
        Demand demand() {
            int largest = 1 + 2 * largestPart;
            long live = (long) (mostLive + STEPS_BETWEEN_PRUNINGS) * largest;
            return new Demand(steps, (long) steps * largest / 3, live, largest, 1);
        }
    }

    private final Shape shape;
    private final Heap heap;
    private final SplittableRandom random;
    private final @Nullable ModelObject[] slots = new ModelObject[SLOTS];
    private final @Nullable ModelObject[] globals = new ModelObject[GLOBALS];
    private Mutator mutator;
    private int step;

    private RandomProgram(Shape shape, Heap heap, long seed) {
        this.shape = shape;
        this.heap = heap;
        this.random = new SplittableRandom(seed);
        this.mutator = heap.attach();
    }

    static void checkSmallObjects(Candidate candidate, HeapWatch watchdog) {
        check(candidate, new Shape(3, 30_000, 200, 8), watchdog);
    }

    static void checkLargeObjects(Candidate candidate, HeapWatch watchdog) {
        check(candidate, new Shape(1, 4_000, 12, 2_000), watchdog);
    }

    private static void check(Candidate candidate, Shape shape, HeapWatch watchdog) {
        Demand demand = shape.demand();
        int slots = SLOTS + shape.mostLive + 1;
        for (long seed = 1; seed <= shape.seeds; seed++) {
            long thisSeed = seed;
            Census census = candidate.inHeapOf(Candidate.tightBytes(demand), demand, bytes -> {
                try (Heap heap = watchdog.watch(candidate.verifiedHeap(demand, bytes, slots, GLOBALS))) {
                    return new RandomProgram(shape, heap, thisSeed).runNaming(thisSeed);
                }
            });
            if (candidate.freesAllGarbage()) {
                requireEqual("the number of objects after two cycles", census.reachableObjects(), census.heldObjects());
            }
        }
    }

    private Census runNaming(long seed) {
        try {
            return run();
        } catch (HeapExhaustedException exhausted) {
            throw exhausted;
        } catch (RuntimeException | AssertionError failure) {
            throw new AssertionError("seed " + seed + ", step " + step + ": " + failure.getLocalizedMessage(), failure);
        }
    }

    private Census run() {
        for (step = 1; step <= shape.steps; step++) {
            if (random.nextInt(shape.steps) < RARE_OPERATIONS) {
                rareOperation();
            } else {
                operation(random.nextInt(SLOTS), random.nextInt(SLOTS), random.nextInt(-1, SLOTS));
            }
            if (step % STEPS_BETWEEN_PRUNINGS == 0) {
                prune();
            }
            // Seldom, since reading everything also takes it all through the read barrier.
            if (step % (shape.steps / COMPARISONS) == 0) {
                compare();
            }
        }
        heap.collect();
        heap.collect();
        compare();
        Census census = heap.census();
        List<ModelObject> live = reachable();
        requireEqual("the number of reachable objects", live.size(), census.reachableObjects());
        long liveWords = live.stream().mapToLong(ModelObject::words).sum();
        requireEqual("the size of the reachable objects", liveWords * Long.BYTES, census.reachableBytes());
        return census;
    }

    private void operation(int into, int base, int value) {
        ModelObject object = slots[base];
        int kind = random.nextInt(20);
        if (kind < 6 || object == null) {
            allocate(into, value);
        } else if (kind < 14 && object.fields.length > 0) {
            onField(into, base, object, value);
        } else if (kind < 16 && object.data.length > 0) {
            int word = random.nextInt(object.data.length);
            requireEqual("a data word", object.data[word], mutator.readData(base, word));
            // Small numbers look like references, which a collector must not take them for.
            object.data[word] = random.nextBoolean() ? random.nextLong() : random.nextInt(1 << 15);
            mutator.writeData(base, word, object.data[word]);
        } else if (kind < 18) {
            onGlobal(into, random.nextInt(GLOBALS), value);
        } else {
            require(mutator.same(base, value) == Objects.equals(object, at(value)), "'same' gives the wrong answer");
            mutator.move(into, value);
            slots[into] = at(value);
        }
    }

    /** The new object often takes over what another slot holds, which lets the graph grow. */
    private void allocate(int into, int child) {
        ModelObject object = new ModelObject(randomLength(), randomLength());
        mutator.allocate(into, object.fields.length, object.data.length);
        slots[into] = object;
        if (object.fields.length > 0) {
            int field = random.nextInt(object.fields.length);
            mutator.store(into, field, child);
            object.fields[field] = at(child);
        }
    }

    private int randomLength() {
        return random.nextInt(1 + (random.nextBoolean() ? 4 : shape.largestPart));
    }

    private void onField(int into, int base, ModelObject object, int value) {
        // The ends of a long object, or nothing would ever be found again.
        int field = Math.floorMod(random.nextInt(-4, 4), object.fields.length);
        ModelObject old = object.fields[field];
        switch (random.nextInt(8)) {
            case 0, 1 -> {
                mutator.load(into, base, field);
                slots[into] = old;
            }
            case 2 -> {
                mutator.swap(into, base, field, value);
                object.fields[field] = at(value);
                slots[into] = old;
            }
            case 3 -> {
                int expected = expectedSlot(old, into);
                boolean matches = Objects.equals(old, at(expected));
                require(mutator.compareAndSet(base, field, expected, value) == matches, "a compare-and-set went wrong");
                object.fields[field] = matches ? at(value) : old;
            }
            case 4 -> copy(base, object, into);
            default -> {
                mutator.store(base, field, value);
                object.fields[field] = at(value);
            }
        }
    }

    private void copy(int to, ModelObject target, int from) {
        ModelObject source = slots[from];
        if (source != null) {
            int count = random.nextInt(1 + Math.min(target.fields.length, source.fields.length));
            int toField = random.nextInt(1 + target.fields.length - count);
            int fromField = random.nextInt(1 + source.fields.length - count);
            mutator.copy(to, toField, from, fromField, count);
            System.arraycopy(source.fields, fromField, target.fields, toField, count);
        }
    }

    private void onGlobal(int into, int global, int value) {
        ModelObject old = globals[global];
        switch (random.nextInt(5)) {
            case 0 -> {
                mutator.storeGlobal(global, value);
                globals[global] = at(value);
            }
            case 1 -> {
                mutator.swapGlobal(into, global, value);
                globals[global] = at(value);
                slots[into] = old;
            }
            case 2 -> {
                int expected = expectedSlot(old, into);
                boolean matches = Objects.equals(old, at(expected));
                require(
                        mutator.compareAndSetGlobal(global, expected, value) == matches,
                        "a compare-and-set went wrong");
                globals[global] = matches ? at(value) : old;
            }
            default -> {
                mutator.loadGlobal(into, global);
                slots[into] = old;
            }
        }
    }

    /** Mostly a slot with which a compare-and-set succeeds, if there is one. */
    private int expectedSlot(@Nullable ModelObject current, int otherwise) {
        return random.nextInt(4) == 0 ? otherwise : Arrays.asList(slots).indexOf(current);
    }

    private void rareOperation() {
        switch (random.nextInt(4)) {
            case 0 -> heap.collect();
            case 1 -> {
                mutator.close();
                Arrays.fill(slots, null);
                mutator = heap.attach();
            }
            default -> {
                mutator.park();
                mutator.unpark();
            }
        }
    }

    private void compare() {
        prune();
        GraphComparison.requireSame(mutator, slots, globals);
    }

    private void prune() {
        while (reachable().size() > shape.mostLive) {
            int root = random.nextInt(SLOTS + GLOBALS);
            if (root < SLOTS) {
                mutator.move(root, Mutator.NULL);
                slots[root] = null;
            } else {
                mutator.storeGlobal(root - SLOTS, Mutator.NULL);
                globals[root - SLOTS] = null;
            }
        }
    }

    private List<ModelObject> reachable() {
        List<@Nullable ModelObject> roots = new ArrayList<>(Arrays.asList(slots));
        roots.addAll(Arrays.asList(globals));
        return ModelObject.reachableFrom(roots);
    }

    private @Nullable ModelObject at(int slot) {
        return slot == Mutator.NULL ? null : slots[slot];
    }
}

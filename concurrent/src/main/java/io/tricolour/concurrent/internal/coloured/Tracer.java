package io.tricolour.concurrent.internal.coloured;

import io.tricolour.core.parts.IndexSet;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;

/** One actor's marking. Its stack spills to the grey set at the end of each call, so it has no state to save. */
final class Tracer {
    private static final int STACK_SIZE = 1024;
    private static final int LONGEST_SLICE = 512;
    private static final int WORK_FOR_AN_OBJECT = 4;
    private static final int WORK_TO_HEAL = 5;

    private final Coloured heap;
    private final Memory memory;
    private final int[] stack = new int[STACK_SIZE];
    private int depth;

    Tracer(Coloured heap) {
        this.heap = heap;
        this.memory = heap.memory;
    }

    /** Scans grey objects, and returns the work done, which is below the budget only if they ran out. */
    int trace(int side, int budget) {
        depth = 0;
        int work = 0;
        // Neighbours tend to be scanned together, so a region's tally is added only on leaving it.
        int region = 0;
        long tally = 0;
        while (work < budget) {
            int object = next();
            if (object == 0) {
                break;
            }
            if (tally != 0 && heap.regions.of(object) != region) {
                heap.live.add(region, tally);
                tally = 0;
            }
            region = heap.regions.of(object);
            // An object that is zeroed in slices gets its fields when it may be grey already. This acquires the zeroes.
            long header = memory.loadAcquire(object);
            int words = Header.words(header);
            boolean large = words > heap.regions.words();
            int first = large ? (int) memory.loadPlain(heap.scanCursors + region) : 0;
            if (first == 0) {
                tally += LiveWords.tallyOf(words);
            }
            int end = large ? endOfSlice(object, first, Header.fields(header)) : Header.fields(header);
            if (Header.isWeak(header)) {
                heap.discover(object);
            }
            work += WORK_FOR_AN_OBJECT + scan(Header.field(object, first), end - first, side);
        }
        if (tally != 0) {
            heap.live.add(region, tally);
        }
        spill();
        return work;
    }

    int traceGlobals(int side) {
        depth = 0;
        int work = scan(heap.roots.firstGlobal(), heap.roots.globals(), side);
        spill();
        return work;
    }

    private int next() {
        if (depth > 0) {
            return stack[--depth];
        }
        int offset = heap.grey.take();
        return offset == IndexSet.NONE ? 0 : heap.heapBase + offset;
    }

    /** Leaves the rest of a large object to whoever takes it next. */
    private int endOfSlice(int object, int first, int fields) {
        int end = Math.min(fields, first + Math.min(LONGEST_SLICE, heap.regions.words()));
        memory.storePlain(heap.scanCursors + heap.regions.of(object), end < fields ? end : 0);
        if (end < fields) {
            heap.grey.add(object - heap.heapBase);
        }
        return end;
    }

    /** A bad word was written before the last stop, and a good one is passed over, so plain loads will do. */
    private int scan(int first, int count, int side) {
        long good = heap.markColour(side);
        int work = count;
        for (int place = first; place < first + count; place++) {
            long word = memory.loadPlain(place);
            if (Coloured.isBad(word, good)) {
                int target = heap.remap(word);
                if (heap.marks(side).tryAdd(target)) {
                    push(target);
                }
                heap.heal(place, word, target | good);
                work += WORK_TO_HEAL;
            }
        }
        return work;
    }

    private void push(int object) {
        if (depth == STACK_SIZE) {
            spill();
        }
        stack[depth++] = object;
    }

    private void spill() {
        while (depth > 0) {
            heap.grey.add(stack[--depth] - heap.heapBase);
        }
    }
}

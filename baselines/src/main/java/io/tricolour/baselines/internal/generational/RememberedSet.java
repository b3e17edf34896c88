package io.tricolour.baselines.internal.generational;

import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** The old fields that may refer to young objects: a bit for each word of the old generation, so it cannot overflow. */
final class RememberedSet {
    private static final int WORD_SHIFT = 6;

    private final Memory memory;
    private final int oldStart;
    final int youngStart;
    private final int bitmap;
    private final int slowPaths;

    RememberedSet(Environment environment, int oldStart, int youngStart) {
        this.memory = environment.memory();
        this.oldStart = oldStart;
        this.youngStart = youngStart;
        this.bitmap = environment.reserve("remembered set", wordsUpTo(youngStart));
        this.slowPaths = environment.counter(HeapStatistics.BARRIER_SLOW_PATHS);
    }

    /** For the barrier. Lock-free, from any mutator. */
    void addSlowPath(int field, Host host) {
        host.count(slowPaths, 1);
        if (memory.loadBits(wordOf(field), bitOf(field)) == 0) {
            memory.setBits(wordOf(field), bitOf(field));
        }
    }

    /** Adds the fields of an old object that refer to young ones. Only while the world is stopped. Returns its work. */
    int addFieldsOf(int object) {
        int end = Header.field(object, Header.fields(memory.loadPlain(object)));
        int work = end - object;
        for (int field = object + 1; field < end; field++) {
            if (refersToYoung(field)) {
                memory.storePlain(wordOf(field), memory.loadPlain(wordOf(field)) | bitOf(field));
                work += 2;
            }
        }
        return work;
    }

    /** Visits each remembered field, and forgets those that no longer refer to a young object. */
    void visitAll(int oldTop, Evacuator evacuator, Host host) {
        int words = wordsUpTo(oldTop);
        long work = words;
        for (int index = 0; index < words; index++) {
            long bits = memory.loadPlain(bitmap + index);
            if (bits != 0) {
                memory.storePlain(bitmap + index, visit(bits, oldStart + (index << WORD_SHIFT), evacuator));
                work += 1 + Long.bitCount(bits);
            }
        }
        host.work(work);
    }

    /** Starts afresh, once the old generation has slid from {@code formerTop} down to {@code top}. */
    void rebuild(int formerTop, int top, Host host) {
        memory.fill(bitmap, wordsUpTo(formerTop), 0);
        long work = wordsUpTo(formerTop);
        for (int object = oldStart; object < top; ) {
            long header = memory.loadPlain(object);
            work += 1 + addFieldsOf(object);
            object += Header.words(header);
        }
        host.work(work);
    }

    private long visit(long bits, int firstField, Evacuator evacuator) {
        long kept = 0;
        for (long left = bits; left != 0; left &= left - 1) {
            int field = firstField + Long.numberOfTrailingZeros(left);
            evacuator.visit(field);
            if (refersToYoung(field)) {
                kept |= Long.lowestOneBit(left);
            }
        }
        return kept;
    }

    private boolean refersToYoung(int field) {
        return memory.loadPlain(field) >= youngStart;
    }

    private int wordOf(int field) {
        return bitmap + ((field - oldStart) >> WORD_SHIFT);
    }

    private long bitOf(int field) {
        return 1L << (field - oldStart);
    }

    private int wordsUpTo(int top) {
        return (top - oldStart + Long.SIZE - 1) >> WORD_SHIFT;
    }
}

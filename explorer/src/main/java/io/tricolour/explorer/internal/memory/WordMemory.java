package io.tricolour.explorer.internal.memory;

import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.memory.Instruction.Opcode;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns each call into instructions on single words, and hands them to whoever is running the current step. */
public final class WordMemory implements Memory {
    /** Carries out instructions. */
    public interface Processor {
        /** Returns the instruction's result. */
        long perform(Instruction instruction);

        default long load(AccessMode mode, String method, int address, long mask) {
            return perform(new Instruction(Opcode.LOAD, mode, method, address, mask, 0));
        }

        default void store(AccessMode mode, String method, int address, long value) {
            perform(new Instruction(Opcode.STORE, mode, method, address, value, 0));
        }

        /** Plain stores of one value, lowest word first. */
        default void fill(String method, int from, int count, long value) {
            for (int address = from; address < from + count; address++) {
                store(AccessMode.PLAIN_STORE, method, address, value);
            }
        }
    }

    private final int words;
    private @Nullable Predicate<CallSite> weakened;
    private Processor processor = instruction -> {
        throw new IllegalStateException("the collector accessed memory outside a step");
    };

    /** A memory of {@code words} words, after which come the explorer's own. */
    public WordMemory(int words) {
        this.words = words;
    }

    public void use(Processor next) {
        processor = next;
    }

    /** Has the calls at these sites act as if they were {@linkplain CallSite#ONE_STEP_WEAKER one step weaker}. */
    public void weaken(Predicate<CallSite> sites) {
        weakened = sites;
    }

    /** For the explorer's own words. */
    long perform(Instruction instruction) {
        return processor.perform(instruction);
    }

    @Override
    public long loadPlain(int address) {
        return processor.load(AccessMode.PLAIN_LOAD, "loadPlain", Objects.checkIndex(address, words), -1);
    }

    @Override
    public long loadBits(int address, long mask) {
        return processor.load(AccessMode.PLAIN_LOAD, "loadBits", Objects.checkIndex(address, words), mask);
    }

    @Override
    public long loadAcquire(int address) {
        return isWeakened("loadAcquire") ? loadPlain(address) : acquire(address);
    }

    @Override
    public long loadVolatile(int address) {
        return isWeakened("loadVolatile")
                ? acquire(address)
                : processor.load(AccessMode.VOLATILE_LOAD, "loadVolatile", Objects.checkIndex(address, words), -1);
    }

    @Override
    public void storePlain(int address, long value) {
        processor.store(AccessMode.PLAIN_STORE, "storePlain", Objects.checkIndex(address, words), value);
    }

    @Override
    public void storeRelease(int address, long value) {
        if (isWeakened("storeRelease")) {
            storePlain(address, value);
        } else {
            release(address, value);
        }
    }

    @Override
    public void storeVolatile(int address, long value) {
        if (isWeakened("storeVolatile")) {
            release(address, value);
        } else {
            perform(Opcode.VOLATILE_STORE, AccessMode.VOLATILE_STORE, "storeVolatile", address, value);
        }
    }

    @Override
    public boolean compareAndSet(int address, long expected, long value) {
        Objects.checkIndex(address, words);
        return processor.perform(new Instruction(
                        Opcode.COMPARE_AND_SET, AccessMode.UPDATE, "compareAndSet", address, value, expected))
                != 0;
    }

    @Override
    public long getAndSet(int address, long value) {
        return perform(Opcode.SWAP, AccessMode.UPDATE, "getAndSet", address, value);
    }

    @Override
    public long getAndAdd(int address, long delta) {
        return perform(Opcode.ADD, AccessMode.UPDATE, "getAndAdd", address, delta);
    }

    @Override
    public void setBits(int address, long mask) {
        perform(Opcode.SET_BITS, AccessMode.UPDATE, "setBits", address, mask);
    }

    @Override
    public long getAndClearBits(int address, long mask) {
        return perform(Opcode.CLEAR_BITS, AccessMode.UPDATE, "getAndClearBits", address, mask);
    }

    @Override
    public void fence() {
        // One that is left out keeps its move, so that a schedule can be replayed with it and without.
        boolean leftOut = isWeakened("fence");
        perform(
                Opcode.FENCE,
                leftOut ? AccessMode.PLAIN_LOAD : AccessMode.FENCE,
                leftOut ? "fence (left out)" : "fence",
                0,
                0);
    }

    @Override
    public void fill(int from, int count, long value) {
        processor.fill("fill", Objects.checkFromIndexSize(from, count, words), count, value);
    }

    @Override
    public void discard(int from, int count) {
        processor.fill("discard", Objects.checkFromIndexSize(from, count, words), count, Header.POISON);
    }

    @Override
    public void copy(int from, int to, int count) {
        Objects.checkFromIndexSize(from, count, words);
        Objects.checkFromIndexSize(to, count, words);
        boolean downwards = to > from && to - from < count;
        for (int done = 0; done < count; done++) {
            int offset = downwards ? count - 1 - done : done;
            processor.store(
                    AccessMode.PLAIN_STORE,
                    "copy",
                    to + offset,
                    processor.load(AccessMode.PLAIN_LOAD, "copy", from + offset, -1));
        }
    }

    private long acquire(int address) {
        return processor.load(AccessMode.ACQUIRE_LOAD, "loadAcquire", Objects.checkIndex(address, words), -1);
    }

    private void release(int address, long value) {
        processor.store(AccessMode.RELEASE_STORE, "storeRelease", Objects.checkIndex(address, words), value);
    }

    private boolean isWeakened(String access) {
        if (weakened == null) {
            return false;
        }
        // Past this method and the access.
        StackWalker.StackFrame caller = StackWalker.getInstance()
                .walk(frames -> frames.skip(2).findFirst())
                .orElseThrow();
        return weakened.test(CallSite.of(
                caller.getClassName(), caller.getMethodName(), caller.getFileName(), caller.getLineNumber(), access));
    }

    private long perform(Opcode kind, AccessMode mode, String method, int address, long operand) {
        return processor.perform(new Instruction(kind, mode, method, Objects.checkIndex(address, words), operand, 0));
    }
}

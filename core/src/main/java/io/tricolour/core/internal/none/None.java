package io.tricolour.core.internal.none;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntConsumer;

/** Hands the heap out from the bottom up and frees nothing. Its cycles are empty, and are not counted. */
final class None implements Collector, Inspector {
    private final Memory memory;
    private final int heapBase;
    private final int heapWords;
    private final int bufferWords;
    private final int usedWord;

    None(Environment environment, int bufferWords) {
        this.memory = environment.memory();
        this.heapBase = environment.heapBase();
        this.heapWords = environment.heapWords();
        this.bufferWords = bufferWords;
        this.usedWord = environment.reserve("used", 1);
    }

    @Override
    public Set<Invariant> promises() {
        return EnumSet.of(Invariant.NO_LOST_OBJECT, Invariant.FORBIDDEN_OUTCOME, Invariant.NO_DEADLOCK);
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new Allocator();
    }

    @Override
    public Worker newWorker(Host host) {
        return new Worker() {
            @Override
            public Step step(int budget) {
                return Step.CYCLE_DONE;
            }

            @Override
            public void keepState(SavedState state) {}
        };
    }

    @Override
    public boolean hasThread() {
        return false;
    }

    /** They are never cleared. */
    @Override
    public boolean supportsWeakReferences() {
        return true;
    }

    @Override
    public int cyclesBeforeExhaustion() {
        return 0;
    }

    @Override
    public Inspector inspector() {
        return this;
    }

    @Override
    public String phase() {
        return "idle";
    }

    @Override
    public long usedWords() {
        return memory.loadVolatile(usedWord);
    }

    @Override
    public Colour colourAt(int address) {
        return isAllocated(address) ? Colour.WHITE : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        return object < heapBase + usedWords();
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        long end = heapBase + usedWords();
        for (int address = heapBase; address < end; ) {
            long header = memory.loadPlain(address);
            if (Header.isObject(header)) {
                visitor.accept(address);
            }
            // The unspent end of a buffer is zero, which reads as one word long.
            address += Header.words(header);
        }
    }

    private final class Allocator extends MutatorContext {
        private int cursor;
        private int limit;

        Allocator() {
            super(None.this.memory);
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            int words = 1 + fields + dataWords;
            int object = cursor;
            if (words <= limit - object) {
                cursor += words;
            } else if ((object = takeBufferSlowPath(words)) == 0) {
                return false;
            }
            memory.storePlain(object, Header.of(fields, dataWords));
            setRoot(into, object);
            return true;
        }

        @Override
        public boolean allocateWeak(int into, int target) {
            if (!allocate(into, 0, Header.dataWords(Header.WEAK))) {
                return false;
            }
            int weak = (int) memory.loadPlain(into);
            memory.storePlain(weak, Header.WEAK);
            memory.storePlain(Header.target(weak), target);
            return true;
        }

        /** Takes room for an object, with a new buffer behind it unless the object is large enough to go alone. */
        private int takeBufferSlowPath(int words) {
            while (true) {
                long used = memory.loadVolatile(usedWord);
                int size = (int) Math.min(words > bufferWords / 16 ? words : bufferWords, heapWords - used);
                if (size < words) {
                    return 0;
                }
                if (memory.compareAndSet(usedWord, used, used + size)) {
                    int start = heapBase + (int) used;
                    memory.fill(start, size, 0);
                    if (size > words) {
                        cursor = start + words;
                        limit = start + size;
                    }
                    return start;
                }
            }
        }

        @Override
        public Step reclaim(int words) {
            return Step.WAITING;
        }

        @Override
        public void keepState(SavedState state) {
            cursor = state.keep(cursor);
            limit = state.keep(limit);
        }
    }
}

package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;

/** A space that is handed out from the bottom up. Lock-free. A collection may move it, which makes it a semispace. */
public final class BumpSpace implements Space {
    private final Memory memory;
    private final int startWord;
    private final int freeWord;

    public BumpSpace(Environment environment, String name) {
        this.memory = environment.memory();
        this.startWord = environment.reserve(name + " start", 1);
        this.freeWord = environment.reserve(name + " free", 1);
    }

    /** Puts the space at {@code start}, in use up to {@code top}. Only while no mutator runs. */
    public void reset(int start, int top, int end) {
        memory.storePlain(startWord, start);
        memory.storePlain(freeWord, Span.of(top, end - top));
    }

    @Override
    public long take(int least, int most, Host host) {
        while (true) {
            long free = memory.loadVolatile(freeWord);
            int words = Math.min(most, Span.words(free));
            if (words < least) {
                return Span.NONE;
            }
            if (memory.compareAndSet(freeWord, free, Span.of(Span.start(free) + words, Span.words(free) - words))) {
                return Span.of(Span.start(free), words);
            }
        }
    }

    @Override
    public boolean giveBack(int start, int end) {
        long free = memory.loadVolatile(freeWord);
        return Span.start(free) == end && memory.compareAndSet(freeWord, free, Span.of(start, Span.end(free) - start));
    }

    @Override
    public boolean hasRoom(int words) {
        return Span.words(memory.loadPlain(freeWord)) >= words;
    }

    public int start() {
        return (int) memory.loadPlain(startWord);
    }

    public int top() {
        return Span.start(memory.loadPlain(freeWord));
    }

    /** Bounded by {@code capacity}, since a reader may see the start of one semispace and the top of the other. */
    public int usedWords(int capacity) {
        return Math.max(0, Math.min(capacity, top() - start()));
    }

    public boolean holds(int address) {
        return address >= start() && address < top();
    }

    public void forEachObject(IntConsumer visitor) {
        Cells.PACKED.forEachObject(memory, start(), top(), visitor);
    }
}

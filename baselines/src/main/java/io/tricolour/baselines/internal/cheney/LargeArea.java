package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.FirstFit;
import io.tricolour.baselines.internal.space.SweptSpace;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;

/** Objects too large to be worth copying, at the end of the heap. They are marked and swept. */
final class LargeArea {
    private final Memory memory;
    private final int start;
    private final int end;
    final SweptSpace space;
    final int smallestWords;

    LargeArea(Environment environment, int start, int words, int smallestWords) {
        this.memory = environment.memory();
        this.start = start;
        this.end = start + words;
        this.space = new SweptSpace(environment, Cells.PACKED, new FirstFit(environment, false));
        this.smallestWords = smallestWords;
    }

    void initialise() {
        space.clear();
        space.addRange(start, start, end);
    }

    void sweep(Host host) {
        space.clear();
        space.sweep(start, end, host);
    }

    boolean covers(int address) {
        return address >= start;
    }

    Colour colourAt(int address) {
        return space.colourAt(address, start);
    }

    void forEachObject(IntConsumer visitor) {
        Cells.PACKED.forEachObject(memory, start, end, visitor);
    }
}

package io.tricolour.concurrent.internal.classic;

import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;

/** The account that {@link Classic} gives of its cells. */
final class ClassicInspector implements Inspector {
    private final Classic collector;
    private final Memory memory;
    private final Cells cells;

    ClassicInspector(Classic collector) {
        this.collector = collector;
        this.memory = collector.memory;
        this.cells = collector.cells;
    }

    @Override
    public String phase() {
        return switch ((int) memory.loadAcquire(collector.phaseWord)) {
            case Classic.MARK -> "mark";
            case Classic.APPEND -> "append";
            default -> "idle";
        };
    }

    @Override
    public boolean isMarking() {
        return memory.loadAcquire(collector.phaseWord) == Classic.MARK;
    }

    @Override
    public long usedWords() {
        long words = 0;
        for (int index = 0; index < cells.count(); index++) {
            words += holdsObject(cells.at(index)) ? cells.stride() : 0;
        }
        return words;
    }

    @Override
    public long wordsTakenBy(int objectWords) {
        return cells.stride();
    }

    @Override
    public Colour colourAt(int address) {
        int cell = cells.covering(address);
        return cell != 0 && holdsObject(cell) ? colour(cell) : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        return cells.covering(object) == object && holdsObject(object);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        for (int index = 0; index < cells.count(); index++) {
            if (holdsObject(cells.at(index))) {
                visitor.accept(cells.at(index));
            }
        }
    }

    @Override
    public Colour colour(int object) {
        long colour = memory.loadPlain(Cells.colourWord(object));
        return colour == Cells.WHITE ? Colour.WHITE : colour == Cells.GREY ? Colour.GREY : Colour.BLACK;
    }

    @Override
    public boolean isShadePending(int address) {
        for (int mutator = 0; mutator < collector.roots.mutators(); mutator++) {
            if (memory.loadPlain(collector.storesInProgress + mutator) == address) {
                return true;
            }
        }
        return false;
    }

    private boolean holdsObject(int cell) {
        return Header.isObject(Header.shape(memory, cell));
    }
}

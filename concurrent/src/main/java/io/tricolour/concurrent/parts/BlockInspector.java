package io.tricolour.concurrent.parts;

import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import java.util.function.IntConsumer;

/** The {@link Inspector} of a collector made of a {@link BlockSpace} and {@link Marks}, but for its phases. Wait-free. */
public abstract class BlockInspector implements Inspector {
    private final BlockSpace space;
    private final Marks marks;

    /** For these parts. */
    protected BlockInspector(BlockSpace space, Marks marks) {
        this.space = space;
        this.marks = marks;
    }

    /** The mark that means black in this cycle or, between cycles, did in the last. Read it from memory. */
    protected abstract int black();

    @Override
    public long usedWords() {
        return space.usedWords();
    }

    @Override
    public long wordsTakenBy(int objectWords) {
        return space.wordsTakenBy(objectWords);
    }

    @Override
    public Colour colourAt(int address) {
        int cell = space.cellAt(address);
        return cell != 0 && Header.isObject(Header.shape(space.memory(), cell)) ? colour(cell) : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        return space.cellAt(object) == object && Header.isObject(Header.shape(space.memory(), object));
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        space.forEachObject(visitor);
    }

    @Override
    public Colour colour(int object) {
        return phase().equals("idle") ? Colour.WHITE : marks.colour(object, black());
    }
}

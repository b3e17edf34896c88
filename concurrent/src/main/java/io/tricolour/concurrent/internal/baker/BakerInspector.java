package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;

/** The account that {@code baker} gives of its heap. A white large object counts as being in from-space. */
final class BakerInspector implements Inspector {
    private final Baker baker;
    private final Memory memory;
    private final Geometry geometry;
    private final BlockTable blocks;

    BakerInspector(Baker baker) {
        this.baker = baker;
        this.memory = baker.memory;
        this.geometry = baker.geometry;
        this.blocks = baker.blocks;
    }

    @Override
    public String phase() {
        return isClearing() ? "clear" : Phase.of(code()).label();
    }

    @Override
    public long usedWords() {
        return (long) blocks.usedBlocks() * geometry.blockWords();
    }

    @Override
    public long wordsTakenBy(int objectWords) {
        return objectWords <= geometry.smallWords()
                ? objectWords
                : (long) geometry.blocksFor(objectWords) * geometry.blockWords();
    }

    @Override
    public long reservedWords() {
        long free = (long) geometry.capacity() - Ledger.charged(baker.ledger.balance());
        return Math.max(0, geometry.blocks() - free - blocks.usedBlocks()) * geometry.blockWords();
    }

    @Override
    public Colour colourAt(int address) {
        int use = blocks.useAt(address);
        if (use == BlockTable.FREE) {
            return Colour.FREE;
        }
        int object = use == BlockTable.LARGE ? baker.largeObjects.objectAt(address) : address;
        return object != 0 && isInFromSpace(object) ? Colour.WHITE : Colour.BLACK;
    }

    /** Grey is what still refers to from-space. */
    @Override
    public Colour colour(int object) {
        if (isInFromSpace(object)) {
            return Colour.WHITE;
        }
        long header = Header.shape(memory, object);
        int fields = Header.isObject(header) ? Header.fields(header) : 0;
        for (int field = 0; field < fields; field++) {
            if (isInFromSpace((int) memory.loadPlain(Header.field(object, field)))) {
                return Colour.GREY;
            }
        }
        return Colour.BLACK;
    }

    @Override
    public boolean isAllocated(int object) {
        int use = blocks.useAt(object);
        return use == BlockTable.LARGE ? baker.largeObjects.objectAt(object) == object : use != BlockTable.FREE;
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        for (int block = 0; block < geometry.blocks(); block++) {
            int start = geometry.start(block);
            int use = blocks.use(block);
            if (use == BlockTable.LARGE) {
                if (isAllocated(start)) {
                    visitor.accept(start);
                }
            } else if (use != BlockTable.FREE) {
                forEachSmallObject(start, baker.buffers.endOfCopies(start, geometry.start(block + 1)), visitor);
            }
        }
    }

    private void forEachSmallObject(int start, int end, IntConsumer visitor) {
        int object = start;
        while (object < end && Header.isObject(Header.shape(memory, object))) {
            visitor.accept(object);
            object += Header.words(Header.shape(memory, object));
        }
    }

    @Override
    public boolean isConsistent() {
        return !Phase.of(code()).isFlip() || !isFlipping();
    }

    @Override
    public boolean isInFromSpace(int reference) {
        if (reference < geometry.base() || geometry.blockOf(reference) >= geometry.blocks()) {
            return false;
        }
        int code = code();
        if (Phase.of(code).isFlip()) {
            return isFlipping() && isIn(Phase.toSpace(code), reference);
        }
        return isIn(BlockTable.otherSpace(Phase.toSpace(code)), reference);
    }

    @Override
    public boolean isGivenUp(int object) {
        return isClearing() && baker.weakReferences.survivor(object, BlockTable.otherSpace(Phase.toSpace(code()))) == 0;
    }

    /** Until the cycle ends, as the release has no request of its own. */
    private boolean isClearing() {
        return Phase.of(code()) == Phase.CONFIRM && baker.weakReferences.gate.isClosed();
    }

    private boolean isIn(int space, int object) {
        int use = blocks.useAt(object);
        return use == BlockTable.LARGE ? baker.largeObjects.isIn(space, object) : use == space;
    }

    /** Once the ledger has swapped the spaces, which is the first thing that a flip does to the heap. */
    private boolean isFlipping() {
        return baker.ledger.hasFromSpace();
    }

    private int code() {
        return Handshake.code(baker.handshake.request());
    }
}

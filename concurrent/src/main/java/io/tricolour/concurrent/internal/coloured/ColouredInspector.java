package io.tricolour.concurrent.internal.coloured;

import io.tricolour.concurrent.parts.ObjectMap;
import io.tricolour.concurrent.parts.Regions;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import java.util.function.IntConsumer;

/** The account of a heap under {@link Coloured}. */
record ColouredInspector(Coloured heap) implements Inspector {
    private int code() {
        return Handshake.code(heap.handshake.request());
    }

    private ObjectMap marks() {
        return heap.marks(Phase.side(code()));
    }

    @Override
    public String phase() {
        return Phase.of(code()).label();
    }

    @Override
    public int referent(long word) {
        int object = Coloured.isBad(word, heap.goodColour(code())) ? heap.remap(word) : 0;
        return object != 0 ? object : (int) word;
    }

    @Override
    public String show(int address, long value) {
        return address < heap.heapBase + heap.heapWords ? Coloured.colourOf(value) : "";
    }

    @Override
    public long usedWords() {
        return heap.regions.usedWords();
    }

    @Override
    public long wordsTakenBy(int objectWords) {
        int words = heap.regions.words();
        return objectWords <= words ? words / (words / objectWords) : (long) heap.regions.spanOf(objectWords) * words;
    }

    @Override
    public long reservedWords() {
        return heap.heapWords % heap.regions.words();
    }

    /** White in a region that is being evacuated, and behind the last mark in one that is yet to be judged. */
    @Override
    public Colour colourAt(int address) {
        Regions regions = heap.regions;
        int region = regions.of(address);
        if (regions.isFree(region)) {
            return Colour.FREE;
        }
        boolean white = regions.spanOn(Phase.side(code()) ^ 1, region) == 1
                && marks().next(address, regions.start(region + 1)) == 0;
        return white || isEvacuating(region) ? Colour.WHITE : Colour.BLACK;
    }

    @Override
    public boolean isAllocated(int object) {
        return heap.marks(0).contains(object) || heap.marks(1).contains(object);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        ObjectMap marks = marks();
        int end = heap.regions.start(heap.regions.count());
        for (int object = marks.next(heap.heapBase, end); object != 0; object = marks.next(object + 1, end)) {
            visitor.accept(object);
        }
    }

    @Override
    public boolean isConsistent() {
        return heap.memory.loadPlain(heap.rearrangingWord) == 0;
    }

    /** The colours are in the pointers: a marked object is grey for as long as marking has a field of it to heal. */
    @Override
    public Colour colour(int object) {
        if (!marks().contains(object)) {
            return Colour.WHITE;
        }
        int fields = Phase.of(code()).hasMarkColour() ? Header.fields(heap.memory.loadPlain(object)) : 0;
        for (int field = 0; field < fields; field++) {
            if (Coloured.isBad(heap.memory.loadPlain(Header.field(object, field)), heap.goodColour(code()))) {
                return Colour.GREY;
            }
        }
        return Colour.BLACK;
    }

    @Override
    public boolean isCondemned(int object) {
        Phase phase = Phase.of(code());
        return (phase == Phase.CLEAR || phase == Phase.SELECT) && !marks().contains(object);
    }

    @Override
    public boolean isGivenUp(int object) {
        return isCondemned(object);
    }

    @Override
    public boolean isInFromSpace(int reference) {
        return isEvacuating(heap.regions.of(reference)) && heap.forwarding.find(reference) != reference;
    }

    private boolean isEvacuating(int region) {
        return Phase.of(code()) == Phase.RELOCATE && heap.forwarding.isOpen(region);
    }
}

package io.tricolour.concurrent.parts;

import io.tricolour.core.BadInputException;
import io.tricolour.core.parts.IndexSet;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Option;

/**
 * A heap cut into equal regions, which {@link AllocationBuffer}s fill and a collector frees whole. An object larger than
 * a region has a run of them to itself. Each region in use is on one of two <em>sides</em>, 0 or 1. A collector that
 * changes sides when a cycle begins can so tell the regions that it must judge from those taken since.
 *
 * <p>Any thread may call any method, and all are lock-free. The collector declares {@link #REGION} and {@link
 * Pacer#ASSIST}.
 */
public final class Regions {
    /** The option that sets the size. */
    public static final Option REGION = new Option("region", "auto", "size of a region; a power of two");

    /** No region. */
    public static final int NONE = IndexSet.NONE;

    private static final int FEWEST_AUTOMATIC_WORDS = 16;
    private static final int MOST_AUTOMATIC_WORDS = 4096;
    private static final int AMPLE_COUNT = 256;
    private static final int AMPLE_FOR_A_MUTATOR = 8;

    final Memory memory;
    final IndexSet free;

    private final int base;
    private final int shift;
    private final int count;
    private final IndexSet offered;
    private final int spans;
    private final int tops;
    private final Pacer pacer;

    /** Takes the whole heap, but for a remainder that is smaller than a region. */
    public Regions(Environment environment) {
        this.memory = environment.memory();
        this.base = environment.heapBase();
        this.shift = Long.numberOfTrailingZeros(chooseWords(environment));
        this.count = environment.heapWords() >> shift;
        if (count == 0) {
            throw new BadInputException("the heap is smaller than one region, of " + words() * Long.BYTES + " bytes");
        }
        this.free = new IndexSet(environment, "free regions", count);
        this.offered = new IndexSet(environment, "regions with room", count);
        this.spans = environment.reserve("spans by side", 2 * count);
        this.tops = environment.reserve("region tops", count);
        this.pacer = new Pacer(environment, count, words(), false);
    }

    private static long chooseWords(Environment environment) {
        if (environment.options().text(REGION.name()).equals(REGION.defaultValue())) {
            int ample = Math.max(
                    AMPLE_COUNT, AMPLE_FOR_A_MUTATOR * environment.roots().mutators());
            int suited = Integer.highestOneBit(environment.heapWords() / ample);
            return Math.max(FEWEST_AUTOMATIC_WORDS, Math.min(MOST_AUTOMATIC_WORDS, suited));
        }
        long bytes = environment.options().bytes(REGION.name(), 2L * Long.BYTES, 1 << 30);
        if (Long.bitCount(bytes) != 1) {
            throw new BadInputException("the option region must be a power of two, not " + bytes);
        }
        return bytes / Long.BYTES;
    }

    /** Call it from the collector's own {@code initialise}. */
    public void initialise() {
        free.addRun(0, count);
        pacer.initialise();
    }

    /** It counts the free regions. */
    public Pacer pacer() {
        return pacer;
    }

    /** How many regions there are. */
    public int count() {
        return count;
    }

    /** The size of a region. */
    public int words() {
        return 1 << shift;
    }

    /** The region that holds an address; {@link #count} for the heap's remainder. */
    public int of(int address) {
        return (address - base) >> shift;
    }

    /** The address of a region's first word. */
    public int start(int region) {
        return base + (region << shift);
    }

    /** How many regions it takes to hold so many words. */
    public int spanOf(int words) {
        return ((words - 1) >> shift) + 1;
    }

    /** Takes a free region for this side, or returns {@link #NONE}. */
    public int take(int side) {
        return claim(free.take(), 1, side);
    }

    /** The length of the run that begins at this region, if it is in use and on this side; or else 0. */
    public int spanOn(int side, int region) {
        return (int) memory.loadPlain(spanWord(side, region));
    }

    /** Puts a run that is in use on this side. */
    public void moveTo(int side, int region, int span) {
        memory.storePlain(spanWord(side ^ 1, region), 0);
        memory.storePlain(spanWord(side, region), span);
    }

    /** Frees a run, which another thread may take at once. */
    public void release(int region, int span) {
        memory.storePlain(spanWord(0, region), 0);
        memory.storePlain(spanWord(1, region), 0);
        memory.discard(start(region), span << shift);
        pacer.changed((long) span << shift);
        free.addRun(region, span);
    }

    /** Forgets the room that buffers have handed back. Call it when changing sides, while no buffer is in use. */
    public void withdrawOffers() {
        while (takeOffer() != 0) {}
    }

    /** For an inspector. */
    public boolean isFree(int region) {
        return region >= count || free.contains(region);
    }

    /** For an inspector. */
    public long usedWords() {
        return (long) (count - free.size()) << shift;
    }

    int claim(int region, int span, int side) {
        if (region != NONE) {
            memory.storePlain(spanWord(side, region), span);
            pacer.changed(-((long) span << shift));
        }
        return region;
    }

    /** A word for each side, so that judging the regions of one does not race with taking regions for the other. */
    private int spanWord(int side, int region) {
        return spans + side * count + region;
    }

    /** Lets another buffer have the rest of a region, from this address on. */
    void offer(int top) {
        memory.storePlain(tops + of(top), top);
        offered.add(of(top));
    }

    /** Where the rest of an offered region begins, or 0. */
    int takeOffer() {
        int region = offered.take();
        if (region == NONE) {
            return 0;
        }
        int top = (int) memory.loadPlain(tops + region);
        memory.discard(tops + region, 1);
        return top;
    }
}

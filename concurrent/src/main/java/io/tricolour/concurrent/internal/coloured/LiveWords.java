package io.tricolour.concurrent.internal.coloured;

import io.tricolour.concurrent.parts.Regions;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/**
 * What marking has found in each region, and which regions that makes sparse. A <em>tally</em> is a number of objects
 * and their words, in one word so that one addition does for both.
 */
final class LiveWords {
    private static final int AUTOMATIC = -1;
    private static final int DENSITIES = 64;

    private final Memory memory;
    private final Regions regions;
    private final int tallies;
    private final int sparsePercent;

    LiveWords(Environment environment, Regions regions) {
        boolean automatic = environment.options().text(ColouredType.SPARSE).equals(ColouredType.AUTO);
        this.memory = environment.memory();
        this.regions = regions;
        this.tallies = environment.reserve("live in region", regions.count());
        this.sparsePercent = automatic ? AUTOMATIC : environment.options().integer(ColouredType.SPARSE, 0, 100);
    }

    static long tallyOf(int objectWords) {
        return 1L << Integer.SIZE | objectWords;
    }

    static int objects(long tally) {
        return (int) (tally >>> Integer.SIZE);
    }

    static int words(long tally) {
        return (int) tally;
    }

    void add(int region, long tally) {
        memory.getAndAdd(tallies + region, tally);
    }

    /** After marking. Leaves it zero for the next cycle. */
    long take(int region) {
        long tally = memory.loadPlain(tallies + region);
        memory.storePlain(tallies + region, 0);
        return tally;
    }

    /**
     * After marking, the most live words with which a region is sparse. The automatic limit is halfway from the heap's own
     * density to full: the regions that stay then waste at most half of the room, and a roomy heap is spared the copying.
     * It is lower if only so many objects can be forwarded, so that the sparsest regions go first.
     */
    int sparseLimit(int mostObjects, Host host) {
        if (sparsePercent != AUTOMATIC) {
            return (int) ((long) regions.words() * sparsePercent / 100);
        }
        long[] objectsByDensity = new long[DENSITIES + 1];
        long total = 0;
        for (int region = 0; region < regions.count(); region++) {
            long tally = memory.loadPlain(tallies + region);
            total += words(tally);
            objectsByDensity[(int) Math.min(DENSITIES, (long) words(tally) * DENSITIES / regions.words())] +=
                    objects(tally);
        }
        host.work(regions.count());
        int fitting = 0;
        for (long objects = 0; fitting < DENSITIES && objects < mostObjects; fitting++) {
            objects += objectsByDensity[fitting];
        }
        return (int)
                Math.min((long) regions.words() * fitting / DENSITIES, (regions.words() + total / regions.count()) / 2);
    }
}

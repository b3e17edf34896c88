package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.internal.barriers.Barrier;
import io.tricolour.concurrent.internal.barriers.Design;
import io.tricolour.concurrent.internal.barriers.NamedDesign;
import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.concurrent.parts.Pacer;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Concurrent generational mark-sweep. Nothing moves: an object is old once it is marked, and its mark sticks until the
 * next full cycle. So a minor cycle traces young objects alone, and must be told which old fields refer to them.
 *
 * <ol>
 *   <li><b>Between cycles</b>, new objects are young, which is white whichever mark means black. A store of a young
 *       object into an old one dirties the field's card. A worker of its own <b>refines</b> dirty cards, as in G1: it
 *       cleans one, scans it, and remembers each field that refers to a young object.
 *   <li><b>Snapshot.</b> The refiner is shut out, and the world stops. The roots are shaded, and the cards that are still
 *       dirty are refined. A full cycle swaps the marks' meanings instead, which whitens the old objects too.
 *   <li><b>Mark</b> from the roots and, in a minor cycle, from the remembered fields, while mutators run. Then confirm,
 *       and clear weak references, as {@link MarkSweepCollector} does.
 *   <li><b>Disarm</b> in a second stop. All that is reachable is old now, so no card is dirty and nothing is remembered.
 *   <li><b>Sweep.</b> A minor cycle leaves out the blocks that old objects fill. A block in which nothing was
 *       marked is freed unread, so the dead cost next to nothing.
 * </ol>
 *
 * <ul>
 *   <li>The <b>card</b> keeps a young object that only an old one refers to ({@code insert-young-store}).
 *   <li>The barrier has a <b>fence</b> between its store and its look at the card, and the refiner cleans a card
 *       <b>before</b> its scan. Without either, a store to a card that is dirty already can come too late for the scan
 *       and yet leave the card clean ({@code card-dirty-already}).
 *   <li>During marking the barrier shades the reference that a write <b>destroys</b>, and new objects are black. So
 *       the snapshot needs no cards, and a remembered field can be read long after the stop.
 *   <li>Disarm is a <b>stop</b>, or a thread whose marking barrier is still on could meet another's new young object,
 *       and take it for one that marking had given up.
 * </ul>
 */
public class Sticky extends NamedDesign {
    static final Option CARD = new Option("card", "512", "the largest size of a card, which must divide a block");
    static final Option REFINE_AFTER =
            new Option("refine-after", "256", "how many cards a mutator dirties before it wakes the refiner");

    public Sticky() {
        super(
                "sticky",
                "concurrent generational mark-sweep, with sticky marks and refined cards; two short stops a cycle",
                new Design(Barrier.DELETION, Arming.STOP, RootScan.SNAPSHOT, Newborn.BLACK));
    }

    @Override
    public void onWrite(Write write) {
        write.shade(write.old());
    }

    @Override
    public List<Option> options() {
        return List.of(Pacer.ASSIST, BlockSpace.BATCH, BlockSpace.BLOCK, CARD, REFINE_AFTER, Marks.SLICE);
    }

    @Override
    public Collector create(Environment environment) {
        return new StickyCollector(this, environment);
    }

    /** Each card wakes the refiner, or it would never run in so short a program. */
    @Override
    public Sizing sizeForCheck(Demand demand) {
        Sizing blocks = super.sizeForCheck(demand);
        Map<String, String> options = new HashMap<>(blocks.options());
        options.put(REFINE_AFTER.name(), "1");
        return new Sizing(blocks.heapWords(), options);
    }

    @Override
    public List<Fault> faults() {
        return StickyFaults.all();
    }
}

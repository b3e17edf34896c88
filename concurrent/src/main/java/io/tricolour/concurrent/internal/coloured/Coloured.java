package io.tricolour.concurrent.internal.coloured;

import io.tricolour.concurrent.parts.AllocationBuffer;
import io.tricolour.concurrent.parts.ForwardingTable;
import io.tricolour.concurrent.parts.ObjectMap;
import io.tricolour.concurrent.parts.Regions;
import io.tricolour.concurrent.parts.WeakSet;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Invariant;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.IndexSet;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.HeapView;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.OwnInvariant;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Concurrent marking and compaction with coloured pointers, after single-generation ZGC.
 *
 * <p>A stored reference is an address and one of three colours, of which one is <em>good</em> at a time. Stores write the
 * good colour. The <b>load barrier</b> lets it pass; for any other it finds the object, marks or relocates it, and
 * <em>heals</em> the word. So a mutator holds only objects that are marked and in their final place, and can neither hide
 * one from marking nor write to an old copy.
 *
 * <ol>
 *   <li><b>Mark start</b>, a stop: a mark colour becomes good, and what the slots hold is marked. Newborns are marked,
 *       and go to regions that this cycle leaves alone.
 *   <li><b>Mark</b> heals every reachable field, and so also remaps what the last relocation left stale. The two mark
 *       colours take turns, or a word that nobody has loaded since the last marking would pass for good.
 *   <li><b>Mark end</b>, a stop, so that no grey object is in a mutator's hands. If much is left, marking goes on.
 *   <li><b>Clear</b> the weak references whose targets are not marked. The barrier has refused those since the stop, so
 *       all are cleared in one instant, and mutators may help to write that down.
 *       A handshake follows, as a barrier may still be reading the old forwarding.
 *   <li><b>Select</b>: drop that forwarding, free the regions with nothing marked, and give each sparse one a table.
 *   <li><b>Relocate start</b>, a stop: <em>remapped</em> becomes good, and what the slots hold is relocated. If no region
 *       is free, some are compacted in place until one is. That needs the stop, because a load cannot wait.
 *   <li><b>Relocate</b> the rest. Whoever first enters a copy in the table wins; one who has no room enters the object
 *       itself, which keeps its region. Any other region is reused at once, while stale words still point into it.
 * </ol>
 *
 * <p>An object that is larger than a region never moves.
 */
class Coloured implements Collector {
    private static final long MARKED = 1L << Integer.SIZE;
    private static final long REMAPPED = MARKED << 2;
    private static final long COLOURS = MARKED | MARKED << 1 | REMAPPED;
    private static final int WORK_TO_FORWARD = 10;

    final Memory memory;
    final Roots roots;
    final Handshake handshake;
    final Regions regions;
    final ForwardingTable forwarding;
    final LiveWords live;
    /** By their offsets in the heap. */
    final IndexSet grey;

    /** The weak references that marking has met, and a word that says whether there are any. */
    final WeakSet discovered;

    final int anyDiscoveredWord;
    final int heapBase;
    final int heapWords;
    final int scanCursors;
    final int rearrangingWord;
    final int slowPaths;

    private final ObjectMap[] marks;
    private final int wordsCopied;

    Coloured(Environment environment) {
        this.memory = environment.memory();
        this.roots = environment.roots();
        this.heapBase = environment.heapBase();
        this.heapWords = environment.heapWords();
        this.handshake = new Handshake(environment);
        this.regions = new Regions(environment);
        this.forwarding = new ForwardingTable(environment, regions);
        this.live = new LiveWords(environment, regions);
        this.marks = new ObjectMap[] {
            new ObjectMap(environment, "marks 0", regions), new ObjectMap(environment, "marks 1", regions)
        };
        this.grey = new IndexSet(environment, "grey objects", heapWords);
        this.discovered = new WeakSet(environment);
        this.anyDiscoveredWord = environment.reserve("any weak references", 1);
        this.scanCursors = environment.reserve("scan cursors", regions.count());
        this.rearrangingWord = environment.reserve("rearranging", 1);
        this.slowPaths = environment.counter(HeapStatistics.BARRIER_SLOW_PATHS);
        this.wordsCopied = environment.counter(HeapStatistics.WORDS_COPIED);
    }

    /** The marks of the cycles on this side. An object exists for as long as either side has it. */
    final ObjectMap marks(int side) {
        return marks[side];
    }

    final long goodColour(int code) {
        return Phase.of(code).hasMarkColour() ? markColour(Phase.side(code)) : REMAPPED;
    }

    long markColour(int side) {
        return MARKED << side;
    }

    static long pointer(int object, long colour) {
        return object == 0 ? 0 : object | colour;
    }

    /** Empty if the word is no pointer. */
    static String colourOf(long word) {
        long colour = word & -MARKED;
        return colour == REMAPPED
                ? "remapped"
                : colour == MARKED ? "marked 0" : colour == MARKED << 1 ? "marked 1" : "";
    }

    /** Null has no colour, and so is never bad. */
    static boolean isBad(long word, long good) {
        return (word & (COLOURS ^ good)) != 0;
    }

    /** Where the object of a bad word is now, or 0 if it has yet to be relocated. */
    final int remap(long word) {
        return (word & REMAPPED) != 0 ? (int) word : forwarding.find((int) word);
    }

    /** By compare-and-set, or it could undo a store that came after the load. */
    void heal(int place, long bad, long healed) {
        memory.compareAndSet(place, bad, healed);
    }

    final void shade(int object, int side) {
        if (marks[side].tryAdd(object)) {
            grey.add(object - heapBase);
        }
    }

    /**
     * Copies an object that was not forwarded a moment ago, and returns where it is to be. Its region may be reused
     * meanwhile, so its size and its words may be anything; but then it has been forwarded, and this copy loses.
     */
    final int relocate(int object, int words, AllocationBuffer buffer, int side, Host host) {
        if (words > regions.start(regions.of(object) + 1) - object || !buffer.makeRoom(words, side)) {
            int place = forwarding.forward(object, object);
            if (place == object) {
                host.note("pins {object}", object);
            }
            return place;
        }
        int copy = buffer.bump(words);
        memory.copy(object, copy, words);
        marks[side].add(copy);
        int winner = forwarding.forward(object, copy);
        if (winner == copy) {
            host.count(wordsCopied, words);
        } else {
            host.note("loses the race to copy {object}", winner);
            marks[side].remove(copy);
            buffer.undo(words);
        }
        return winner;
    }

    final void discover(int weak) {
        discovered.add(weak);
        memory.storePlain(anyDiscoveredWord, 1);
    }

    /** For {@link WeakSet#newSweeper}. None stays, as the next marking meets them again. */
    final int sweepWeak(int weak, int side) {
        long word = memory.loadPlain(Header.target(weak));
        if (isBad(word, markColour(side))) {
            int target = remap(word);
            heal(Header.target(weak), word, marks[side].contains(target) ? target | markColour(side) : 0);
        }
        return 0;
    }

    static int workToRelocate(int words) {
        return 2 * words + WORK_TO_FORWARD;
    }

    @Override
    public Set<Invariant> promises() {
        return EnumSet.of(
                Invariant.NO_LOST_OBJECT,
                Invariant.TO_SPACE_ONLY,
                Invariant.COLLECTED_IN_TWO_CYCLES,
                Invariant.FORBIDDEN_OUTCOME,
                Invariant.NO_DEADLOCK);
    }

    @Override
    public List<OwnInvariant> ownInvariants() {
        return List.of(new OwnInvariant(
                "no-remapped-into-set",
                "no remapped pointer leads to an object that is yet to move",
                this::requireRemappedInPlace));
    }

    private void requireRemappedInPlace(HeapView heap) {
        if (Phase.of(Handshake.code(handshake.request())) == Phase.RELOCATE) {
            heap.forEachReference((holder, address, word, target) -> heap.require(
                    (word & REMAPPED) == 0 || !heap.inspector().isInFromSpace(target),
                    "{word} is remapped, yet leads to {object}, which is to move",
                    address,
                    target));
        }
    }

    @Override
    public void initialise() {
        regions.initialise();
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new ColouredMutator(this, id, host);
    }

    @Override
    public Worker newWorker(Host host) {
        return new ColouredWorker(this, host);
    }

    @Override
    public boolean hasThread() {
        return true;
    }

    @Override
    public boolean supportsWeakReferences() {
        return true;
    }

    @Override
    public Inspector inspector() {
        return new ColouredInspector(this);
    }
}

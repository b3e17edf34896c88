package io.tricolour.baselines.internal.generational;

import io.tricolour.baselines.internal.space.BumpSpace;
import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.baselines.internal.trace.CopyingCollector;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.baselines.internal.trace.Promotion;
import io.tricolour.baselines.internal.trace.Slider;
import io.tricolour.baselines.internal.trace.StackMarker;
import io.tricolour.core.CycleKind;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.core.spi.Sizing;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * Most objects die young, so most collections copy the nursery alone. The old generation lies below the two young
 * semispaces, which makes "is it young?" one comparison.
 *
 * <ol>
 *   <li>Minor: copy what the roots and the remembered fields lead to, into the other young semispace or, once it has
 *       survived enough or that is half full, into the old generation.
 *   <li>Full, if that left too little room or a cycle was asked for: mark both generations, slide the old one together,
 *       remember its fields afresh, and tenure all that fits.
 * </ol>
 */
public final class Generational extends CopyingCollector {
    /** The fourth flag is the mark. */
    static final int AGE_BITS = 3;

    private final int oldStart;
    private final int youngStart;
    private final int nurseryWords;
    private final int largeWords;
    private final int tenureAfter;
    private final int bufferWords;
    private final BumpSpace old;
    private final BumpSpace nursery;
    private final RememberedSet remembered;
    // Weak references that are old and have old targets, which no minor collection need look at.
    private final WeakList oldWeak;
    private final Evacuator.Setup setup;
    private final Marker marker;
    private final Slider slider;
    private final int wordsPromoted;

    private Generational(Environment environment, int nurseryWords, int tenureAfter) {
        super(environment);
        this.oldStart = environment.heapBase();
        this.youngStart = oldStart + environment.heapWords() - 2 * nurseryWords;
        this.nurseryWords = nurseryWords;
        this.largeWords = nurseryWords / 2 + 1;
        this.tenureAfter = tenureAfter;
        this.bufferWords = Sizes.bufferWords(environment.options(), nurseryWords);
        this.old = new BumpSpace(environment, "old generation");
        this.nursery = new BumpSpace(environment, "nursery");
        this.remembered = new RememberedSet(environment, oldStart, youngStart);
        this.oldWeak = new WeakList(environment);
        this.setup = Evacuator.Setup.of(environment);
        this.marker = new StackMarker(environment);
        this.slider = new Slider(environment, oldStart, youngStart);
        this.wordsPromoted = environment.counter(Counters.WORDS_PROMOTED);
    }

    @Override
    public Set<CycleKind> cycleKinds() {
        return EnumSet.of(CycleKind.MINOR, CycleKind.FULL);
    }

    @Override
    public void initialise() {
        old.reset(oldStart, oldStart, youngStart);
        nursery.reset(youngStart, youngStart, youngStart + nurseryWords);
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new RememberingMutator(this, id, host, nursery, bufferWords, old, largeWords, remembered);
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        return new Collection(host);
    }

    private int otherSemispace() {
        return nursery.start() == youngStart ? youngStart + nurseryWords : youngStart;
    }

    private final class Collection implements Reclaimer {
        private final Host host;
        private final Promotion promotion = new Promotion(AGE_BITS);
        private final Evacuator evacuator = new Evacuator(setup, promotion, null);
        private final IntConsumer visitRoot = evacuator::visit;
        private CycleKind lastKind = CycleKind.FULL;

        Collection(Host host) {
            this.host = host;
        }

        /** Begins like any other, so that the checkers' cycles rely on the barrier too. */
        @Override
        public void collect() {
            copyNursery(tenureAfter);
            collectBoth();
        }

        @Override
        public void collect(CycleKind kind) {
            if (kind == CycleKind.MINOR) {
                collectFor(0);
            } else {
                collect();
            }
        }

        @Override
        public CycleKind lastKind() {
            return lastKind;
        }

        @Override
        public void collectFor(int words) {
            copyNursery(tenureAfter);
            if (promotion.hasOverflowed() || !(nursery.hasRoom(words) || (words >= largeWords && old.hasRoom(words)))) {
                collectBoth();
            } else {
                lastKind = CycleKind.MINOR;
            }
        }

        private void copyNursery(int survivals) {
            int toSpace = otherSemispace();
            int oldTop = old.top();
            evacuator.begin(nursery.start(), nursery.top(), toSpace);
            promotion.begin(oldTop, youngStart, survivals, toSpace + largeWords);
            evacuator.visitRoots(roots, visitRoot);
            remembered.visitAll(oldTop, evacuator, host);
            int young = toSpace;
            int promoted = oldTop;
            long remembering = 0;
            while (young < evacuator.free() || promoted < promotion.free()) {
                while (young < evacuator.free()) {
                    young = evacuator.scan(young);
                }
                while (promoted < promotion.free()) {
                    int next = evacuator.scan(promoted);
                    remembering += remembered.addFieldsOf(promoted);
                    promoted = next;
                }
            }
            sweepYoungWeakReferences();
            evacuator.finish(host);
            host.work(remembering);
            host.count(wordsPromoted, promoted - oldTop);
            nursery.reset(toSpace, young, toSpace + nurseryWords);
            old.reset(oldStart, promoted, youngStart);
        }

        private void sweepYoungWeakReferences() {
            sweepWeakReferences(evacuator::survivor, host);
            weakList().moveBelow(youngStart, oldWeak, host);
        }

        private void collectBoth() {
            int top = old.top();
            marker.mark(roots, host);
            int newTop = slider.plan(top, host);
            sweepWeakReferences(slider, host);
            oldWeak.sweep(slider, host);
            slider.updateRoots(roots, host);
            slider.updateArea(nursery.start(), nursery.top(), host);
            slider.slide(top, host);
            old.reset(oldStart, newTop, youngStart);
            remembered.rebuild(top, newTop, host);
            copyNursery(1);
            lastKind = CycleKind.FULL;
        }
    }

    @Override
    public long usedWords() {
        return (long) old.usedWords(youngStart - oldStart) + nursery.usedWords(nurseryWords);
    }

    @Override
    public long reservedWords() {
        return nurseryWords;
    }

    @Override
    public Colour colourAt(int address) {
        if (old.holds(address)) {
            return Colour.BLACK;
        }
        return nursery.holds(address) ? Colour.WHITE : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        return (object < youngStart ? old : nursery).holds(object);
    }

    @Override
    public boolean isInFromSpace(int reference) {
        int offset = reference - otherSemispace();
        return offset >= 0 && offset < nurseryWords;
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        old.forEachObject(visitor);
        nursery.forEachObject(visitor);
    }

    /** Offers {@code generational}. */
    public static final class Type extends NamedType {
        public Type() {
            super(
                    "generational",
                    "stops the world and copies the nursery; compacts the old generation only when that is full",
                    new Option(
                            "nursery", Sizes.AUTO, "each of the two young semispaces; auto is a quarter of the heap"),
                    new Option(
                            "tenure-after", "2", "survivals, 1 to 8, after which an object joins the old generation"),
                    Sizes.BUFFER);
        }

        @Override
        public Collector create(Environment environment) {
            Options options = environment.options();
            int heapWords = environment.heapWords();
            return new Generational(
                    environment,
                    Math.min(heapWords / 3, Sizes.wordsOrAuto(options, "nursery", heapWords / 4, heapWords / 3)),
                    options.integer("tenure-after", 1, 1 << Generational.AGE_BITS));
        }

        @Override
        public Sizing sizeForCheck(Demand demand) {
            long words = Math.max(1, demand.objects() * demand.largestObjectWords());
            return new Sizing(3 * words, Map.of("nursery", Sizes.text(words)));
        }
    }
}

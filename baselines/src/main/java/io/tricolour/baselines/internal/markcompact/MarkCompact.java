package io.tricolour.baselines.internal.markcompact;

import io.tricolour.baselines.internal.space.BufferedMutator;
import io.tricolour.baselines.internal.space.BumpSpace;
import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.baselines.internal.trace.Slider;
import io.tricolour.baselines.internal.trace.StackMarker;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Sizing;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * A sliding compactor: all free space is in one piece, and no semispace lies idle.
 *
 * <ol>
 *   <li>Mark.
 *   <li>Pass over the heap, giving each marked object its new address.
 *   <li>Pass over it again, updating each marked object's fields and moving it.
 * </ol>
 */
public final class MarkCompact extends StopTheWorldCollector {
    private final int start;
    private final int end;
    private final int bufferWords;
    private final BumpSpace space;
    private final Marker marker;
    private final Slider slider;

    private MarkCompact(Environment environment) {
        super(environment, new WeakList(environment));
        this.start = environment.heapBase();
        this.end = start + environment.heapWords();
        this.bufferWords = Sizes.bufferWords(environment.options(), end - start);
        this.space = new BumpSpace(environment, "space");
        this.marker = new StackMarker(environment);
        this.slider = new Slider(environment, start, end);
    }

    @Override
    public void initialise() {
        space.reset(start, start, end);
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new BufferedMutator(this, id, host, space, bufferWords);
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        return () -> {
            int top = space.top();
            marker.mark(roots, host);
            int newTop = slider.plan(top, host);
            sweepWeakReferences(slider, host);
            slider.updateRoots(roots, host);
            slider.slide(top, host);
            space.reset(start, newTop, end);
        };
    }

    @Override
    public long usedWords() {
        return space.usedWords(end - start);
    }

    @Override
    public Colour colourAt(int address) {
        return space.holds(address) ? Colour.WHITE : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        return space.holds(object);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        space.forEachObject(visitor);
    }

    /** Offers {@code mark-compact}. */
    public static final class Type extends NamedType {
        public Type() {
            super(
                    "mark-compact",
                    "stops the world, marks, and slides the live objects together in their order",
                    Sizes.BUFFER);
        }

        @Override
        public Collector create(Environment environment) {
            return new MarkCompact(environment);
        }

        @Override
        public Sizing sizeForCheck(Demand demand) {
            return new Sizing(demand.objects() * demand.largestObjectWords(), Map.of());
        }
    }
}

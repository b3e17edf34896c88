package io.tricolour.baselines.internal.langdupont;

import io.tricolour.baselines.internal.space.BufferedMutator;
import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.FirstFit;
import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.baselines.internal.space.SweptSpace;
import io.tricolour.baselines.internal.trace.CopyingCollector;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.baselines.internal.trace.MarkStack;
import io.tricolour.baselines.internal.trace.Shader;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Compacts the heap one segment at a time, at the price of one empty segment.
 *
 * <ol>
 *   <li>The empty segment is to-space, and the one after it from-space.
 *   <li>Trace: copy what is reached in from-space, and mark what is reached elsewhere. Marked objects are scanned before
 *       copies, which keeps the mark stack short.
 *   <li>Sweep the other segments. The rest of to-space joins the free list, and from-space is the next empty segment.
 * </ol>
 */
public final class LangDupont extends CopyingCollector {
    private final int heapBase;
    private final int segments;
    private final int segmentWords;
    private final int bufferWords;
    private final int emptySegmentWord;
    private final SweptSpace space;
    private final Evacuator.Setup setup;
    private final Shader.Setup shading;

    private LangDupont(Environment environment, int segments) {
        super(environment);
        this.heapBase = environment.heapBase();
        this.segments = segments;
        this.segmentWords = environment.heapWords() / segments;
        this.bufferWords = Sizes.bufferWords(environment.options(), environment.heapWords());
        this.emptySegmentWord = environment.reserve("empty segment", 1);
        this.space = new SweptSpace(environment, Cells.PACKED, new FirstFit(environment, bufferWords > 0));
        this.setup = Evacuator.Setup.of(environment);
        this.shading = Shader.Setup.of(environment);
    }

    /** Only a whole rotation has compacted every segment. */
    @Override
    public int cyclesBeforeExhaustion() {
        return segments - 1;
    }

    @Override
    public void initialise() {
        space.clear();
        for (int segment = 1; segment < segments; segment++) {
            space.addRange(startOf(segment), startOf(segment), startOf(segment + 1));
        }
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new BufferedMutator(this, id, host, space, bufferWords);
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        Shader shader = new Shader(shading);
        Evacuator evacuator = new Evacuator(setup, null, shader);
        IntConsumer visitRoot = evacuator::visit;
        return () -> {
            int to = emptySegment();
            int from = (to + 1) % segments;
            shader.begin(heapBase);
            evacuator.begin(startOf(from), startOf(from + 1), startOf(to));
            evacuator.visitRoots(roots, visitRoot);
            trace(evacuator, shader, startOf(to));
            sweepWeakReferences(evacuator::survivor, host);
            evacuator.finish(host);
            shader.finish(host);
            sweep(from, to, evacuator.free(), host);
            memory.storePlain(emptySegmentWord, from);
        };
    }

    /** Each field is visited once, so the shader never meets a reference into to-space. */
    private static void trace(Evacuator evacuator, Shader shader, int toSpace) {
        int scan = toSpace;
        while (true) {
            int grey = shader.nextGrey();
            if (grey != MarkStack.EMPTY) {
                evacuator.scan(grey);
            } else if (scan < evacuator.free()) {
                scan = evacuator.scan(scan);
            } else {
                return;
            }
        }
    }

    private void sweep(int from, int to, int toSpaceTop, Host host) {
        space.clear();
        for (int segment = 0; segment < segments; segment++) {
            if (segment == to) {
                space.addRange(startOf(to), toSpaceTop, startOf(to + 1));
            } else if (segment != from) {
                space.sweep(startOf(segment), startOf(segment + 1), host);
            }
        }
    }

    private int startOf(int segment) {
        return heapBase + segment * segmentWords;
    }

    private int emptySegment() {
        return (int) memory.loadPlain(emptySegmentWord);
    }

    @Override
    public long usedWords() {
        return space.usedWords();
    }

    @Override
    public long reservedWords() {
        return segmentWords;
    }

    @Override
    public Colour colourAt(int address) {
        return isInFromSpace(address) ? Colour.FREE : space.colourAt(address, heapBase);
    }

    @Override
    public boolean isAllocated(int object) {
        return !isInFromSpace(object) && space.isAllocated(object);
    }

    @Override
    public boolean isInFromSpace(int reference) {
        int offset = reference - startOf(emptySegment());
        return offset >= 0 && offset < segmentWords;
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        for (int segment = 0; segment < segments; segment++) {
            if (segment != emptySegment()) {
                Cells.PACKED.forEachObject(memory, startOf(segment), startOf(segment + 1), visitor);
            }
        }
    }

    /** Offers {@code lang-dupont}. */
    public static final class Type extends NamedType {
        public Type() {
            super(
                    "lang-dupont",
                    "stops the world, copies one segment into the empty one and sweeps the rest, in rotation",
                    new Option(
                            "segments",
                            "4",
                            "equal parts of the heap, the empty one included; an object must fit in one"),
                    Sizes.BUFFER);
        }

        @Override
        public Collector create(Environment environment) {
            return new LangDupont(environment, environment.options().integer("segments", 2, 1024));
        }

        /** Two segments in use, so that each cycle both copies and sweeps. */
        @Override
        public Sizing sizeForCheck(Demand demand) {
            long segment = (demand.objects() + 1) / 2 * Math.max(2, demand.largestObjectWords());
            return new Sizing(3 * segment, Map.of("segments", "3"));
        }
    }
}

package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.BufferedMutator;
import io.tricolour.baselines.internal.space.BumpSpace;
import io.tricolour.baselines.internal.space.Gap;
import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.baselines.internal.space.TwoSpaceMutator;
import io.tricolour.baselines.internal.trace.CopyingCollector;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.baselines.internal.trace.MarkStack;
import io.tricolour.baselines.internal.trace.Promotion;
import io.tricolour.baselines.internal.trace.Shader;
import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A semispace collector. Garbage is never touched.
 *
 * <ol>
 *   <li>Copy what the roots refer to into the empty semispace, leaving forwarding words.
 *   <li>Visit the copies' fields, in the chosen order, which copies all the rest.
 *   <li>Visit the fields of the static area and of each large object that was reached, and go back to 2.
 *   <li>Sweep the large objects. The old semispace is now the empty one.
 * </ol>
 *
 * <p>The heap is the two semispaces, the static area and the large objects, in that order.
 */
final class Cheney extends CopyingCollector {
    private final int heapBase;
    private final int semispaceWords;
    private final int bufferWords;
    private final BumpSpace space;
    private final Evacuator.Setup setup;
    private final Function<Evacuator, CopyOrder> newOrder;
    private final @Nullable LargeArea large;
    private final @Nullable StaticArea statics;
    private final Shader.@Nullable Setup shading;
    private final SemispaceAdvisor advisor;

    Cheney(
            Environment environment,
            int semispaceWords,
            Function<Evacuator, CopyOrder> newOrder,
            @Nullable LargeArea large,
            @Nullable StaticArea statics,
            SemispaceAdvisor advisor) {
        super(environment);
        this.heapBase = environment.heapBase();
        this.semispaceWords = semispaceWords;
        this.bufferWords = Sizes.bufferWords(environment.options(), semispaceWords);
        this.space = new BumpSpace(environment, "semispace");
        this.setup = Evacuator.Setup.of(environment);
        this.newOrder = newOrder;
        this.large = large;
        this.statics = statics;
        this.shading = large == null && statics == null ? null : Shader.Setup.of(environment);
        this.advisor = advisor;
    }

    @Override
    public void initialise() {
        space.reset(heapBase, heapBase, heapBase);
        advise(0);
        if (large != null) {
            large.initialise();
        }
        if (statics != null) {
            statics.initialise();
        }
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return large == null
                ? new BufferedMutator(this, id, host, space, bufferWords)
                : new TwoSpaceMutator(this, id, host, space, bufferWords, large.space, large.smallestWords);
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        return new Flip(host);
    }

    private void advise(int wantedWords) {
        int start = space.start();
        int top = space.top();
        int usable = Math.min(semispaceWords, advisor.usableWords(top - start, wantedWords));
        space.reset(start, top, Math.max(top, start + usable));
    }

    private int otherSemispace() {
        return space.start() == heapBase ? heapBase + semispaceWords : heapBase;
    }

    private final class Flip implements Reclaimer {
        private final Host host;
        private final Promotion promotion = new Promotion(StaticArea.AGE_BITS);
        private final @Nullable Shader shader = shading == null ? null : new Shader(shading);
        private final Evacuator evacuator = new Evacuator(setup, statics == null ? null : promotion, shader);
        private final CopyOrder order = newOrder.apply(evacuator);
        private final IntConsumer visitRoot = order::visit;

        Flip(Host host) {
            this.host = host;
        }

        @Override
        public void collect() {
            flip(true);
            advise(0);
        }

        @Override
        public void collectFor(int words) {
            flip(false);
            // The semispace may be clogged with what only dead static objects refer to.
            if (statics != null && statics.usedWords() > 0 && !space.hasRoom(words + semispaceWords / 8)) {
                flip(true);
            }
            advise(words);
        }

        private void flip(boolean full) {
            int toSpace = otherSemispace();
            int firstMarked = heapBase + 2 * semispaceWords;
            int firstStatic = 0;
            if (statics != null) {
                statics.beginPromoting(promotion);
                firstStatic = full ? promotion.free() : statics.start;
                firstMarked = full ? statics.start : statics.end;
            }
            if (shader != null) {
                shader.begin(firstMarked);
            }
            evacuator.begin(space.start(), space.top(), toSpace);
            order.begin();
            trace(firstStatic);
            order.finish(host);
            sweepWeakReferences(evacuator::survivor, host);
            evacuator.finish(host);
            finishAreas(full);
            space.reset(toSpace, evacuator.free(), toSpace + semispaceWords);
        }

        private void trace(int firstStatic) {
            evacuator.visitRoots(roots, visitRoot);
            int nextStatic = firstStatic;
            long headersRead = 0;
            for (; ; headersRead++) {
                order.drain();
                if (nextStatic < promotion.free()) {
                    nextStatic = visitFields(nextStatic);
                    continue;
                }
                int grey = shader == null ? MarkStack.EMPTY : shader.nextGrey();
                if (grey == MarkStack.EMPTY) {
                    host.work(headersRead);
                    return;
                }
                visitFields(grey);
            }
        }

        /** Returns the address after the object, or after the gap that is in its place. */
        private int visitFields(int object) {
            long header = memory.loadPlain(object);
            int fields = Gap.is(header) ? 0 : Header.fields(header);
            for (int field = 0; field < fields; field++) {
                order.visit(Header.field(object, field));
            }
            return object + Gap.orObjectWords(header);
        }

        private void finishAreas(boolean full) {
            if (shader != null) {
                shader.finish(host);
            }
            if (large != null) {
                large.sweep(host);
            }
            if (statics != null) {
                statics.endPromoting(promotion, full, host);
            }
        }
    }

    @Override
    public long usedWords() {
        return space.usedWords(semispaceWords)
                + (large == null ? 0 : large.space.usedWords())
                + (statics == null ? 0 : statics.usedWords());
    }

    @Override
    public long reservedWords() {
        return semispaceWords;
    }

    @Override
    public Colour colourAt(int address) {
        if (large != null && large.covers(address)) {
            return large.colourAt(address);
        }
        if (statics != null && statics.space.holds(address)) {
            return Colour.BLACK;
        }
        return space.holds(address) ? Colour.WHITE : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        if (large != null && large.covers(object)) {
            return large.space.isAllocated(object);
        }
        return space.holds(object)
                || (statics != null && statics.space.holds(object) && Header.isObject(Header.shape(memory, object)));
    }

    @Override
    public boolean isInFromSpace(int reference) {
        int offset = reference - otherSemispace();
        return offset >= 0 && offset < semispaceWords;
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        space.forEachObject(visitor);
        if (statics != null) {
            statics.space.forEachObject(visitor);
        }
        if (large != null) {
            large.forEachObject(visitor);
        }
    }
}

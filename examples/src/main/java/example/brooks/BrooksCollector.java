package example.brooks;

import io.tricolour.core.Invariant;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** {@link Brooks} on one heap: its promises, its actors, and its account of the heap for the checkers. */
class BrooksCollector implements Collector, Inspector {
    // The codes of the requests.
    static final int IDLE = 0;
    static final int FLIP = 1;
    static final int COPY = 2;
    static final int FINISH = 3;
    private static final List<String> PHASES = List.of("idle", "flip", "copy", "finish");

    final Semispaces spaces;
    final Handshake handshake;
    final Roots roots;

    BrooksCollector(Environment environment, Semispaces spaces) {
        this.spaces = spaces;
        this.handshake = new Handshake(environment);
        this.roots = environment.roots();
    }

    /** Not {@code to-space-only}: holding old addresses is the point of a Brooks pointer. */
    @Override
    public Set<Invariant> promises() {
        return EnumSet.of(
                Invariant.NO_LOST_OBJECT,
                Invariant.ONE_COPY,
                Invariant.COLLECTED_IN_TWO_CYCLES,
                Invariant.FORBIDDEN_OUTCOME,
                Invariant.NO_DEADLOCK);
    }

    @Override
    public void initialise() {
        spaces.initialise();
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new BrooksMutator(this, id, host);
    }

    @Override
    public Worker newWorker(Host host) {
        return new BrooksWorker(this, host);
    }

    @Override
    public boolean hasThread() {
        return true;
    }

    @Override
    public Inspector inspector() {
        return this;
    }

    @Override
    public int movedTo(int object) {
        return spaces.current(object);
    }

    @Override
    public boolean isInFromSpace(int reference) {
        return spaces.isInFromSpace(reference);
    }

    @Override
    public String phase() {
        return PHASES.get(Handshake.code(handshake.request()));
    }

    @Override
    public long usedWords() {
        return spaces.usedWords();
    }

    @Override
    public Colour colourAt(int address) {
        if (!spaces.isInUse(address)) {
            return Colour.FREE;
        }
        return isInFromSpace(address) ? Colour.WHITE : Colour.BLACK;
    }

    @Override
    public Colour colour(int object) {
        return spaces.isGrey(object) ? Colour.GREY : colourAt(object);
    }

    @Override
    public boolean isAllocated(int object) {
        return spaces.isAllocated(object);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        spaces.forEachObject(visitor);
    }
}

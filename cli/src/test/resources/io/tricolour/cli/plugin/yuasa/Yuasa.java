package example.yuasa;

import io.tricolour.concurrent.parts.BlockInspector;
import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.Invariant;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.Set;

/**
 * Keeps whatever was reachable when the cycle began, and whatever is born during it. The barrier shades the reference
 * that a store destroys, so no path of that snapshot is lost. Black may point to white, so that is not promised.
 */
class Yuasa implements Collector {
    // A request's code is one of these plus the mark that means black, 0 or 1.
    static final int SWEEP = 0;
    static final int ROOTS = 2;
    static final int MARK = 4;

    final Roots roots;
    final Handshake handshake;
    final BlockSpace space;
    final Marks marks;
    final Memory memory;

    Yuasa(Environment environment) {
        this.memory = environment.memory();
        this.roots = environment.roots();
        this.handshake = new Handshake(environment);
        this.space = new BlockSpace(environment);
        this.marks = new Marks(environment);
    }

    @Override
    public Set<Invariant> promises() {
        return EnumSet.of(
                Invariant.NO_LOST_OBJECT,
                Invariant.COLLECTED_IN_TWO_CYCLES,
                Invariant.FORBIDDEN_OUTCOME,
                Invariant.NO_DEADLOCK);
    }

    @Override
    public void initialise() {
        space.initialise();
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new YuasaMutator(this, id, host);
    }

    @Override
    public Worker newWorker(Host host) {
        return new YuasaWorker(this, host);
    }

    @Override
    public boolean hasThread() {
        return true;
    }

    @Override
    public Inspector inspector() {
        return new BlockInspector(space, marks) {
            @Override
            protected int black() {
                return Handshake.code(handshake.request()) & 1;
            }

            @Override
            public String phase() {
                int code = Handshake.code(handshake.request());
                return code >= ROOTS ? "mark" : space.hasUnswept(code & 1) ? "sweep" : "idle";
            }
        };
    }

    int shadeRoots(int mutator, int black) {
        return marks.shadeRoots(roots.slot(mutator, 0), roots.slots(), black);
    }
}

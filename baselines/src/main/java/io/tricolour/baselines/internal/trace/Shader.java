package io.tricolour.baselines.internal.trace;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** Marks the objects that stay put while an {@link Evacuator} moves others, for one actor. */
public final class Shader {
    /** What all actors' shaders share. */
    public record Setup(Memory memory, MarkStack stack, int objectsMarked) {
        public static Setup of(Environment environment) {
            return new Setup(
                    environment.memory(), new MarkStack(environment), environment.counter(Counters.OBJECTS_MARKED));
        }
    }

    private final Setup setup;
    private int lowest;
    private int marked;
    private long headersRead;

    public Shader(Setup setup) {
        this.setup = setup;
    }

    /** Marks the objects from this address up. */
    public void begin(int lowestAddress) {
        lowest = lowestAddress;
        marked = 0;
        headersRead = 0;
    }

    /** A marked object whose fields are still to be visited, or {@link MarkStack#EMPTY}. */
    public int nextGrey() {
        return setup.stack().pop();
    }

    public void finish(Host host) {
        host.count(setup.objectsMarked(), marked);
        host.work(headersRead + (1L + MarkStack.WORK_PER_ENTRY) * marked);
    }

    boolean survives(int object) {
        return object < lowest || (setup.memory().loadPlain(object) & Cells.MARK) != 0;
    }

    void shade(int object) {
        if (object < lowest) {
            return;
        }
        headersRead++;
        long header = setup.memory().loadPlain(object);
        if ((header & Cells.MARK) == 0) {
            setup.memory().storePlain(object, header | Cells.MARK);
            setup.stack().push(object);
            marked++;
        }
    }
}

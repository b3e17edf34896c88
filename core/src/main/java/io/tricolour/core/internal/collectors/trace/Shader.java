package io.tricolour.core.internal.collectors.trace;

import io.tricolour.core.internal.collectors.space.Cells;
import io.tricolour.core.internal.collectors.space.Counters;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** Marks the objects of an area that stays put while an {@link Evacuator} moves others, for one actor. */
public final class Shader {
    /** What all actors' shaders share. */
    public record Area(Memory memory, int start, int end, MarkStack stack, int objectsMarked) {
        public static Area of(Environment environment, int start, int end) {
            return new Area(
                    environment.memory(),
                    start,
                    end,
                    new MarkStack(environment),
                    environment.counter(Counters.OBJECTS_MARKED));
        }
    }

    private final Area area;
    private int marked;

    public Shader(Area area) {
        this.area = area;
    }

    public void begin() {
        marked = 0;
    }

    /** A marked object whose fields are still to be visited, or {@link MarkStack#EMPTY}. */
    public int nextGrey() {
        return area.stack().pop();
    }

    public void finish(Host host) {
        host.count(area.objectsMarked(), marked);
        host.work(4L * marked);
    }

    void shade(int object) {
        if (object < area.start() || object >= area.end()) {
            return;
        }
        long header = area.memory().loadPlain(object);
        if ((header & Cells.MARK) == 0) {
            area.memory().storePlain(object, header | Cells.MARK);
            area.stack().push(object);
            marked++;
        }
    }
}

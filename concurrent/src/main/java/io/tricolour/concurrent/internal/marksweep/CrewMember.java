package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.parts.Marker;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** A worker of the {@link Crew} other than its leader. */
public class CrewMember implements ExtraWorker {
    private final MarkSweepCollector collector;
    private final Crew crew;
    private final Host host;
    private final Marker marker;
    /** The task for which it is out of the idle count. */
    private int task = Crew.NO_TASK;
    /** Whether it last saw marking open, when others may push work at any time and wake nobody. */
    private boolean watching;

    public CrewMember(MarkSweepCollector collector, int number, Host host) {
        this.collector = collector;
        this.crew = collector.crew;
        this.host = host;
        this.marker = crew.newMarker(number, host);
    }

    @Override
    public Step step(int budget) {
        if (task != Crew.NO_TASK) {
            if (work(task, budget) == 0) {
                crew.becomeIdle();
                host.note("becomes idle");
                task = Crew.NO_TASK;
            }
            return Step.WORKED;
        }
        long seen = crew.look();
        int open = Crew.task(seen);
        watching = Crew.isMarking(open);
        if (open == Crew.NO_TASK || !(watching ? marker.seesGrey() : collector.space.hasUnswept(black(open)))) {
            return Step.WAITING;
        }
        if (tryJoin(open, seen)) {
            host.note("leaves the idle count");
            task = open;
        }
        return Step.WORKED;
    }

    protected boolean tryJoin(int open, long seen) {
        return crew.tryLeaveIdleCount(seen);
    }

    protected final int work(int on, int budget) {
        int work = Crew.isMarking(on) ? marker.mark(black(on), budget) : collector.space.sweep(black(on), budget);
        host.work(work);
        return work;
    }

    private static int black(int task) {
        return task & 1;
    }

    @Override
    public boolean maySleep() {
        return !watching;
    }

    @Override
    public void keepState(SavedState state) {
        task = state.keep(task);
        watching = state.keep(watching);
    }
}

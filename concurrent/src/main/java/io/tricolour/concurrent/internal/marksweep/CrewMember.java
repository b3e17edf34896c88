package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.parts.Marker;
import io.tricolour.concurrent.parts.WeakSet;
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
    private final WeakSet.Sweeper weakSweeper;
    /** The task for which it is out of the idle count. */
    private int task = Crew.NO_TASK;
    /** Whether it last saw marking open, when others may push work at any time and wake nobody. */
    private boolean watching;

    public CrewMember(MarkSweepCollector collector, int number, Host host) {
        this.collector = collector;
        this.crew = collector.crew;
        this.host = host;
        this.marker = crew.newMarker(number, host);
        this.weakSweeper = collector.weakSet.newSweeper(weak -> collector.sweepWeak(weak, black(task)));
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
        if (open == Crew.NO_TASK || !seesWork(open)) {
            return Step.WAITING;
        }
        if (tryJoin(open, seen)) {
            host.note("leaves the idle count");
            task = open;
        }
        return Step.WORKED;
    }

    private boolean seesWork(int open) {
        if (Crew.isMarking(open)) {
            return marker.seesGrey();
        }
        return Crew.isClearing(open) ? collector.weakSet.hasUnswept() : collector.space.hasUnswept(black(open));
    }

    protected boolean tryJoin(int open, long seen) {
        return crew.tryLeaveIdleCount(seen);
    }

    protected final int work(int on, int budget) {
        int work = Crew.isMarking(on) || Crew.isClearing(on)
                ? collector.space.pacer().traced(trace(on, budget))
                : collector.space.sweep(black(on), budget);
        host.work(work);
        return work;
    }

    private int trace(int on, int budget) {
        return Crew.isMarking(on) ? marker.mark(black(on), budget) : weakSweeper.sweepSome(budget);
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

package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.core.CycleKind;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** The cycle of {@link Sticky}: what it does before the marking of its base, and after the sweep. */
final class StickyWorker extends MarkSweepWorker {
    private enum Stage {
        IDLE,
        SNAPSHOT,
        REMEMBERED_FIELDS,
        REST
    }

    private final Refinement refinement;
    private final Host host;
    private Stage stage = Stage.IDLE;
    private CycleKind kind = CycleKind.FULL;

    StickyWorker(StickyCollector collector, Host host) {
        super(collector, host);
        this.refinement = collector.refinement;
        this.host = host;
    }

    @Override
    public Step step(int budget) {
        return step(budget, CycleKind.FULL);
    }

    @Override
    public Step step(int budget, CycleKind least) {
        if (stage == Stage.IDLE) {
            if (!refinement.tryShutOutRefiner()) {
                return Step.WAITING;
            }
            kind = least == CycleKind.MINOR ? least : CycleKind.FULL;
            stage = Stage.SNAPSHOT;
        } else if (stage == Stage.REMEMBERED_FIELDS) {
            int work = refinement.takeRemembered(kind, black(), budget);
            host.work(work);
            if (work > 0) {
                return Step.WORKED;
            }
            stage = Stage.REST;
        }
        Step step = super.step(budget);
        if (step == Step.CYCLE_DONE) {
            refinement.letRefinerIn(host);
            stage = Stage.IDLE;
            kind = CycleKind.FULL;
        }
        return step;
    }

    @Override
    protected CycleKind kind() {
        return kind;
    }

    /** The last cards are refined in the stop, as afterwards an object that is black may be only half made. */
    @Override
    protected boolean allAnswered() {
        boolean all = super.allAnswered();
        if (all && stage == Stage.SNAPSHOT) {
            host.work(refinement.refine(black(), Integer.MAX_VALUE, host));
            stage = Stage.REMEMBERED_FIELDS;
        }
        return all;
    }

    @Override
    public void keepState(SavedState state) {
        super.keepState(state);
        stage = state.keep(stage);
        kind = state.keep(kind);
    }
}

package io.tricolour.concurrent.internal.dijkstra;

import io.tricolour.concurrent.parts.Marker;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.function.IntConsumer;

/** The cycle of {@link Dijkstra}, a step at a time. */
public class DijkstraWorker implements Worker {
    private static final int IDLE = 0;
    private static final int HANDSHAKING = 1;
    private static final int DRAINING = 2;
    private static final int SWEEPING = 3;

    private final Dijkstra collector;
    private final Host host;
    private final Round round;
    private final Marker marker;
    private final IntConsumer answerForParked = this::answerFor;
    private int stage = IDLE;
    private int posted;

    public DijkstraWorker(Dijkstra collector, Host host) {
        this.collector = collector;
        this.host = host;
        this.round = new Round(collector.handshake, host);
        this.marker = new Marker(collector.marks);
    }

    @Override
    public Step step(int budget) {
        return switch (stage) {
            case IDLE -> begin();
            case HANDSHAKING -> allAnswered() ? afterHandshake() : Step.WAITING;
            case DRAINING -> drain(budget);
            default -> sweep(budget);
        };
    }

    protected Phase firstPhase() {
        return Phase.ARM;
    }

    protected Phase afterDrain() {
        return Phase.CONFIRM;
    }

    protected boolean allAnswered() {
        return round.isComplete(answerForParked);
    }

    private Step begin() {
        host.cycleStarted();
        return post(firstPhase(), Marks.opposite(black()));
    }

    private Step afterHandshake() {
        return switch (Phase.of(posted)) {
            case ARM -> post(Phase.MARK, black());
            case MARK -> {
                host.work(
                        collector.marks.shadeRoots(collector.roots.firstGlobal(), collector.roots.globals(), black()));
                yield goTo(DRAINING);
            }
            case CONFIRM -> collector.marks.stayedDrained() ? post(Phase.DISARM, black()) : goTo(DRAINING);
            case DISARM -> {
                collector.setSweeping(true);
                yield goTo(SWEEPING);
            }
        };
    }

    private Step drain(int budget) {
        int work = marker.mark(black(), budget);
        host.work(work);
        return work == 0 && collector.marks.seemsDrained() ? post(afterDrain(), black()) : Step.WORKED;
    }

    private Step sweep(int budget) {
        int work = collector.space.sweep(black(), budget);
        host.work(work);
        if (work > 0) {
            return Step.WORKED;
        }
        collector.setSweeping(false);
        collector.space.pacer().cycleEnded();
        host.cycleEnded();
        stage = IDLE;
        return Step.CYCLE_DONE;
    }

    private void answerFor(int parkedMutator) {
        host.work(collector.shadeRoots(Phase.of(posted), parkedMutator, black()));
    }

    private Step post(Phase phase, int black) {
        posted = phase.code(black);
        round.post(posted);
        return goTo(HANDSHAKING);
    }

    private Step goTo(int next) {
        stage = next;
        return Step.WORKED;
    }

    private int black() {
        return Phase.black(posted);
    }

    @Override
    public void keepState(SavedState state) {
        round.keepState(state);
        stage = state.keep(stage);
        posted = state.keep(posted);
    }
}

package example.yuasa;

import io.tricolour.concurrent.parts.Marker;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.function.IntConsumer;

/** The cycle: take the roots, drain, confirm that no barrier is half way, sweep. */
class YuasaWorker implements Worker {
    private enum Stage {
        IDLE,
        TAKING_ROOTS,
        RESUMING,
        DRAINING,
        CONFIRMING,
        DISARMING,
        SWEEPING
    }

    private final Yuasa yuasa;
    private final Host host;
    private final Round round;
    private final Marker marker;
    private final IntConsumer shadeRoots = this::shadeRoots;
    private Stage stage = Stage.IDLE;
    private int black;

    YuasaWorker(Yuasa yuasa, Host host) {
        this.yuasa = yuasa;
        this.host = host;
        this.round = new Round(yuasa.handshake, host);
        this.marker = new Marker(yuasa.marks);
    }

    /** A snapshot is of one instant, so the world stops. This worker alone posts, so its stop always wins. */
    void askForRoots(Round asking, int code) {
        asking.tryStop(yuasa.handshake.request(), code);
    }

    @Override
    public Step step(int budget) {
        return switch (stage) {
            case IDLE -> {
                host.cycleStarted();
                black = Marks.opposite(black);
                askForRoots(round, Yuasa.ROOTS + black);
                yield goTo(Stage.TAKING_ROOTS);
            }
            case TAKING_ROOTS -> round.isComplete(shadeRoots) ? shadeGlobals() : Step.WAITING;
            case RESUMING -> round.isComplete() ? goTo(Stage.DRAINING) : Step.WAITING;
            case DRAINING ->
                !worked(marker.mark(black, budget)) && yuasa.marks.seemsDrained()
                        ? post(Yuasa.MARK, Stage.CONFIRMING)
                        : Step.WORKED;
            case CONFIRMING ->
                !round.isComplete()
                        ? Step.WAITING
                        : yuasa.marks.stayedDrained() ? post(Yuasa.SWEEP, Stage.DISARMING) : goTo(Stage.DRAINING);
            case DISARMING -> round.isComplete() ? goTo(Stage.SWEEPING) : Step.WAITING;
            case SWEEPING -> worked(yuasa.space.sweep(black, budget)) ? Step.WORKED : endCycle();
        };
    }

    private void shadeRoots(int mutator) {
        host.work(yuasa.shadeRoots(mutator, black));
    }

    private Step shadeGlobals() {
        host.work(yuasa.marks.shadeRoots(yuasa.roots.firstGlobal(), yuasa.roots.globals(), black));
        return post(Yuasa.MARK, Stage.RESUMING);
    }

    private Step endCycle() {
        yuasa.space.pacer().cycleEnded();
        host.cycleEnded();
        stage = Stage.IDLE;
        return Step.CYCLE_DONE;
    }

    private boolean worked(int words) {
        host.work(words);
        return words > 0;
    }

    private Step post(int request, Stage next) {
        round.post(request + black);
        return goTo(next);
    }

    private Step goTo(Stage next) {
        stage = next;
        return Step.WORKED;
    }

    @Override
    public void keepState(SavedState state) {
        round.keepState(state);
        stage = state.keep(stage);
        black = state.keep(black);
    }
}

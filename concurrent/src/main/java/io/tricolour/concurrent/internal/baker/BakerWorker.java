package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import org.jspecify.annotations.Nullable;

/**
 * The collector's own actor. It answers no handshake, so it scans only while it conducts, and keeps the baton until the
 * cycle ends: nobody else could tell that it holds grey objects.
 */
final class BakerWorker implements Worker {
    private final Evacuator evacuator;
    private final Scanner scanner;
    private final Conductor conductor;
    private final @Nullable Schedule schedule;

    BakerWorker(Baker baker, Host host) {
        this.evacuator = new Evacuator(baker, baker.geometry.worker(), host);
        this.scanner = new Scanner(baker, evacuator, host);
        this.conductor = new Conductor(baker, Phase.WORKERS_FLIP, evacuator, host);
        this.schedule = baker.schedule;
    }

    @Override
    public Step step(int budget) {
        if (!conductor.takeBaton()) {
            return Step.WAITING;
        }
        if (conductor.isCopying()) {
            evacuator.setFromSpace(conductor.fromSpace());
            // Taking is a step of its own, or the explorer would keep apart every way in which it can have gone.
            if (scanner.holdsGrey()) {
                scanner.scan(budget);
                if (schedule != null) {
                    schedule.creditThread(evacuator.finishedWords());
                }
                evacuator.endStep();
                return Step.WORKED;
            }
            if (scanner.tryTake()) {
                evacuator.endStep();
                return Step.WORKED;
            }
            scanner.handOver();
            evacuator.setFromSpace(0);
        }
        Step step = conductor.step(budget);
        if (step == Step.CYCLE_DONE) {
            conductor.returnBaton();
        }
        return step;
    }

    @Override
    public void keepState(SavedState state) {
        evacuator.keepState(state);
        scanner.keepState(state);
        conductor.keepState(state);
    }
}

package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.AddedWorker;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** An extra worker. It counts as finished while it sleeps, so a wake-up may wait into a later stage; yet it can always move. */
public final class ExtraThread implements ProgramThread {
    private final Activity activity;
    private final AddedWorker.Sleeper worker;
    private final int budget;
    private RunStage stage = RunStage.SETUP;

    ExtraThread(AddedWorker added, Host host, int budget) {
        this.activity = new Activity(added.name(), StepKind.COLLECT, -1, "");
        this.worker = added.newActor(host);
        this.budget = budget;
    }

    @Override
    public RunStage stage() {
        return stage;
    }

    @Override
    public Status status() {
        return worker.isAwake() ? Status.RUNNING : Status.FINISHED;
    }

    @Override
    public int choices() {
        return 1;
    }

    @Override
    public Activity activity(int choice) {
        return activity;
    }

    @Override
    public Step step(int choice) {
        return worker.step(budget);
    }

    @Override
    public void nextStage() {
        stage = stage.next();
    }

    @Override
    public void keepState(SavedState state) {
        stage = state.keep(stage);
        worker.keepState(state);
    }
}

package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.Lifecycle;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.memory.RoomRequests.Need;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A mutator's {@link Lifecycle} round the code of each stage, with a poll anywhere between two operations. */
public final class MutatorThread implements ProgramThread {
    private static final int POLL = 0;

    private final int id;
    private final Map<RunStage, ThreadCode> codes;
    private final Operations operations;
    private final Lifecycle life;
    private final RoomRequests requests;
    private final Errand errand;
    private RunStage stage = RunStage.SETUP;
    private @Nullable ThreadCode codeOfStage;

    /** A mutator that sits out the stages for which it has no code. */
    MutatorThread(int id, Map<RunStage, ThreadCode> codes, Machine machine, Host host, RoomRequests requests) {
        this.id = id;
        this.codes = codes;
        this.operations = machine.newMutator(id, host);
        this.life = new Lifecycle(operations);
        this.requests = requests;
        this.errand = new Errand(id, life, machine, requests);
        beginStage();
    }

    @Override
    public RunStage stage() {
        return stage;
    }

    @Override
    public Status status() {
        return errand.waits() ? Status.WAITING : life.status();
    }

    @Override
    public int choices() {
        return life.isReady() ? 1 + code().choices() + (code().mayEnd() ? 1 : 0) : isFinished() ? 0 : 1;
    }

    @Override
    public int tier(int choice) {
        return life.isReady() && kind(choice) == StepKind.STATEMENT ? code().tier(choice - 1) : 0;
    }

    @Override
    public Activity activity(int choice) {
        Activity activity = code().activity(kind(choice), Math.max(0, choice - 1));
        return errand.isUnderWay() ? new Activity(activity.thread(), StepKind.ERRAND, -1, errand.text()) : activity;
    }

    @Override
    public Step step(int choice) {
        return switch (kind(choice)) {
            case POLL -> life.poll();
            case STATEMENT -> execute(Math.max(0, choice - 1));
            case DETACH -> detach();
            case ERRAND -> errand.step();
            default -> resume();
        };
    }

    @Override
    public Step advance(boolean polls) {
        if (polls && life.isReady()) {
            life.poll();
        }
        return step(nextChoice());
    }

    /** The choice that goes on with a scenario and does not poll. */
    public int nextChoice() {
        return life.isReady() ? POLL + 1 : 0;
    }

    /** Whether its statement has it wait for the worker. */
    public boolean awaitsCycle() {
        return errand.waits();
    }

    public Operations operations() {
        return operations;
    }

    public Lifecycle life() {
        return life;
    }

    /** Whether the collector has a request that this thread has not answered. */
    public boolean isAsked() {
        return operations.context().isRequested();
    }

    /** The statement that it is in or comes to next; null at the end of its block, and in a search of any program. */
    public @Nullable Statement statement() {
        return code().statement();
    }

    /** Gives it one more statement, at the end of its block. A hunt makes up each as the thread comes to it. */
    public void handOver(Statement statement) {
        ((BlockCode) code()).handOver(statement);
    }

    /** A number local of the current block. */
    public long number(int index) {
        return code().number(index);
    }

    /** What a step is for. */
    public StepKind kind(int choice) {
        if (life.isReady()) {
            return choice == POLL ? StepKind.POLL : choice <= code().choices() ? StepKind.STATEMENT : StepKind.DETACH;
        }
        return errand.isUnderWay() ? StepKind.ERRAND : life.next();
    }

    private Step resume() {
        Step step = life.resume();
        errand.afterResuming();
        return step;
    }

    private Step execute(int operation) {
        ThreadCode code = code();
        int result = code.execute(operation, operations);
        boolean retries = result > 0 && code.insists();
        if (retries != isStarved()) {
            requests.storeNeed(id, retries ? Need.ROOM : Need.NOTHING);
        }
        switch (result) {
            case ThreadCode.DONE, ThreadCode.UNFINISHED -> life.proceed();
            case ThreadCode.COLLECT -> life.stall(1, false);
            case ThreadCode.COLLECT_AND_WAIT -> errand.collectForRoom();
            case ThreadCode.COLLECT_UNPRESSED -> errand.collectLeast(false);
            case ThreadCode.COLLECT_PRESSED -> errand.collectLeast(true);
            case ThreadCode.COLLECT_ALL -> errand.collectAll();
            case ThreadCode.INSPECT -> errand.inspect();
            case ThreadCode.PARK -> life.park();
            case ThreadCode.REATTACH -> life.start();
            default -> life.stall(result, retries);
        }
        if (!retries && result != ThreadCode.UNFINISHED) {
            code.advance();
        }
        return Step.WORKED;
    }

    private Step detach() {
        life.detach();
        code().end();
        return Step.WORKED;
    }

    private void beginStage() {
        codeOfStage = codes.get(stage);
        if (codeOfStage != null) {
            life.start();
        }
    }

    @Override
    public void nextStage() {
        stage = stage.next();
        beginStage();
        if (stage == RunStage.TWO_CYCLES) {
            codes.values().forEach(ThreadCode::forgetNumbers);
        }
    }

    @Override
    public Map<String, Long> numbers() {
        Map<String, Long> numbers = new TreeMap<>();
        codes.values().forEach(code -> numbers.putAll(code.numbers()));
        return numbers;
    }

    @Override
    public void keepState(SavedState state) {
        stage = state.keep(stage);
        codeOfStage = codes.get(stage);
        codes.values().forEach(code -> code.keepState(state));
        life.keepState(state);
        errand.keepState(state);
    }

    private ThreadCode code() {
        return Objects.requireNonNull(codeOfStage);
    }
}

package io.tricolour.hunt.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.driver.Actors;
import io.tricolour.core.internal.driver.Driver;
import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.RoundRobin;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.References;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.ReadBack;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.Statement;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One round's actors, stepped by one thread, with the checks after each step. A step never waits, so the steps of other
 * actors can be taken inside any of its accesses: that is preemption with no threads.
 */
final class Simulation implements Actors, Host {
    private static final int SETUP_STEPS_ALL_VERIFIED = 64;
    private static final int STEPS_BETWEEN_GLANCES = 127;
    private static final int SPARE_CYCLES = 2;
    private static final int POLL = 0;

    /** Unwinds all the steps that are in progress. */
    private static final class Over extends Error {
        private static final long serialVersionUID = 1;

        Over() {
            super(null, null, false, false);
        }
    }

    private final Subject subject;
    private final long[] words;
    private final @Nullable Recording recording;
    private final SimulatedMemory memory;
    private final Effort effort;
    private final Machine machine;
    private final References references;
    private final Checks checks;
    private final ReadBack readBack;
    private final ProgramThread[] actors;
    private final MutatorThread[] mutators;
    private final Standings standings;
    private final int heapEnd;
    private @Nullable Ending ending;
    private @Nullable Failure failure;
    private @Nullable Statement handedOver;
    private boolean settingUp = true;
    private boolean cycleWanted;
    private int depth;
    private int cycles;
    /** A bit for each depth. */
    private int stepsThatEndedACycle;

    private int cyclesAtLastStatement;
    private boolean verified;

    Simulation(Round round, List<Statement> setup, @Nullable Recording recording, boolean isSample) {
        List<Block> threads = new ArrayList<>();
        for (int thread = 0; thread < round.threads(); thread++) {
            threads.add(block(ProgramNames.thread(thread), List.of()));
        }
        Scenario scenario = Scenario.of(round.cycles(), block("setup", setup), threads, block("finally", List.of()));
        this.subject = Subject.of(round.spec(), scenario, round.geometry().budget());
        this.recording = recording;
        this.words = subject.initialMemory();
        this.memory = new SimulatedMemory(this, round, words, recording);
        this.effort = new Effort(memory, words.length, isSample);
        WordMemory seam = subject.newMemory();
        seam.use(memory);
        this.machine = Machine.on(subject.spec(), seam);
        this.checks = Checks.ofOneRun(subject, Settings.of(round.memory()), words);
        this.references = new References(Machine.on(subject.spec(), new ArrayMemory(words)));
        this.readBack = new ReadBack(words, machine.layout());
        this.actors = new ProgramThread[subject.actors()];
        this.mutators = new MutatorThread[round.threads()];
        Arrays.setAll(actors, actor -> subject.newThread(actor, machine, seam, this));
        Arrays.setAll(mutators, mutator -> (MutatorThread) actors[mutator]);
        this.heapEnd = machine.layout().heapEnd();
        this.standings = new Standings(actors, mutators.length);
    }

    /** Runs the setup, and then the caller's turns, until the round is over. */
    void run(Schedule schedule, Runnable turns) {
        try {
            verify();
            nextStages();
            takeFairTurns(() -> settingUp);
            memory.follow(schedule);
            turns.run();
        } catch (Over over) {
            return;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            endWith(thrown);
        }
    }

    private void endWith(Throwable thrown) {
        if (ending == null) {
            // A collector may refuse an object. A shrunk statement may name a field that is not there.
            ending = thrown instanceof BadInputException ? Ending.REFUSED : Ending.FAILED;
            failure = Failure.thrown(thrown);
        }
    }

    /** Gives each actor a whole step in turn, until a thread wants a statement or the round is over. */
    void takeFairTurns(BooleanSupplier goesOn) {
        Schedule schedule = memory.follow(Schedule.UNINTERRUPTED);
        Driver.Stop stop = Driver.run(
                this, new RoundRobin(this, 1, actor -> !isOver() && goesOn.getAsBoolean() && !wantsStatement(actor)));
        if (stop == Driver.Stop.STUCK && !isAnyStarved()) {
            runaway();
        } else if (stop == Driver.Stop.STUCK) {
            giveUpOnRoom();
        } else if (stop == Driver.Stop.ENDLESS) {
            cutShort(Ending.ENDLESS);
        }
        memory.follow(schedule);
    }

    /** For the thread that moves next. One that wants a statement and is given none ends. */
    void handOver(int mutator, Statement statement) {
        mutators[mutator].handOver(statement);
        handedOver = statement;
    }

    @Override
    public Step step(int actor, boolean poll) {
        Statement statement = handedOver;
        handedOver = null;
        Turn.Kind kind = poll
                ? Turn.Kind.POLL
                : statement != null ? Turn.Kind.STATEMENT : wantsStatement(actor) ? Turn.Kind.END : Turn.Kind.STEP;
        int choice = poll ? POLL : actor >= mutators.length ? kindOfCycle(actor) : mutators[actor].nextChoice();
        StepKind purpose = actor < mutators.length ? mutators[actor].kind(choice) : StepKind.COLLECT;
        boolean operates = purpose == StepKind.STATEMENT || purpose == StepKind.DETACH;
        if (operates) {
            readBack.beforeStep(actor, mutators[actor], choice);
        }
        Watchdog.beat();
        standings.stepBegins(actor);
        depth++;
        stepsThatEndedACycle &= ~(1 << depth);
        Step step;
        try {
            step = memory.step(actor, actors[actor], choice, kind, statement);
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            // The step that this one interrupts must not take it for its own.
            endWith(thrown);
            throw new Over();
        }
        depth--;
        standings.stepEnded(actor, step, memory.lowestAddress() < heapEnd);
        // A long setup only builds, and to verify all its steps would take time with the square of their number.
        if (!settingUp || effort.steps() < SETUP_STEPS_ALL_VERIFIED || step == Step.CYCLE_DONE) {
            effort.noteStep(step == Step.WAITING);
            verify();
            long steps = effort.steps();
            if (steps % STEPS_BETWEEN_GLANCES == 0) {
                failIf(checks.ofGlance((int)
                        (steps * steps / STEPS_BETWEEN_GLANCES % subject.spec().heapWords())));
            }
        }
        if (operates) {
            failIf(readBack.afterStep(actor, mutators[actor]));
            if (!standings.isStarved(actor)) {
                cyclesAtLastStatement = cycles;
                effort.noteProgress();
            }
        }
        // Only a try counts: cycles may go by while the schedule keeps a starved thread from trying.
        if (operates
                && standings.isStarved(actor)
                && cycles > cyclesAtLastStatement + machine.collector().cyclesBeforeExhaustion() + SPARE_CYCLES) {
            giveUpOnRoom();
        }
        if (depth == 0 && standings.areAllFinished()) {
            nextStages();
        }
        return step;
    }

    /** A worker's choice. Where it has one, each kind has its turn, and the least has two in a row. */
    private int kindOfCycle(int worker) {
        int choices = actors[worker].choices();
        return choices <= 1 ? 0 : Math.min(cycles % (choices + 1), choices - 1);
    }

    /** The heap is full, unless the collector is to blame. That can be told only while nobody is in a step. */
    private void giveUpOnRoom() {
        if (depth == 0) {
            Map<Integer, Statement> inHand = new HashMap<>();
            for (int actor = 0; actor < mutators.length; actor++) {
                if (standings.isStarved(actor)) {
                    inHand.put(actor, Objects.requireNonNull(mutators[actor].statement()));
                }
            }
            failIf(checks.ofStarvation(states(), inHand));
        }
        cutShort(Ending.FULL);
    }

    private List<LocalState> states() {
        return Arrays.stream(actors).map(LocalState::of).toList();
    }

    private void verify() {
        if (!verified) {
            verifySlowPath();
        }
    }

    private void verifySlowPath() {
        verified = true;
        failIf(checks.ofMemory());
        effort.noteCheck(checks.reachedWords());
        if (effort.isSpent()) {
            cutShort(Ending.CUT);
        }
    }

    private void nextStages() {
        while (ending == null && standings.areAllFinished()) {
            if (actors[0].stage() == RunStage.TWO_CYCLES) {
                failIf(checks.ofEnd(states()));
                ending = Ending.WHOLE;
            } else {
                verify();
                settingUp = false;
                memory.nextStage();
                Arrays.stream(actors).forEach(ProgramThread::nextStage);
                standings.stageBegan();
            }
        }
    }

    @Override
    public void cycleEnded() {
        // Both the collector and the worker's thread may tell of it, within one step.
        cycles += ~stepsThatEndedACycle >> depth & 1;
        stepsThatEndedACycle |= 1 << depth;
        cycleWanted = false;
        if (!isAnyStarved()) {
            effort.noteProgress();
        }
    }

    @Override
    public void requestCycle() {
        cycleWanted = true;
    }

    @Override
    public void inviteWorker() {
        cycleWanted = true;
    }

    void beforeWrite(int address, long before, long after) {
        if (checks.searchesAtEachWrite()) {
            // That is the checker's time, and not the step's.
            Watchdog.beat();
            effort.noteSearch(checks.reachedWords());
        }
        failIf(checks.ofWrite(address, before, after));
        standings.wake(address >= heapEnd);
        verified = false;
    }

    void beforeFill(int from, int count) {
        checks.beforeFill(from, count);
        standings.wake(from + count > heapEnd);
        verified = false;
    }

    void delayed(int actor, int address) {
        readBack.delayed(actor, address);
    }

    /** The step in progress will never end. */
    void runaway() {
        if (!subject.promises().contains(Invariant.NO_DEADLOCK)) {
            cutShort(Ending.REFUSED);
        }
        failIf(Failure.of(Invariant.NO_DEADLOCK, "a step never ends"));
    }

    private void cutShort(Ending how) {
        ending = ending == null ? how : ending;
        throw new Over();
    }

    private void failIf(@Nullable Failure found) {
        if (found != null) {
            failure = ending == null ? found : failure;
            cutShort(Ending.FAILED);
        }
    }

    @Override
    public int count() {
        return actors.length;
    }

    @Override
    public Status status(int actor) {
        return actors[actor].status();
    }

    @Override
    public boolean canMove(int actor) {
        return standings.canMove(actor);
    }

    Standings standings() {
        return standings;
    }

    @Override
    public boolean isAsked(int actor) {
        return standings.isReady(actor) && hasRequest(actor);
    }

    /** Whether the collector waits for this mutator's answer, even in the middle of a step. */
    boolean hasRequest(int mutator) {
        return memory.isAsked(mutators[mutator]);
    }

    boolean wantsStatement(int actor) {
        return !settingUp && standings.isReady(actor) && mutators[actor].statement() == null;
    }

    @Override
    public boolean isAnyStarved() {
        return standings.isAnyStarved();
    }

    boolean isCycleWanted() {
        return cycleWanted || standings.isAnyInNeed();
    }

    /** The statement that would tell which object a race has given this thread, if there is one. */
    @Nullable
    Action identification(int mutator) {
        int slot = readBack.slotToIdentify(mutator);
        return slot < 0 ? null : new Action.ReadValue(0, slot, 0);
    }

    Locals localsOf(int mutator) {
        return new Locals(words, machine.layout(), references, mutator);
    }

    boolean isSlot(int address) {
        return machine.layout().isSlot(address);
    }

    String phase() {
        return checks.phase();
    }

    long reachedWords() {
        return checks.reachedWords();
    }

    Recording recording() {
        return Objects.requireNonNull(recording);
    }

    @Override
    public long[] words() {
        return words;
    }

    @Override
    public void keepState(SavedState state) {
        Arrays.stream(actors).forEach(actor -> actor.keepState(state));
    }

    boolean isOver() {
        return ending != null;
    }

    Ending ending() {
        return Objects.requireNonNull(ending);
    }

    /** Why a round ended early. */
    String describeEnding() {
        if (failure != null) {
            return failure.label() + ": " + failure.message();
        }
        return ending == Ending.FULL ? "an allocation fails however many cycles run" : "the threads do not get on";
    }

    /** What is wrong, if the round has failed. */
    @Nullable
    Failure failure() {
        return ending == Ending.FAILED ? failure : null;
    }

    Effort effort() {
        return effort;
    }

    int cycles() {
        return cycles;
    }

    @Override
    public long progress() {
        return effort.progress();
    }

    private static Block block(String name, List<Statement> statements) {
        return new Block("", name, statements, List.of(), List.of(ProgramNames.NUMBER));
    }
}

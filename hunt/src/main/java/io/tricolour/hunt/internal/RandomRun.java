package io.tricolour.hunt.internal;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Statement;
import io.tricolour.explorer.internal.variation.Chance;
import java.util.Arrays;
import java.util.List;

/** One round under a random program and a random schedule, whose speeds change now and then. */
final class RandomRun implements Schedule {
    private static final int STATEMENTS = 2500;
    private static final int STATEMENTS_IN_A_CROWD = 200;
    private static final int ODDS_OF_WEAK_REFERENCES = 4;
    private static final int FASTEST = 32;
    private static final int TURNS_OF_A_LONG_INTERRUPTION = 64;
    private static final int LONGEST_HOLD = 256;

    private final Chance chance;
    private final Simulation simulation;
    private final int worker;
    private final Idioms[] idioms;
    private final int[] speeds;
    private final int[] weights;
    /** The statements, of all threads together, before which an actor does not begin, and after which a thread ends. */
    private final int[] from;

    private final int[] until;
    private final int accessesBetweenInterruptions;
    private final int longestInterruption;
    private final int longestBurst;
    private final int longestRest;
    private final int storesBetweenDelays;
    private final int longestHold;

    private String phase = "";
    private int held;
    private int turnsHeld;
    /** Whether the held mutator still ends its idiom and answers the collector. */
    private boolean heldAnswers;

    private int oddsOfAPoll;
    private int statements;
    /** A bit for each actor that has begun, which holds until so many statements. */
    private int begun;

    private int nextBeginning;
    private int cycles;
    private int turnsAtTheseSpeeds;
    private int current;
    private int burst;
    private int storesUntilDelay;

    RandomRun(Rounds.Drawn drawn, Chance chance, boolean recorded) {
        Round round = drawn.round();
        boolean weak = chance.oneIn(ODDS_OF_WEAK_REFERENCES)
                && Machine.plan(round.spec()).collector().supportsWeakReferences();
        Mix mix = new Mix(drawn.population(), round.globals(), weak, chance);
        List<Statement> setup = mix.setup().stream().map(RandomRun::statement).toList();
        this.chance = chance;
        this.simulation = new Simulation(round, setup, recorded ? new Recording(round, setup, false) : null);
        this.worker = round.threads();
        this.idioms = new Idioms[worker];
        this.speeds = new int[worker + 1];
        this.weights = new int[worker + 1];
        this.from = new int[worker + 1];
        this.until = new int[worker];
        int most = drawn.population().isCrowd() ? STATEMENTS_IN_A_CROWD : STATEMENTS;
        for (int thread = 0; thread < worker; thread++) {
            idioms[thread] = new Idioms(mix, simulation.localsOf(thread), chance);
            from[thread] = chance.oneIn(4) ? chance.anyMagnitude(most / 8) : 0;
            until[thread] = worker > 1 && chance.oneIn(4) ? from[thread] + chance.anyMagnitude(most / 4) : most;
        }
        this.longestRest = chance.anyMagnitude(most / 12);
        from[worker] = chance.below(longestRest);
        this.accessesBetweenInterruptions = chance.oneIn(8) ? Integer.MAX_VALUE / 2 : 8 * chance.anyMagnitude(64);
        this.longestInterruption = chance.anyMagnitude(1024);
        this.longestHold = chance.anyMagnitude(LONGEST_HOLD);
        this.longestBurst = chance.anyMagnitude(64);
        this.storesBetweenDelays = 2 * chance.anyMagnitude(32);
    }

    Simulation run() {
        simulation.run(this, () -> {
            while (!simulation.isOver()) {
                if (simulation.isQuiet() || !takeTurn()) {
                    Arrays.fill(from, 0);
                    findBegun();
                    FairTurns.untilAStatementIsWanted(simulation);
                    simulation.noteProgress();
                }
            }
        });
        return simulation;
    }

    /** A quiet spell ends the interruptions, under which an obstruction-free step might never finish. */
    @Override
    public int interrupt(int actor, int accessesMade) {
        burst = 0;
        int turns = chance.anyMagnitude(longestInterruption);
        while (turns-- > 0 && !simulation.isQuiet() && takeTurn()) {
            // A thread may stay preempted from one cycle into the next, however long the collector was to rest.
            if (turns >= TURNS_OF_A_LONG_INTERRUPTION && from[worker] > statements) {
                beginAt(worker, 0);
            }
        }
        burst = 0;
        return chance.below(2 * accessesBetweenInterruptions);
    }

    @Override
    public boolean delays(int actor, boolean toSlot) {
        // Most stores are to slots, which few others read. A store before an answer is the likeliest to matter.
        if ((turnsHeld > 0 && held != worker) || (toSlot && !chance.oneIn(8))) {
            return false;
        }
        boolean beforeAnAnswer = actor != worker && !toSlot && simulation.isAsked(actor);
        if (storesUntilDelay-- > 0 && !(beforeAnAnswer && chance.oneIn(2))) {
            return false;
        }
        storesUntilDelay = chance.below(2 * storesBetweenDelays);
        // Its next release would land the store before anybody had looked.
        perhapsHold(actor);
        if (actor != worker && held == actor && (beforeAnAnswer || chance.oneIn(2))) {
            heldAnswers = true;
            turnsHeld += chance.below(LONGEST_HOLD);
        }
        return true;
    }

    @Override
    public boolean overtakes() {
        return !chance.oneIn(3);
    }

    /** False if nobody can move. */
    private boolean takeTurn() {
        turnsHeld--;
        int movers = movers();
        if (--burst < 0 || (movers & 1 << current) == 0) {
            int chosen = choose(movers);
            if (chosen < 0 && turnsHeld > 0) {
                turnsHeld = 0;
                chosen = choose(movers());
            }
            if (chosen < 0) {
                return false;
            }
            current = chosen;
            burst = chance.anyMagnitude(longestBurst) - 1;
        }
        int actor = current;
        if (actor != worker
                && simulation.isReady(actor)
                && (isIdle(actor) || chance.oneIn(oddsOfAPoll))
                && simulation.isAsked(actor)) {
            simulation.poll(actor);
        } else if (!simulation.wantsStatement(actor)) {
            simulation.step(actor);
        } else if (statements >= until[actor]) {
            simulation.end(actor);
        } else {
            statements++;
            Action check = simulation.identification(actor);
            simulation.perform(actor, statement(check != null ? check : idioms[actor].next(simulation.reachedWords())));
        }
        if (actor == worker) {
            notePhase();
        }
        if (cycles != simulation.cycles()) {
            afterACycle();
        }
        return true;
    }

    /** Races crowd into the short phases, which a collector at an even pace would be through at once. */
    private void notePhase() {
        String now = simulation.phase();
        if (!now.equals(phase)) {
            phase = now;
            turnsAtTheseSpeeds = 0;
            burst = 0;
            if (cycles == simulation.cycles() && turnsHeld <= 0) {
                perhapsHold(worker);
            }
        }
    }

    private void perhapsHold(int actor) {
        if (chance.oneIn(2)) {
            held = actor;
            heldAnswers = false;
            turnsHeld = chance.anyMagnitude(longestHold) + 4;
        }
    }

    /** The collector rests; after its last cycle the threads soon end. */
    private void afterACycle() {
        cycles = simulation.cycles();
        beginAt(worker, statements + chance.below(longestRest));
        if (simulation.isFinished(worker)) {
            for (int thread = 0; thread < worker; thread++) {
                until[thread] = Math.min(until[thread], statements + chance.below(32));
                beginAt(thread, 0);
            }
        }
    }

    private int choose(int movers) {
        if (--turnsAtTheseSpeeds < 0) {
            turnsAtTheseSpeeds = chance.anyMagnitude(256);
            Arrays.setAll(speeds, actor -> chance.anyMagnitude(actor == worker ? FASTEST * worker : FASTEST));
            oddsOfAPoll = chance.oneIn(2) ? 1 : chance.anyMagnitude(16);
        }
        for (int actor = 0; actor <= worker; actor++) {
            weights[actor] = speeds[actor] * (movers >> actor & 1);
        }
        return chance.weighted(weights);
    }

    private boolean isIdle(int actor) {
        return actor == held
                && turnsHeld > 0
                && (!heldAnswers || (simulation.wantsStatement(actor) && idioms[actor].isBetweenIdioms()));
    }

    /** A bit for each actor that may take this turn. */
    private int movers() {
        if (statements >= nextBeginning) {
            findBegun();
        }
        int movers = (simulation.isCycleWanted() ? begun | 1 << worker : begun) & simulation.worthATurn();
        boolean heldBack = turnsHeld > 0 && isIdle(held) && !(heldAnswers && simulation.isAsked(held));
        return heldBack ? movers & ~(1 << held) : movers;
    }

    private void beginAt(int actor, int statement) {
        from[actor] = statement;
        nextBeginning = 0;
    }

    private void findBegun() {
        begun = 0;
        nextBeginning = Integer.MAX_VALUE;
        for (int actor = 0; actor <= worker; actor++) {
            if (statements >= from[actor]) {
                begun |= 1 << actor;
            } else {
                nextBeginning = Math.min(nextBeginning, from[actor]);
            }
        }
    }

    private static Statement statement(Action action) {
        return new Statement(0, "", action);
    }
}

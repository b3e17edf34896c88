package io.tricolour.hunt.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.driver.Driver;
import io.tricolour.core.internal.driver.Scheduler;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Statement;
import io.tricolour.explorer.internal.variation.Chance;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** One round under a random program and a random schedule, whose speeds change now and then. */
final class RandomRun implements Schedule, Scheduler {
    private static final int STATEMENTS = 2500;
    private static final int STATEMENTS_IN_A_CROWD = 200;
    private static final int ODDS_OF_WEAK_REFERENCES = 4;
    private static final int ODDS_OF_A_NAP = 16;
    private static final int MORE_ROOM = 4;
    private static final int MOST_ROOM = 256;
    private static final int FASTEST = 32;
    private static final int TURNS_OF_A_LONG_INTERRUPTION = 64;
    private static final int LONGEST_HOLD = 256;

    private final Chance chance;
    private final Simulation simulation;
    /** The actors from this number on are workers. */
    private final int threads;

    private final Idioms[] idioms;
    private final int[] speeds;
    private final int[] weights;
    /** The statements, of all threads together, before which an actor does not begin, and after which a thread ends. */
    private final int[] from;

    private final int[] until;
    private final int most;
    private final int leastCycles;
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
    private boolean polls;
    private int burst;
    private int storesUntilDelay;

    private RandomRun(Rounds.Drawn drawn, Chance chance, boolean recorded) {
        Round round = drawn.round();
        Machine plan = Machine.plan(round.spec());
        boolean weak = chance.oneIn(ODDS_OF_WEAK_REFERENCES) && plan.collector().supportsWeakReferences();
        Mix mix = new Mix(drawn.population(), round.globals(), weak, chance);
        List<Statement> setup =
                mix.setup(plan.layout()).stream().map(RandomRun::statement).toList();
        this.chance = chance;
        this.simulation =
                new Simulation(round, setup, recorded ? new Recording(round, setup, false) : null, drawn.isSample());
        this.threads = round.threads();
        this.idioms = new Idioms[threads];
        this.speeds = new int[simulation.count()];
        this.weights = new int[simulation.count()];
        this.from = new int[simulation.count()];
        this.until = new int[threads];
        Theme theme = drawn.population().theme();
        this.leastCycles = theme == null ? 0 : theme.cycles();
        this.most =
                theme != null ? theme.statements() : drawn.population().isCrowd() ? STATEMENTS_IN_A_CROWD : STATEMENTS;
        for (int thread = 0; thread < threads; thread++) {
            idioms[thread] = new Idioms(mix, simulation.localsOf(thread), chance);
            from[thread] = chance.oneIn(4) ? chance.anyMagnitude(most / 8) : 0;
            until[thread] = threads > 1 && chance.oneIn(4) ? from[thread] + chance.anyMagnitude(most / 4) : most;
        }
        this.longestRest = chance.anyMagnitude(most / Math.max(12, round.cycles()));
        restCollectorUntil(chance.below(longestRest));
        this.accessesBetweenInterruptions = chance.oneIn(8) ? Integer.MAX_VALUE / 2 : 8 * chance.anyMagnitude(64);
        this.longestInterruption = chance.anyMagnitude(1024);
        this.longestHold = chance.anyMagnitude(LONGEST_HOLD);
        this.longestBurst = chance.anyMagnitude(64);
        this.storesBetweenDelays = 2 * chance.anyMagnitude(32);
    }

    /** A round that ends on a full heap is run again with more room, since it has not got far. */
    static Simulation withRoom(
            BiFunction<Chance, Integer, Rounds.Drawn> drawing, long seed, long number, boolean recorded) {
        Simulation run = null;
        for (int room = 1; run == null || (room <= MOST_ROOM && needsRoom(run)); room *= MORE_ROOM) {
            Watchdog.beat();
            Chance chance = new Chance(seed, number);
            try {
                run = new RandomRun(drawing.apply(chance, room), chance, recorded).run();
            } catch (BadInputException tooLarge) {
                if (run == null) {
                    throw tooLarge;
                }
            }
        }
        return run;
    }

    private static boolean needsRoom(Simulation run) {
        return run.ending() == Ending.FULL && run.words().length < Geometry.MOST_HEAP_WORDS;
    }

    private Simulation run() {
        simulation.run(this, () -> {
            for (Driver.run(simulation, this); !simulation.isOver(); Driver.run(simulation, this)) {
                Arrays.fill(from, 0);
                findBegun();
                simulation.takeFairTurns(() -> true);
                simulation.effort().noteProgress();
            }
        });
        return simulation;
    }

    @Override
    public int interrupt(int actor, int accessesMade) {
        burst = 0;
        Driver.run(simulation, new Interruption(chance.anyMagnitude(longestInterruption)));
        burst = 0;
        return chance.below(2 * accessesBetweenInterruptions);
    }

    @Override
    public boolean delays(int actor, boolean toSlot) {
        // Most stores are to slots, which few others read. A store before an answer is the likeliest to matter.
        if ((turnsHeld > 0 && held < threads) || (toSlot && !chance.oneIn(8))) {
            return false;
        }
        boolean beforeAnAnswer = actor < threads && !toSlot && simulation.hasRequest(actor);
        if (storesUntilDelay-- > 0 && !(beforeAnAnswer && chance.oneIn(2))) {
            return false;
        }
        storesUntilDelay = chance.below(2 * storesBetweenDelays);
        // Its next release would land the store before anybody had looked.
        perhapsHold(actor);
        if (actor < threads && held == actor && (beforeAnAnswer || chance.oneIn(2))) {
            heldAnswers = true;
            turnsHeld += chance.below(LONGEST_HOLD);
        }
        return true;
    }

    @Override
    public boolean overtakes() {
        return !chance.oneIn(3);
    }

    /** A quiet spell ends the random turns, under which an obstruction-free step might never finish. */
    @Override
    public int next() {
        if (simulation.isOver() || simulation.effort().isQuiet()) {
            return NOBODY;
        }
        turnsHeld--;
        int movers = movers();
        if (--burst < 0 || (movers & 1 << current) == 0) {
            int chosen = choose(movers);
            if (chosen < 0 && turnsHeld > 0) {
                turnsHeld = 0;
                chosen = choose(movers());
            }
            if (chosen < 0) {
                return NOBODY;
            }
            current = chosen;
            burst = chance.anyMagnitude(longestBurst) - 1;
        }
        polls = simulation.standings().isReady(current)
                && (isIdle(current) || chance.oneIn(oddsOfAPoll))
                && simulation.isAsked(current);
        if (!polls && simulation.wantsStatement(current) && statements < until[current]) {
            statements++;
            Action check = simulation.identification(current);
            Action action = check != null ? check : idioms[current].next(simulation.reachedWords(), cycles);
            simulation.handOver(current, statement(action));
            // What a thread remembers of the collector may go stale while it is away for many cycles.
            if ((action == Action.Command.PARK || action == Action.Command.REATTACH) && chance.oneIn(ODDS_OF_A_NAP)) {
                from[current] = statements + chance.anyMagnitude(most / 4);
                nextBeginning = 0;
            }
        }
        return current;
    }

    @Override
    public boolean polls() {
        return polls;
    }

    @Override
    public void moved(int actor, Step step) {
        if (actor >= threads) {
            notePhase(actor);
        }
        if (cycles != simulation.cycles()) {
            afterACycle();
        }
    }

    /** Races crowd into the short phases, which a collector at an even pace would be through at once. */
    private void notePhase(int worker) {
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
        restCollectorUntil(statements + chance.below(longestRest));
        if (simulation.standings().hasFinished(threads) && cycles >= leastCycles) {
            for (int thread = 0; thread < threads; thread++) {
                until[thread] = Math.min(until[thread], statements + chance.below(32));
                from[thread] = 0;
            }
        }
    }

    private int choose(int movers) {
        if (--turnsAtTheseSpeeds < 0) {
            turnsAtTheseSpeeds = chance.anyMagnitude(256);
            Arrays.setAll(speeds, actor -> chance.anyMagnitude(actor >= threads ? FASTEST * threads : FASTEST));
            oddsOfAPoll = chance.oneIn(2) ? 1 : chance.anyMagnitude(16);
        }
        for (int actor = 0; actor < from.length; actor++) {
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
        int movers = (simulation.isCycleWanted() ? begun | -1 << threads : begun)
                & simulation.standings().worthATurn();
        boolean heldBack = turnsHeld > 0 && isIdle(held) && !(heldAnswers && simulation.isAsked(held));
        return heldBack ? movers & ~(1 << held) : movers;
    }

    /** Extra workers go on, as they may have work between cycles. */
    private void restCollectorUntil(int statement) {
        from[threads] = statement;
        nextBeginning = 0;
    }

    private void findBegun() {
        begun = 0;
        nextBeginning = Integer.MAX_VALUE;
        for (int actor = 0; actor < from.length; actor++) {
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

    /** So many turns, inside another actor's step. */
    private final class Interruption implements Scheduler {
        private int turns;

        Interruption(int turns) {
            this.turns = turns;
        }

        @Override
        public int next() {
            return turns-- > 0 ? RandomRun.this.next() : NOBODY;
        }

        @Override
        public boolean polls() {
            return polls;
        }

        @Override
        public void moved(int actor, Step step) {
            RandomRun.this.moved(actor, step);
            // A thread may stay preempted from one cycle into the next, however long the collector was to rest.
            if (turns >= TURNS_OF_A_LONG_INTERRUPTION && from[threads] > statements) {
                restCollectorUntil(0);
            }
        }
    }
}

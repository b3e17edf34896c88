package io.tricolour.hunt.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.driver.Driver;
import io.tricolour.core.internal.driver.Scheduler;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.scenario.BlockParser;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a trace as well as it can, passing over the turns that no longer fit, and then lets the round end fairly. */
final class TraceRun implements Schedule {
    private static final int STEPS_TO_GET_READY = 4;

    private final List<Turn> turns;
    private final List<BlockParser> parsers;

    final Simulation simulation;

    /** For each cycle, the index of the first turn after its end. */
    final List<Integer> cycleEnds = new ArrayList<>();

    private int next;
    private int depth;
    private boolean late;
    private boolean stale;

    private TraceRun(Trace trace, boolean withMoves) {
        Round round = trace.round();
        BlockParser setupParser = new BlockParser(ProgramNames.globals(round));
        List<Statement> setup = trace.setup().stream()
                .flatMap(line -> Stream.ofNullable(parse(setupParser, line)))
                .toList();
        this.turns = trace.turns();
        this.parsers = Stream.generate(() -> new BlockParser(ProgramNames.globals(round)))
                .limit(round.threads())
                .toList();

        this.simulation = new Simulation(round, setup, new Recording(round, setup, withMoves), true);
    }

    static TraceRun of(Trace trace, boolean withMoves) {
        return new TraceRun(trace, withMoves).run();
    }

    private TraceRun run() {
        simulation.run(this, () -> {
            Driver.run(simulation, new Following(turn -> !simulation.isOver()));
            while (!simulation.isOver()) {
                simulation.takeFairTurns(() -> true);
                IntStream.range(0, parsers.size())
                        .filter(simulation::wantsStatement)
                        .forEach(thread -> simulation.step(thread, false));
            }
        });
        return this;
    }

    @Override
    public int interrupt(int actor, int accessesMade) {
        int outer = depth;
        Following inside = new Following(turn -> turn.depth() > outer && turn.access() <= accessesMade);
        Driver.run(simulation, inside);
        late = (inside.delayed >> actor & 1) != 0;
        stale = (inside.overtaking >> actor & 1) != 0;
        return 0;
    }

    @Override
    public boolean delays(int actor, boolean toSlot) {
        return late;
    }

    @Override
    public boolean overtakes() {
        return stale;
    }

    /** Names the actors of the trace's next turns, for as long as those are due. */
    private final class Following implements Scheduler {
        private final Predicate<Turn> isDue;
        private final int outer = depth;
        // A bit for each actor.
        private int delayed;
        private int overtaking;
        private @Nullable Turn unready;
        private int stepsToGetReady;
        private boolean polls;

        Following(Predicate<Turn> isDue) {
            this.isDue = isDue;
        }

        @Override
        public int next() {
            while (unready != null || (next < turns.size() && isDue.test(turns.get(next)))) {
                Turn turn = unready != null ? unready : turns.get(next++);
                int actor = turn.actor();
                boolean needsStatement = turn.kind() == Turn.Kind.STATEMENT || turn.kind() == Turn.Kind.END;
                stepsToGetReady =
                        unready != null ? stepsToGetReady - 1 : simulation.canMove(actor) ? STEPS_TO_GET_READY : 0;
                unready = needsStatement && stepsToGetReady > 0 && !simulation.wantsStatement(actor) ? turn : null;
                // The turns that interrupt a statement are not for the steps before it.
                depth = unready != null ? Integer.MAX_VALUE : turn.depth();
                polls = turn.kind() == Turn.Kind.POLL;
                if (unready != null || fits(turn)) {
                    return actor;
                }
            }
            depth = outer;
            return NOBODY;
        }

        private boolean fits(Turn turn) {
            int actor = turn.actor();
            delayed |= turn.kind() == Turn.Kind.LATE ? 1 << actor : 0;
            overtaking |= turn.kind() == Turn.Kind.STALE ? 1 << actor : 0;
            return simulation.canMove(actor)
                    && switch (turn.kind()) {
                        case STATEMENT -> simulation.wantsStatement(actor) && handOver(actor, turn.text());
                        case END -> simulation.wantsStatement(actor);
                        case POLL -> simulation.isAsked(actor);
                        case STEP ->
                            !simulation.wantsStatement(actor)
                                    && !simulation.standings().isBlocked(actor);
                        case LATE, STALE -> false;
                    };
        }

        @Override
        public boolean polls() {
            return polls;
        }

        @Override
        public void moved(int actor, Step step) {
            while (cycleEnds.size() < simulation.cycles()) {
                cycleEnds.add(next);
            }
        }
    }

    private boolean handOver(int actor, String text) {
        Statement statement = parse(parsers.get(actor), text);
        if (statement != null) {
            simulation.handOver(actor, statement);
        }
        return statement != null;
    }

    /** Null if it names a local that nothing has set, or a global that is gone. */
    private static @Nullable Statement parse(BlockParser parser, String line) {
        try {
            return parser.statement(line);
        } catch (BadInputException unknownName) {
            return null;
        }
    }
}

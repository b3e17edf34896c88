package io.tricolour.hunt.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.scenario.BlockParser;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a trace as well as it can, passing over the turns that no longer fit, and then lets the round end fairly. */
final class TraceRun implements Schedule {
    private static final int STEPS_TO_GET_READY = 4;

    private final List<Turn> turns;
    private final List<BlockParser> parsers;

    private final Simulation simulation;
    private final List<Integer> cycleEnds = new ArrayList<>();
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

        this.simulation = new Simulation(round, setup, new Recording(round, setup, withMoves));
    }

    static TraceRun of(Trace trace) {
        return new TraceRun(trace, false).run();
    }

    static TraceRun withMoves(Trace trace) {
        return new TraceRun(trace, true).run();
    }

    @Nullable
    Failure failure() {
        return simulation.failure();
    }

    Recording recording() {
        return simulation.recording();
    }

    long work() {
        return simulation.work();
    }

    /** For each cycle, the index of the first turn after its end. */
    List<Integer> cycleEnds() {
        return cycleEnds;
    }

    private TraceRun run() {
        simulation.run(this, () -> {
            while (next < turns.size() && !simulation.isOver()) {
                take(turns.get(next++));
            }
            while (!simulation.isOver()) {
                FairTurns.untilAStatementIsWanted(simulation);
                IntStream.range(0, parsers.size())
                        .filter(simulation::wantsStatement)
                        .forEach(simulation::end);
            }
        });
        return this;
    }

    @Override
    public int interrupt(int actor, int accessesMade) {
        boolean delayed = false;
        boolean overtaking = false;
        while (next < turns.size()
                && turns.get(next).depth() > depth
                && turns.get(next).access() <= accessesMade) {
            Turn turn = turns.get(next++);
            delayed |= turn.actor() == actor && turn.kind() == Turn.Kind.LATE;
            overtaking |= turn.actor() == actor && turn.kind() == Turn.Kind.STALE;
            take(turn);
        }
        late = delayed;
        stale = overtaking;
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

    private void take(Turn turn) {
        int actor = turn.actor();
        if (!simulation.canMove(actor)) {
            return;
        }
        int outer = depth;
        depth = turn.depth();
        switch (turn.kind()) {
            case STATEMENT -> {
                Statement statement = getReady(actor) ? parse(parsers.get(actor), turn.text()) : null;
                if (statement != null) {
                    simulation.perform(actor, statement);
                }
            }
            case END -> {
                if (getReady(actor)) {
                    simulation.end(actor);
                }
            }
            case POLL -> {
                if (simulation.isReady(actor) && simulation.isAsked(actor)) {
                    simulation.poll(actor);
                }
            }
            case STEP -> {
                if (!simulation.wantsStatement(actor) && !simulation.isBlocked(actor)) {
                    simulation.step(actor);
                }
            }
            case LATE, STALE -> {}
        }
        depth = outer;
        while (cycleEnds.size() < simulation.cycles()) {
            cycleEnds.add(next);
        }
    }

    private boolean getReady(int actor) {
        int outer = depth;
        // The turns that interrupt the statement are not for these steps.
        depth = Integer.MAX_VALUE;
        for (int steps = 0; steps < STEPS_TO_GET_READY && !simulation.wantsStatement(actor); steps++) {
            simulation.step(actor);
        }
        depth = outer;
        return simulation.wantsStatement(actor);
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

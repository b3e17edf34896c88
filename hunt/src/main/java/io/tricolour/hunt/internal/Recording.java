package io.tricolour.hunt.internal;

import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a simulation did: as a trace to shrink, and as a schedule for {@code replay}. */
final class Recording {
    private final Round round;
    private final List<String> setup;
    private final List<Turn> turns = new ArrayList<>();
    private final @Nullable List<Move> moves;

    Recording(Round round, List<Statement> setup, boolean withMoves) {
        this.round = round;
        this.setup = setup.stream().map(Recording::textOf).toList();
        this.moves = withMoves ? new ArrayList<>() : null;
    }

    /** A statement has no text until somebody wants to read it. */
    static String textOf(Statement statement) {
        return statement.text().isEmpty() ? ProgramNames.text(statement.action()) : statement.text();
    }

    void add(Turn turn) {
        turns.add(turn);
    }

    boolean hasMoves() {
        return moves != null;
    }

    void add(int actor, Move.Type type, int operand) {
        if (moves != null) {
            moves.add(new Move(actor, type, operand));
        }
    }

    void forgetMovesFrom(int first) {
        if (moves != null) {
            moves.subList(first, moves.size()).clear();
        }
    }

    Trace trace() {
        return new Trace(round, setup, turns);
    }

    List<Move> moves() {
        return Objects.requireNonNull(moves);
    }
}

package io.tricolour.explorer.internal.check;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.explorer.internal.memory.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A schedule as lines of a counterexample. Zeroing or copying megabytes takes millions of moves, so {@code again 2 100}
 * stands for 100 moves, each like the one 2 before it but for the next word.
 */
final class ScheduleText {
    private static final Pattern MOVE = Pattern.compile("(\\d{1,9}) ([a-z-]+) (-?\\d{1,9})");
    private static final Pattern RUN = Pattern.compile("again ([12]) (\\d{1,9})");
    private static final int SHORTEST_RUN = 64;
    private static final int MOST_MOVES = 1 << 25;

    private ScheduleText() {}

    static List<String> of(List<Move> moves) {
        List<String> lines = new ArrayList<>();
        for (int next = 0; next < moves.size(); ) {
            int period = runAt(moves, next, 1) > 0 ? 1 : 2;
            int run = runAt(moves, next, period);
            Move move = moves.get(next);
            lines.add(
                    run < SHORTEST_RUN
                            ? move.actor() + " " + move.action().label() + " " + move.operand()
                            : "again " + period + " " + run);
            next += run < SHORTEST_RUN ? 1 : run;
        }
        return lines;
    }

    static List<Move> parse(List<String> lines) {
        List<Move> moves = new ArrayList<>();
        for (String line : lines) {
            Matcher move = MOVE.matcher(line);
            Matcher run = RUN.matcher(line);
            if (move.matches()) {
                Move.Type type =
                        Spelling.choose("action", move.group(2), List.of(Move.Type.values()), Move.Type::label);
                moves.add(new Move(Integer.parseInt(move.group(1)), type, Integer.parseInt(move.group(3))));
            } else if (run.matches() && Integer.parseInt(run.group(1)) <= moves.size()) {
                repeat(moves, Integer.parseInt(run.group(1)), Integer.parseInt(run.group(2)));
            } else {
                throw new BadInputException("move " + (moves.size() + 1) + " is not of the form ACTOR ACTION OPERAND");
            }
        }
        return moves;
    }

    private static void repeat(List<Move> moves, int period, int count) {
        if (count > MOST_MOVES - moves.size()) {
            throw new BadInputException("a schedule has at most " + MOST_MOVES + " moves");
        }
        for (int added = 0; added < count; added++) {
            moves.add(forNextWord(moves.get(moves.size() - period)));
        }
    }

    private static int runAt(List<Move> moves, int first, int period) {
        int end = first;
        while (first >= period && end < moves.size() && moves.get(end).equals(forNextWord(moves.get(end - period)))) {
            end++;
        }
        return end - first;
    }

    private static Move forNextWord(Move move) {
        return new Move(move.actor(), move.action(), move.operand() + 1);
    }
}

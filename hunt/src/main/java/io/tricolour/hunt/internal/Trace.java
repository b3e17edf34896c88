package io.tricolour.hunt.internal;

import java.util.List;

/** A whole round, in the form in which it is shrunk: the program is in the turns. */
record Trace(Round round, List<String> setup, List<Turn> turns) {
    Trace on(Round other) {
        return new Trace(other, setup, turns);
    }

    Trace withSetup(List<String> other) {
        return new Trace(round, other, turns);
    }

    Trace withTurns(List<Turn> others) {
        return new Trace(round, setup, others);
    }

    long statements() {
        return setup.size()
                + turns.stream()
                        .filter(turn -> turn.kind() == Turn.Kind.STATEMENT)
                        .count();
    }

    /** The program, as a scenario's text. */
    String source(String comment) {
        StringBuilder text = new StringBuilder("# " + comment + "\n");
        text.append("global " + String.join(" ", ProgramNames.globals(round)) + "\ncycles " + round.cycles() + "\n");
        if (!setup.isEmpty()) {
            text.append("setup:\n");
            setup.forEach(line -> text.append("  ").append(line).append('\n'));
        }
        for (int thread = 0; thread < round.threads(); thread++) {
            text.append("thread ").append(ProgramNames.thread(thread)).append(":\n");
            for (Turn turn : turns) {
                if (turn.actor() == thread && turn.kind() == Turn.Kind.STATEMENT) {
                    text.append("  ").append(turn.text()).append('\n');
                }
            }
        }
        return text.toString();
    }
}

package io.tricolour.stress.internal.runner;

import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.support.internal.results.Verdict;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Measures which engine catches which fault and how soon. A miss is a result here, not a failure. */
public final class FaultTable {
    /** A checker's verdict, and the time to it. */
    public record Cell(Verdict verdict, double seconds, String note) {
        @Override
        public String toString() {
            String time = String.format(Locale.ROOT, seconds < 0.995 ? "%.2f s" : "%.1f s", seconds);
            return switch (verdict) {
                case VIOLATED -> time + note;
                case SAFE -> "missed";
                case INCONCLUSIVE -> "inconclusive";
            };
        }
    }

    private FaultTable() {}

    /** One row, by checker. */
    public static Map<String, Cell> measure(Target fault, Set<Engine> engines, Workers workers, Budget budget)
            throws InterruptedException {
        Map<String, Cell> cells = new LinkedHashMap<>();
        CheckResult found = fault.search().show();
        MemoryModel memory = found.check().memory();
        cells.put(
                "check",
                new Cell(
                        found.verdict(), found.seconds(), memory == MemoryModel.SC ? "" : " (" + memory.label() + ")"));
        for (Engine engine : engines) {
            FaultTrial trial = FaultTrial.run(fault, Set.of(engine), workers, budget);
            boolean onTheWay = trial.ending() == FaultTrial.Ending.FOUND_ON_THE_WAY;
            cells.put(engine.label(), new Cell(trial.ending().verdict, trial.seconds(), onTheWay ? " (walk)" : ""));
        }
        return cells;
    }
}

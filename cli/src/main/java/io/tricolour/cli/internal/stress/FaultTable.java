package io.tricolour.cli.internal.stress;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.runner.Catalogue;
import io.tricolour.stress.internal.runner.FaultTrial;
import io.tricolour.stress.internal.runner.PluginFaults;
import io.tricolour.stress.internal.runner.Target;
import io.tricolour.stress.internal.runner.Workers;
import io.tricolour.support.internal.results.Verdict;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Measures which engine catches which fault and how soon, as a Markdown table. A miss is a result here, not a failure. */
final class FaultTable {
    private record Cell(Verdict verdict, double seconds, String note) {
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

    private final Set<Engine> engines;
    private final Spending spending;
    private final Workers workers;

    FaultTable(Set<Engine> engines, Spending spending, Workers workers) {
        this.engines = engines;
        this.spending = spending;
        this.workers = workers;
    }

    ExitCode print(List<Target> faults, Console console) throws InterruptedException {
        ObjectNode document = Json.document();
        ArrayNode rows = document.putArray("faults");
        boolean complete = !faults.isEmpty();
        for (int i = 0; i < faults.size(); i++) {
            Target fault = faults.get(i);
            Map<String, Cell> cells;
            try (Progress progress = console.progress(fault.label())) {
                progress.update(i, faults.size());
                if (i == 0) {
                    // Once for nothing, so that the first row does not pay for starting the JVMs.
                    measure(fault);
                }
                cells = measure(fault);
            }
            if (i == 0) {
                console.println("| collector | fault | " + String.join(" | ", cells.keySet()) + " |");
                console.println("|---|---|" + "---:|".repeat(cells.size()));
            }
            console.println("| `" + fault.collector() + "` | `" + fault.fault() + "` | "
                    + cells.values().stream().map(Cell::toString).collect(Collectors.joining(" | ")) + " |");
            ObjectNode row =
                    rows.addObject().put("collector", fault.collector()).put("fault", fault.fault());
            cells.forEach((engine, cell) -> row.putObject(engine)
                    .put("verdict", cell.verdict().name().toLowerCase(Locale.ROOT))
                    .put("seconds", cell.seconds()));
            complete &= cells.values().stream().noneMatch(cell -> cell.verdict() == Verdict.INCONCLUSIVE);
        }
        console.print(document);
        return complete ? ExitCode.OK : ExitCode.INCONCLUSIVE;
    }

    private Map<String, Cell> measure(Target fault) throws InterruptedException {
        Map<String, Cell> cells = new LinkedHashMap<>();
        cells.put("check", explore(fault));
        for (Engine engine : engines) {
            FaultTrial trial = FaultTrial.run(
                    fault, Set.of(engine), workers, spending.budget(fault, Catalogue.of(List.of(fault))));
            Verdict verdict = switch (trial.ending()) {
                case CAUGHT, FOUND_ON_THE_WAY -> Verdict.VIOLATED;
                case ESCAPED, LEFT_TO_CHECK -> Verdict.SAFE;
                case INCONCLUSIVE -> Verdict.INCONCLUSIVE;
            };
            boolean onTheWay = trial.ending() == FaultTrial.Ending.FOUND_ON_THE_WAY;
            cells.put(engine.label(), new Cell(verdict, trial.seconds(), onTheWay ? " (walk)" : ""));
        }
        return cells;
    }

    private static Cell explore(Target fault) {
        if (PluginFaults.has(fault)) {
            CheckResult found = PluginFaults.search(fault);
            Check check = found.check();
            return new Cell(
                    found.verdict(),
                    found.seconds(),
                    check.memory() == MemoryModel.SC ? "" : " (" + check.memoryLabel() + ")");
        }
        BuiltInScenarios.Exposure exposure = FaultTrial.exposure(fault);
        MemoryModel memory = MemoryModel.labelled(exposure.memory());
        CheckResult result = Check.of(BuiltInScenarios.named(exposure.scenario()), fault.type(), memory)
                .run();
        return new Cell(
                result.verdict(), result.seconds(), memory == MemoryModel.SC ? "" : " (" + memory.label() + ")");
    }
}

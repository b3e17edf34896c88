package io.tricolour.experiments.internal;

import io.tricolour.core.internal.machine.Spelling;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * A claim and the way to test it.
 *
 * @param prediction what the claim means for this experiment's figures, with the tolerance
 */
public record Experiment(String name, String claim, String prediction, Consumer<Findings> procedure) {
    public static List<Experiment> all() {
        return List.of(
                Appel.EXPERIMENT,
                CostLaws.EXPERIMENT,
                QuickFit.EXPERIMENT,
                Fragmentation.EXPERIMENT,
                CopyOrder.EXPERIMENT,
                Regrouping.EXPERIMENT,
                Paging.EXPERIMENT,
                HeapAdvisor.EXPERIMENT,
                Generations.EXPERIMENT,
                FloatingGarbage.EXPERIMENT,
                BakerPace.EXPERIMENT,
                Placement.EXPERIMENT,
                Closures.EXPERIMENT,
                BarrierTable.EXPERIMENT);
    }

    /** Whether it takes longer than all the others together, and so runs only when it is named. */
    public boolean isLong() {
        return equals(BarrierTable.EXPERIMENT);
    }

    public static Experiment named(String name) {
        return Spelling.choose("experiment", name, all(), Experiment::name);
    }

    public Findings run() {
        return run((done, total) -> {});
    }

    /** A long experiment tells {@code progress} how much is done, and of how much. */
    public Findings run(BiConsumer<Integer, Integer> progress) {
        Findings findings = new Findings(this, progress);
        procedure.accept(findings);
        return findings;
    }
}

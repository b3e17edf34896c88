package io.tricolour.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No result is built into an experiment: with another collector or input, it comes out otherwise. */
class TurnedVerdictTest {
    /** The parts are written as in {@link ExperimentTest}. */
    record Turn(String experiment, String change, String parts, Consumer<Findings> procedure) {
        @Override
        public String toString() {
            return experiment + " " + change;
        }
    }

    static Stream<Turn> turns() {
        return Stream.of(
                new Turn("appel", "holds if the live size hardly moves", "YYYY", f -> Appel.measure(f, "cheney", 1)),
                new Turn(
                        "cost-laws",
                        "fails with the laws exchanged",
                        "NN",
                        f -> CostLaws.measure(
                                f,
                                List.of(
                                        new CostLaws.Law("cheney", Set.of(CostLaws.DEAD, CostLaws.LIVE)),
                                        new CostLaws.Law("mark-sweep", Set.of(CostLaws.LIVE, CostLaws.SIZE))))),
                new Turn(
                        "quick-fit",
                        "holds on ring-buffer if its messages are small",
                        "YY",
                        f -> QuickFit.measure(f, "ring-buffer window=2000 messages=200000 size=200")),
                new Turn("fragmentation", "fails with one size", "NY", f -> Fragmentation.measure(f, 1, 2)),
                new Turn(
                        "copy-order",
                        "fails if all fits in memory and every order is Moon's",
                        "NNNNNN",
                        f -> CopyOrder.measure(f, 4096, order -> "cheney order=moon")),
                new Turn(
                        "regrouping",
                        "fails if the scan runs ahead of the program",
                        "NNNNN",
                        f -> Regrouping.measure(f, "baker thread=false pace=1024 trigger=50")),
                new Turn(
                        "paging",
                        "fails if the semispaces fit after all",
                        "NNNN",
                        f -> Paging.measure(f, "cheney semispace=128k", 75)),
                new Turn(
                        "heap-advisor",
                        "holds at steady rates",
                        "Y",
                        f -> HeapAdvisor.measure(f, List.of(HeapAdvisor.STEADY))),
                new Turn(
                        "heap-advisor",
                        "fails where equal shares are the best",
                        "N",
                        f -> HeapAdvisor.measure(
                                f,
                                List.of(new HeapAdvisor.Load(
                                        "balanced", (program, turn) -> new int[] {2304, 144, 20}[program])))),
                new Turn(
                        "generations",
                        "holds on ring-buffer if its lasting array is much of what lives",
                        "YY",
                        f -> Generations.measure(f, "ring-buffer window=20000 size=8 messages=2000000")),
                new Turn(
                        "floating-garbage",
                        "fails with a backup trace, and with no collector",
                        "NN",
                        f -> FloatingGarbage.measure(f, "refcount cycles=trace", "none")),
                new Turn(
                        "baker-pace",
                        "fails at half the pace",
                        "NNN",
                        f -> BakerPace.measure(f, pace -> "baker thread=false pace=" + Math.max(1, pace / 2), 64)),
                new Turn(
                        "placement",
                        "fails if one copier rearranges every order",
                        "NNNNNN",
                        f -> Placement.measure(
                                f, List.of(new Placement.Program("one by one", 1, 25)), any -> "cheney")),
                new Turn(
                        "closures",
                        "fails with scavengers that read the wrong slots",
                        "YNN",
                        f -> Closures.measure(f, "cheney order=stackless closures=7:0+1/8:1")));
    }

    @ParameterizedTest
    @MethodSource("turns")
    @Tag("long")
    void turnsTheVerdict(Turn turn) {
        Findings findings = new Experiment(turn.experiment(), "", "", turn.procedure()).run();

        assertThat(ExperimentTest.letters(findings))
                .as(findings.toJson().path("measurement").asText())
                .isEqualTo(turn.parts());
        assertThat(verdict(turn.parts())).isNotEqualTo(verdict(ExperimentTest.DOCUMENTED.get(turn.experiment())));
    }

    @Test
    void everyExperimentHasATurn() {
        assertThat(turns().map(Turn::experiment).collect(Collectors.toSet()))
                .containsAll(ExperimentTest.quickExperiments().toList());
    }

    /** As the command words it. */
    private static String verdict(String parts) {
        return !parts.contains("N") ? "holds" : parts.contains("Y") ? "holds only in part" : "does not hold here";
    }
}

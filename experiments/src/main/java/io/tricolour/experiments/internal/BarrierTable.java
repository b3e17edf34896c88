package io.tricolour.experiments.internal;

import static io.tricolour.concurrent.internal.barriers.Barrier.BOTH;
import static io.tricolour.concurrent.internal.barriers.Barrier.DELETION;
import static io.tricolour.concurrent.internal.barriers.Barrier.INSERTION;
import static io.tricolour.concurrent.internal.barriers.Barrier.NONE;
import static io.tricolour.concurrent.internal.barriers.Barrier.RETREAT;
import static io.tricolour.concurrent.marksweep.Arming.HANDSHAKE;
import static io.tricolour.concurrent.marksweep.Arming.STOP;
import static io.tricolour.concurrent.marksweep.Arming.TWO_HANDSHAKES;
import static io.tricolour.concurrent.marksweep.RootScan.ONCE;
import static io.tricolour.concurrent.marksweep.RootScan.RESCAN;
import static io.tricolour.concurrent.marksweep.RootScan.SNAPSHOT;
import static io.tricolour.experiments.internal.Findings.say;
import static io.tricolour.support.internal.results.Verdict.INCONCLUSIVE;
import static io.tricolour.support.internal.results.Verdict.SAFE;
import static io.tricolour.support.internal.results.Verdict.VIOLATED;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.concurrent.internal.barriers.Barrier;
import io.tricolour.concurrent.internal.barriers.Design;
import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.ResultJson;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Searches every design of a concurrent mark-sweep, and measures those that are safe. */
record BarrierTable(Findings findings, Map<Design, DesignSearch.Outcome> outcomes) {
    static final Experiment EXPERIMENT = new Experiment(
            "barriers",
            "An insertion or a retreating barrier needs the roots rescanned, and a deletion barrier a snapshot of them. With both shades each thread's roots can be taken once.",
            "With black newborns and armed in a stop: insertion is safe with rescan and not with once; deletion with snapshot and not with once; both with once; retreat with rescan. Armed by one handshake, insertion stays safe, but both with once loses an object.",
            findings -> tabulate(findings, Design.all(), DesignSearch.usual()));

    private static final List<Expected> IN_A_STOP = List.of(
            expect(INSERTION, STOP, RESCAN, SAFE),
            expect(INSERTION, STOP, ONCE, VIOLATED),
            expect(DELETION, STOP, SNAPSHOT, SAFE),
            expect(DELETION, STOP, ONCE, VIOLATED),
            expect(BOTH, STOP, ONCE, SAFE),
            expect(RETREAT, STOP, RESCAN, SAFE));
    private static final List<Expected> BY_ONE_HANDSHAKE =
            List.of(expect(INSERTION, HANDSHAKE, RESCAN, SAFE), expect(BOTH, HANDSHAKE, ONCE, VIOLATED));
    private static final Design SECOND_HANDSHAKE = new Design(BOTH, TWO_HANDSHAKES, ONCE, Newborn.BLACK);

    private record Expected(Design design, Verdict verdict) {}

    static void tabulate(Findings findings, List<Design> designs, DesignSearch search) {
        BarrierTable table = new BarrierTable(findings, search.ofAll(designs, findings.progress()));
        findings.column("barrier", "Barrier")
                .column("arming", "Arming")
                .column("roots", "Roots")
                .column("newborn", "Newborn")
                .column("name", "Name")
                .column("verdict", "Verdict")
                .column("floatingGarbage", "Floating")
                .column("slowPaths", "Slow paths")
                .column("handshakes", "Handshakes")
                .column("stops", "Stops")
                .column("operations", "Operations")
                .column("scenario", "Story");
        designs.forEach(table::addRow);
        table.judge("Armed in a stop", IN_A_STOP);
        table.judge("Armed by one handshake", BY_ONE_HANDSHAKE);
        table.judgeTheRest(designs, search);
        findings.chart("designs", "Every design, searched", "roots", "Barrier and newborn");
        findings.note(
                "Figures are for one cycle: dead objects kept, slow paths of the barrier, soft handshakes, stops, and the operations that ran beside marking. To read a row's story: tricolour check STORY --collector design -o barrier=B -o arming=A -o roots=R -o newborn=N");
    }

    private void addRow(Design design) {
        DesignSearch.Outcome outcome = Objects.requireNonNull(outcomes.get(design));
        ObjectNode row = findings.row();
        design.options().forEach(row::put);
        design.name().ifPresent(name -> row.put("name", name));
        row.put("verdict", verdictOf(design).label()).put("states", outcome.states());
        CheckResult decisive = outcome.decisive();
        if (decisive == null) {
            BarrierLoad.Costs costs = BarrierLoad.measure(design);
            row.put("floatingGarbage", Math.round(costs.floatingObjects()))
                    .put("slowPaths", Math.round(costs.slowPaths()))
                    .put("handshakes", costs.handshakes())
                    .put("stops", Math.round(costs.stops()))
                    .put("operations", Math.round(costs.operations()));
            return;
        }
        row.put("scenario", decisive.check().programs().name());
        if (decisive.verdict() == VIOLATED) {
            row.put("story", decisive.check().id());
            findings.story(ResultJson.of(decisive.check(), VIOLATED.label(), decisive.story(), false));
        } else {
            row.put("reason", decisive.search().reason());
        }
    }

    private void judge(String when, List<Expected> expectations) {
        findings.judge(
                expectations.stream().allMatch(expected -> verdictOf(expected.design()) == expected.verdict()),
                expectations.stream()
                        .map(expected -> describe(expected.design()))
                        .collect(Collectors.joining(", ", when + ": ", ".")),
                "A search disagrees with the literature, or did not finish. Read its story before you change either.");
    }

    private void judgeTheRest(List<Design> designs, DesignSearch search) {
        findings.judge(
                verdictOf(SECOND_HANDSHAKE) != INCONCLUSIVE,
                "Armed by two handshakes: " + describe(SECOND_HANDSHAKE) + ".",
                "A search did not finish.");
        Map<Verdict, Long> counts =
                designs.stream().collect(Collectors.groupingBy(this::verdictOf, Collectors.counting()));
        findings.judge(
                !counts.containsKey(INCONCLUSIVE)
                        && designs.stream().noneMatch(design -> design.barrier() == NONE && verdictOf(design) == SAFE),
                say(
                        "Of %d designs, %d are safe on %d scenarios under sc, %d are violated and %d inconclusive.",
                        designs.size(),
                        counts.getOrDefault(SAFE, 0L),
                        search.scenarios().size(),
                        counts.getOrDefault(VIOLATED, 0L),
                        counts.getOrDefault(INCONCLUSIVE, 0L)),
                "A search did not finish, or the scenarios let a design with no barrier pass.");
    }

    private String describe(Design design) {
        Map<String, String> decisions = design.options();
        return decisions.get("barrier") + " with " + decisions.get("roots") + " is "
                + verdictOf(design).label();
    }

    private Verdict verdictOf(Design design) {
        DesignSearch.Outcome outcome = outcomes.get(design);
        return outcome == null ? INCONCLUSIVE : outcome.verdict();
    }

    private static Expected expect(Barrier barrier, Arming arming, RootScan roots, Verdict verdict) {
        return new Expected(new Design(barrier, arming, roots, Newborn.BLACK), verdict);
    }
}

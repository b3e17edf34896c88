package io.tricolour.stress.internal.runner;

import static io.tricolour.core.Invariant.CLEARED_AT_ONCE;
import static io.tricolour.core.Invariant.FORBIDDEN_OUTCOME;
import static io.tricolour.core.Invariant.NO_BLACK_TO_WHITE;
import static io.tricolour.core.Invariant.NO_EARLY_CLEARING;
import static io.tricolour.core.Invariant.NO_LOST_OBJECT;
import static io.tricolour.core.Invariant.ONE_COPY;
import static io.tricolour.core.Invariant.TO_SPACE_ONLY;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.Labelled;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.windows.StartStates;
import io.tricolour.support.internal.results.JUnitXml.Status;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The tests that bear on a fault, run until one of them catches it. A hang, a crash or a violation of an invariant that
 * the fault has nothing to do with is no catch.
 */
public record FaultTrial(Target target, List<TestResult> attempts) {
    private static final Set<Invariant> OF_MARKING = Set.of(NO_BLACK_TO_WHITE, NO_LOST_OBJECT);
    private static final Map<String, Set<Invariant>> OF_COPYING = Map.of(
            "no-read-barrier", Set.of(TO_SPACE_ONLY),
            "forward-without-cas", Set.of(ONE_COPY),
            "publish-before-copy", Set.of(FORBIDDEN_OUTCOME),
            "heal-without-cas", Set.of(FORBIDDEN_OUTCOME),
            "atomics-no-barrier", Set.of(FORBIDDEN_OUTCOME, TO_SPACE_ONLY),
            "copy-no-barrier", Set.of(NO_LOST_OBJECT, TO_SPACE_ONLY),
            "no-release", Set.of(NO_LOST_OBJECT, FORBIDDEN_OUTCOME),
            "no-acquire", Set.of(NO_LOST_OBJECT, FORBIDDEN_OUTCOME),
            "early-termination", Set.of(NO_LOST_OBJECT, TO_SPACE_ONLY, FORBIDDEN_OUTCOME));

    // A stale pointer may lead to freed words, to an old copy, or to whichever object is there now.
    private static final Set<Invariant> OF_COLOURS = Set.of(NO_LOST_OBJECT, TO_SPACE_ONLY, FORBIDDEN_OUTCOME);
    private static final Set<Invariant> OF_WEAK_REFERENCES = Set.of(NO_EARLY_CLEARING, CLEARED_AT_ONCE, NO_LOST_OBJECT);

    /** How a trial ended. */
    public enum Ending implements Labelled {
        CAUGHT(Status.PASSED, Verdict.VIOLATED),
        /** It needs a reordering, so no engine here is sure to show it: {@code check --memory} is. */
        LEFT_TO_CHECK(Status.SKIPPED, Verdict.SAFE),
        /** No engine caught it, but the sequential walk to an engine's starting points did. */
        FOUND_ON_THE_WAY(Status.SKIPPED, Verdict.VIOLATED),
        ESCAPED(Status.FAILED, Verdict.SAFE),
        INCONCLUSIVE(Status.ERROR, Verdict.INCONCLUSIVE);

        final Status status;
        final Verdict verdict;

        Ending(Status status, Verdict verdict) {
            this.status = status;
            this.verdict = verdict;
        }
    }

    public static FaultTrial run(Target target, Set<Engine> engines, Workers workers, Budget budget)
            throws InterruptedException {
        Set<Engine> tried = enginesWorthTrying(target, engines);
        List<TestResult> attempts = new ArrayList<>();
        for (StressTest test : Catalogue.of(List.of(target))) {
            if (tried.contains(test.engine()) && attempts.stream().noneMatch(FaultTrial::isCatch)) {
                attempts.add(workers.run(test, budget));
            }
        }
        return new FaultTrial(target, List.copyOf(attempts));
    }

    /** Lincheck's scheduler reorders nothing, so a fault that needs a reordering goes to it only for want of another. */
    static Set<Engine> enginesWorthTrying(Target target, Set<Engine> engines) {
        if (engines.size() == 1 || !target.search().isListedOnlyForCheck()) {
            return engines;
        }
        return engines.stream().filter(engine -> engine != Engine.LINCHECK).collect(Collectors.toSet());
    }

    public Optional<TestResult> catcher() {
        return attempts.stream().filter(FaultTrial::isCatch).findFirst();
    }

    public Ending ending() {
        if (catcher().isPresent()) {
            return Ending.CAUGHT;
        }
        if (attempts.stream().anyMatch(FaultTrial::showsTheFault)) {
            return Ending.FOUND_ON_THE_WAY;
        }
        if (attempts.isEmpty()
                || attempts.stream().anyMatch(attempt -> attempt.findings().verdict() == Verdict.INCONCLUSIVE)) {
            return Ending.INCONCLUSIVE;
        }
        return target.search().isOnlyForCheck() ? Ending.LEFT_TO_CHECK : Ending.ESCAPED;
    }

    public double seconds() {
        return attempts.stream().mapToDouble(TestResult::seconds).sum();
    }

    private static boolean isCatch(TestResult result) {
        Problem problem = result.findings().problem();
        return problem != null && !StartStates.found(problem) && showsTheFault(result);
    }

    private static boolean showsTheFault(TestResult result) {
        Problem problem = result.findings().problem();
        Target target = result.test().target();
        if (problem == null || problem.invariant() == null) {
            return false;
        }
        if (!(problem.invariant() instanceof Invariant invariant)) {
            return true;
        }
        Set<Invariant> usual = switch (target.collector()) {
            case "baker" -> OF_COPYING.getOrDefault(target.fault(), Set.of());
            case "coloured" -> OF_COLOURS;
            default -> OF_MARKING;
        };
        return target.exposure()
                .map(row -> ScenarioFamilies.scenario(row.scenario()).usesWeakReferences() ? OF_WEAK_REFERENCES : usual)
                .orElse(EnumSet.allOf(Invariant.class))
                .contains(invariant);
    }
}

package io.tricolour.explorer.internal.check;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.explorer.internal.execution.Evidence;
import io.tricolour.explorer.internal.execution.Evidence.Seen;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An invariant that a collector promises and that could not have failed, as what it speaks of never came about.
 *
 * @param check one of the collector's checks
 */
public record EmptyPromise(Check check, Promise invariant, String reason) {
    /** For each collector whose searches all ended safe. A search that was cut short may not have got that far. */
    public static List<EmptyPromise> in(List<CheckResult> results) {
        Map<String, List<CheckResult>> byCollector = results.stream()
                .filter(result -> result.check().only() != Invariant.CYCLE_ENDS)
                .collect(Collectors.groupingBy(
                        result -> result.check().variant(), LinkedHashMap::new, Collectors.toList()));
        List<EmptyPromise> empty = new ArrayList<>();
        for (List<CheckResult> own : byCollector.values()) {
            if (own.stream().allMatch(result -> result.verdict() == Verdict.SAFE)) {
                addThoseOf(own, empty);
            }
        }
        return empty;
    }

    /** A sentence without its full stop. */
    public String message() {
        return check.variant() + " promises " + invariant.label() + ", which never applied: " + reason;
    }

    private static void addThoseOf(List<CheckResult> results, List<EmptyPromise> empty) {
        Set<Evidence> seen = new HashSet<>();
        Set<Promise> promised = new LinkedHashSet<>();
        for (CheckResult result : results) {
            Promise only = result.check().only();
            seen.addAll(result.search().evidence());
            promised.addAll(only == null ? result.check().subject().promises() : Set.of(only));
        }
        for (Promise promise : promised) {
            String reason = whyEmpty(promise, results, seen);
            if (reason != null) {
                empty.add(new EmptyPromise(results.get(0).check(), promise, reason));
            }
        }
    }

    private static @Nullable String whyEmpty(Promise promise, List<CheckResult> results, Set<Evidence> seen) {
        if (!(promise instanceof Invariant invariant)) {
            return seen.contains(new Evidence.Applied(promise)) ? null : "it never called HeapView.require";
        }
        String reason = results.stream().allMatch(result -> result.check().only() == invariant)
                ? whyOutOfReach(invariant, results)
                : null;
        return reason != null ? reason : whyUnseen(invariant, seen);
    }

    /** Most programs cannot break these, which is worth telling only if nothing else was checked. */
    private static @Nullable String whyOutOfReach(Invariant invariant, List<CheckResult> results) {
        Stream<Subject> subjects = results.stream().map(result -> result.check().subject());
        return switch (invariant) {
            case SAFE_INSPECTION ->
                subjects.map(Subject::scenario).anyMatch(scenario -> scenario != null && scenario.inspects())
                        ? null
                        : "no program has the statement inspect";
            case ROOM_COMES_BACK ->
                subjects.anyMatch(subject -> subject.spec().slots() > 1) ? null : "it takes two locals to fill a heap";
            default -> null;
        };
    }

    private static @Nullable String whyUnseen(Invariant invariant, Set<Evidence> seen) {
        return switch (invariant) {
            case NO_LOST_OBJECT ->
                seen.contains(Seen.REFERENCE)
                        ? null
                        : "no object was ever reachable while Inspector.isConsistent was true";
            case NO_BLACK_TO_WHITE -> whyNoColours(seen);
            case TO_SPACE_ONLY ->
                seen.contains(Seen.FROM_SPACE)
                        ? null
                        : "Inspector.isInFromSpace was never true while threads could run";
            case ONE_COPY ->
                seen.contains(Seen.COPY)
                        ? null
                        : "no copy was ever seen, by a header that is Header.forwardedTo or by Inspector.movedTo";
            case COLLECTED_IN_TWO_CYCLES ->
                seen.contains(Seen.LISTED_OBJECT) || !seen.contains(Seen.SURVIVOR)
                        ? null
                        : "Inspector.forEachObject never visited an object, not even a reachable one";
            // The others apply to every run, whatever the inspector says.
            default -> null;
        };
    }

    private static @Nullable String whyNoColours(Set<Evidence> seen) {
        if (!seen.contains(Seen.MARKING)) {
            return "Inspector.isMarking was never true";
        }
        if (!seen.contains(Seen.BLACK_HOLDER)) {
            return "while marking, no object that Inspector.colour calls black held a reference that isShadePending"
                    + " does not excuse";
        }
        return seen.contains(Seen.WHITE_OBJECT)
                ? null
                : "while marking, Inspector.colour called no reachable object white";
    }
}

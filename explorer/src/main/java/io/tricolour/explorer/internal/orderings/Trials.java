package io.tricolour.explorer.internal.orderings;

import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckPool;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.CallSite;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.support.internal.results.Verdict;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds, for each call site, the first check that fails with that site alone one step weaker.
 *
 * <p>Weakening only adds schedules, so a search that is safe with many sites weakened clears each of them. A search
 * therefore weakens all that are still in doubt. If it fails, replays tell which sites its schedule depends on: one is
 * then needed, while several only back each other up, and are tried apart.
 */
final class Trials {
    private final List<Check> checks;
    private final Predicate<CallSite> selected;
    private final long maxStates;
    /** The index of the first check that fails with each site alone weakened. */
    final Map<CallSite, Integer> needed = new ConcurrentHashMap<>();

    /** The same for a check that reached a limit. */
    final Map<CallSite, Integer> undecided = new ConcurrentHashMap<>();

    final Set<CallSite> reached = ConcurrentHashMap.newKeySet();
    private final List<Set<CallSite>> failTogether = new CopyOnWriteArrayList<>();

    Trials(List<Check> checks, Predicate<CallSite> selected, long maxStates) {
        this.checks = checks;
        this.selected = selected;
        this.maxStates = maxStates;
    }

    /**
     * Runs the checks on all cores, up to one that the collector fails as it stands.
     *
     * @param done hears how the unweakened collector fares in each check, and its index
     */
    void run(ObjIntConsumer<CheckResult> done) {
        try (CheckPool pool = new CheckPool(checks.size(), this::tryAll)) {
            for (int index = 0; index < checks.size(); index++) {
                CheckResult result = pool.result(index);
                done.accept(result, index);
                if (result.verdict() == Verdict.VIOLATED) {
                    return;
                }
            }
        }
    }

    private CheckResult tryAll(int index) {
        Check check = checks.get(index);
        Settings settings = new Settings(check.memory(), check.only(), maxStates, states -> {});
        if (Explorer.hidesState(check.programs().subject(check.collector(), check.options()))) {
            return check.run(maxStates, states -> {});
        }
        // Only earlier checks count, so that the outcome does not depend on which thread is quicker.
        Set<CallSite> settled = new HashSet<>();
        Set<CallSite> putOff = new HashSet<>();
        while (true) {
            needed.forEach((site, first) -> {
                if (first <= index) {
                    settled.add(site);
                }
            });
            keepApart(settled, putOff);
            Set<CallSite> met = new HashSet<>();
            Weakened group = new Weakened(check, site -> {
                met.add(site);
                return selected.test(site) && !settled.contains(site) && !putOff.contains(site);
            });
            Result result = group.search(settings);
            if (result.verdict() == Verdict.SAFE) {
                reached.addAll(met);
                settled.addAll(group.reached);
                putOff.retainAll(met);
                if (putOff.isEmpty()) {
                    return new CheckResult(check, result, 0, null, null);
                }
                putOff.clear();
                continue;
            }
            boolean explained =
                    result.verdict() == Verdict.VIOLATED && !result.schedule().isEmpty();
            NavigableSet<CallSite> blamed = explained ? blame(check, result.schedule(), group.reached) : group.reached;
            if (blamed.isEmpty()) {
                return check.run(maxStates, states -> {});
            }
            if (explained && blamed.size() > 1) {
                failTogether.add(blamed);
            } else if (explained) {
                needed.merge(blamed.first(), index, Math::min);
            } else {
                CheckResult asItStands = check.run(maxStates, states -> {});
                if (asItStands.verdict() != Verdict.SAFE) {
                    return asItStands;
                }
                if (blamed.size() == 1) {
                    (result.verdict() == Verdict.VIOLATED ? needed : undecided).merge(blamed.first(), index, Math::min);
                    settled.add(blamed.first());
                }
                blamed.stream().limit(blamed.size() / 2).forEach(putOff::add);
            }
        }
    }

    /** Puts off one site of each set that is known to fail together: the one that is in the most. */
    private void keepApart(Set<CallSite> settled, Set<CallSite> putOff) {
        while (true) {
            Map<CallSite, Long> counts = failTogether.stream()
                    .filter(sites -> sites.stream().noneMatch(site -> settled.contains(site) || putOff.contains(site)))
                    .flatMap(Set::stream)
                    .collect(Collectors.groupingBy(site -> site, Collectors.counting()));
            if (counts.isEmpty()) {
                return;
            }
            putOff.add(counts.keySet().stream()
                    .sorted()
                    .max(Comparator.comparing(counts::get))
                    .orElseThrow());
        }
    }

    /** A set of sites whose weakening allows the schedule, and of which it needs each. */
    private static NavigableSet<CallSite> blame(Check check, List<Move> schedule, Set<CallSite> weakened) {
        Weakened all = new Weakened(check, weakened::contains);
        NavigableSet<CallSite> blamed = new TreeSet<>(all.allows(schedule) ? all.reached : weakened);
        for (CallSite site : List.copyOf(blamed)) {
            blamed.remove(site);
            if (!new Weakened(check, blamed::contains).allows(schedule)) {
                blamed.add(site);
            }
        }
        return blamed;
    }
}

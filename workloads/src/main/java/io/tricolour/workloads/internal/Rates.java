package io.tricolour.workloads.internal;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The rates that a workload's threads report. Any of them may add. */
final class Rates {
    private record Tally(long successes, long tries) {}

    private final Map<String, Tally> tallies = new ConcurrentSkipListMap<>();

    void add(String name, long successes, long tries) {
        if (successes < 0 || successes > tries) {
            throw new IllegalArgumentException("the " + name + " cannot be " + successes + " of " + tries);
        }
        tallies.merge(
                name, new Tally(successes, tries), (a, b) -> new Tally(a.successes + b.successes, a.tries + b.tries));
    }

    /** Each from 0 to 1, by name. One with no tries is left out. */
    Map<String, Double> shares() {
        Map<String, Double> shares = new TreeMap<>();
        tallies.forEach((name, tally) -> {
            if (tally.tries > 0) {
                shares.put(name, (double) tally.successes / tally.tries);
            }
        });
        return shares;
    }
}

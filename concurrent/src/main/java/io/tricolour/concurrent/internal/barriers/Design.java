package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.ConcurrentMarkSweep;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A point in the design space of {@link ConcurrentMarkSweep}. Most of them lose objects. */
public record Design(Barrier barrier, Arming arming, RootScan roots, Newborn newborn) {
    /** Every combination. */
    public static List<Design> all() {
        List<Design> designs = new ArrayList<>();
        for (Barrier barrier : Barrier.values()) {
            for (Newborn newborn : Newborn.values()) {
                for (RootScan roots : RootScan.values()) {
                    for (Arming arming : Arming.values()) {
                        designs.add(new Design(barrier, arming, roots, newborn));
                    }
                }
            }
        }
        return designs;
    }

    /** The built-in collector that makes these decisions, if one does. */
    public Optional<String> name() {
        return Stream.of(new Dijkstra(), new Yuasa(), new Hybrid(), new Steele())
                .filter(named -> named.design.equals(this))
                .map(NamedDesign::name)
                .findFirst();
    }

    /** The options that select it in {@link AnyDesign}. */
    public Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>();
        options.put(AnyDesign.BARRIER.name(), label(barrier));
        options.put(AnyDesign.ARMING.name(), label(arming));
        options.put(AnyDesign.ROOTS.name(), label(roots));
        options.put(AnyDesign.NEWBORN.name(), label(newborn));
        return options;
    }

    static String label(Enum<?> decision) {
        return decision.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

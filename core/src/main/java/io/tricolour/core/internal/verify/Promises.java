package io.tricolour.core.internal.verify;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.OwnInvariant;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What the checkers hold a collector to. */
public final class Promises {
    /** The labels of the failures that break no invariant. */
    public static final Set<String> OTHER_FAILURES =
            Set.of("hidden-state", "collector-exception", "heap-exhausted", "bad-input");

    private static final Demand TWO_SMALL_OBJECTS = new Demand(2, 6, 6, 3, 1);

    private Promises() {}

    /** What it promises, and what follows from that. */
    public static Set<Promise> of(Collector collector) {
        Set<Promise> promises = new LinkedHashSet<>(builtIn(collector));
        for (OwnInvariant own : collector.ownInvariants()) {
            Promise promise = Promise.labelled(own.name());
            if (promise instanceof Invariant || OTHER_FAILURES.contains(own.name()) || !promises.add(promise)) {
                throw new BadInputException(
                        "a collector's own invariant is named '" + own.name() + "', which is taken");
            }
        }
        return promises;
    }

    /** The own invariants that it has in a small check, with its default options, one other value, or one number raised. */
    public static Collection<OwnInvariant> ownInvariants(CollectorType type) {
        Map<String, OwnInvariant> byName = new LinkedHashMap<>();
        addOwn(type, Map.of(), byName);
        type.optionValues()
                .forEach((option, values) -> values.forEach(value -> addOwn(type, Map.of(option, value), byName)));
        type.options().stream()
                .filter(option -> option.defaultValue().matches("\\d{1,9}"))
                .forEach(option -> addOwn(
                        type,
                        Map.of(option.name(), Integer.toString(Integer.parseInt(option.defaultValue()) + 1)),
                        byName));
        return byName.values();
    }

    private static void addOwn(CollectorType type, Map<String, String> options, Map<String, OwnInvariant> byName) {
        try {
            Machine plan = Machine.plan(HeapSpec.forCheck(type, options, TWO_SMALL_OBJECTS, 1, 1));
            plan.collector().ownInvariants().forEach(own -> byName.putIfAbsent(own.name(), own));
        } catch (RuntimeException cannotBeLaidOut) {
            // That must not keep the other collectors from being listed. Any command that uses this one tells why.
        }
    }

    /** Refuses a promise that is neither built in nor among these, with the nearest name. */
    public static Promise requireKnown(Promise promise, Collection<Promise> promised) {
        Set<Promise> known = new LinkedHashSet<>(EnumSet.complementOf(EnumSet.of(Invariant.OWN)));
        known.addAll(promised);
        return Spelling.choose("invariant", promise.label(), known, Promise::label);
    }

    private static Set<Invariant> builtIn(Collector collector) {
        Set<Invariant> promises = EnumSet.of(Invariant.SAFE_INSPECTION);
        promises.addAll(collector.promises());
        promises.remove(Invariant.OWN);
        if (collector.supportsWeakReferences()) {
            promises.addAll(Set.of(Invariant.NO_EARLY_CLEARING, Invariant.CLEARED_AT_ONCE));
            if (promises.contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
                promises.add(Invariant.CLEARED_IN_TWO_CYCLES);
            }
        }
        if (promises.contains(Invariant.NO_DEADLOCK)) {
            promises.addAll(Set.of(Invariant.CYCLE_ENDS, Invariant.NO_LOST_WAKEUP, Invariant.ALLOCATION_ENDS));
        }
        if (promises.contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
            promises.add(Invariant.ROOM_COMES_BACK);
        }
        return promises;
    }
}

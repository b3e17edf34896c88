package io.tricolour.stress.internal.runner;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.FaultSearch;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A collector by name, so that another JVM can find it too. */
public record Target(String collector, @Nullable String fault, Map<String, String> options) implements Serializable {
    public Target {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    public static Target of(String collector) {
        return new Target(collector, null, Map.of());
    }

    public CollectorType type() {
        return Faults.resolve(collector, fault);
    }

    /** Such as {@code baker,thread=false+no-read-barrier}. */
    public String label() {
        return Check.variant(collector, options, fault);
    }

    FaultSearch search() {
        return new FaultSearch(type(), fault, options);
    }

    Optional<BuiltInScenarios.Exposure> exposure() {
        return BuiltInScenarios.exposure(collector, fault);
    }

    Target withOption(String key, String value) {
        Map<String, String> more = new TreeMap<>(options);
        more.put(key, value);
        return new Target(collector, fault, more);
    }
}

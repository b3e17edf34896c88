package io.tricolour.explorer.internal.faults;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.spi.CollectorType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the faults. A name is unique only within its collector. */
public final class Faults {
    private Faults() {}

    public static List<Fault> all() {
        List<Fault> faults = new ArrayList<>();
        faults.addAll(DijkstraFaults.all());
        faults.addAll(BarrierFaults.all());
        faults.addAll(ClassicFaults.all());
        faults.addAll(BakerFaults.all());
        faults.addAll(WeakFaults.all());
        faults.addAll(OrderingFaults.all());
        List<String> replaced = Providers.replacedBuiltIns();
        faults.removeIf(fault -> replaced.contains(fault.collector()));
        CollectorType.all().forEach(type -> faults.addAll(declaredBy(type)));
        return List.copyOf(faults);
    }

    /** The faults that a collector brings with it, as a plug-in does. */
    public static List<Fault> declaredBy(CollectorType type) {
        return type.faults().stream()
                .map(declared -> Fault.of(type, declared.name(), declared.summary(), declared.create()))
                .toList();
    }

    public static List<Fault> of(String collector) {
        return all().stream()
                .filter(fault -> fault.collector().equals(collector))
                .toList();
    }

    public static Fault named(String collector, String name) {
        List<Fault> own = of(CollectorType.named(collector).name());
        List<String> owners = all().stream()
                .filter(fault -> fault.name().equals(name))
                .map(Fault::collector)
                .toList();
        if (!owners.isEmpty() && !owners.contains(collector)) {
            throw new BadInputException(
                    "'" + name + "' is a fault of " + String.join(" and ", owners) + ", not of " + collector);
        }
        return Spelling.choose(collector + " fault", name, own, Fault::name);
    }

    /** The named collector, with the fault if one is given. */
    public static CollectorType resolve(String collector, @Nullable String fault) {
        return fault == null
                ? CollectorType.named(collector)
                : named(collector, fault).type();
    }
}

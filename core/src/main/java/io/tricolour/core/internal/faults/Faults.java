package io.tricolour.core.internal.faults;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.spi.CollectorType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the faults. A name is unique only within its collector. */
public final class Faults {
    private Faults() {}

    public static List<FaultyType> all() {
        return CollectorType.all().stream().flatMap(type -> of(type).stream()).toList();
    }

    public static List<FaultyType> of(CollectorType type) {
        return type.faults().stream().map(fault -> new FaultyType(type, fault)).toList();
    }

    /** The collectors that have a fault of this name. */
    public static List<String> owners(String fault) {
        return all().stream()
                .filter(faulty -> faulty.fault().name().equals(fault))
                .map(FaultyType::name)
                .toList();
    }

    /** The named collector, with the fault if one is given. */
    public static CollectorType resolve(String collector, @Nullable String fault) {
        CollectorType type = CollectorType.named(collector);
        if (fault == null) {
            return type;
        }
        List<String> owners = owners(fault);
        if (!owners.isEmpty() && !owners.contains(collector)) {
            throw new BadInputException(
                    "'" + fault + "' is a fault of " + String.join(" and ", owners) + ", not of " + collector);
        }
        return Spelling.choose(
                collector + " fault", fault, of(type), faulty -> faulty.fault().name());
    }
}

package io.tricolour.explorer.internal.check;

import io.tricolour.core.internal.machine.Providers;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.Family;
import io.tricolour.explorer.internal.variation.Strand;
import java.util.Set;

/**
 * Which checks are run for a user who names no collector and no scenario. Every family under every built-in collector
 * would take too long, so those that mostly repeat another's searches get fewer. A plug-in or a fault gets them all.
 */
public final class UsualChecks {
    private static final Set<String> MAIN_COLLECTORS = Set.of("dijkstra", "baker");
    private static final Set<String> ABOUT_BARRIERS = Set.of("insertions", "deletions", "weak", "endless");
    private static final Set<String> ABOUT_ARMING = Set.of("hand-over", "racing-overwrite", "ragged-start");
    private static final Set<String> VARIED_BARRIERS = Set.of(Strand.WRITES.label(), Strand.WEAK.label());
    private static final Set<String> UNDER_EVERY_MODEL = Set.of("basics", "weak");
    // Its searches are several times those of any other collector.
    private static final Set<String> OF_COLOURED = Set.of("store-while-scanning", "cas-on-moved", "revive");

    private UsualChecks() {}

    /** The other collectors of a bare check have dijkstra's allocator, marker and sweep, and a barrier of their own. */
    static boolean inBareCheck(Check check) {
        return getsAll(check)
                || MAIN_COLLECTORS.contains(check.collector().name())
                || isOf(ABOUT_BARRIERS, check)
                || ABOUT_ARMING.contains(check.programs().name())
                || VARIED_BARRIERS.contains(check.programs().name());
    }

    /** A search under tso or arm costs several under sc, and the races are the dearest family. */
    public static boolean inSelfTest(Check check) {
        if (check.collector().name().equals("coloured") && !getsAll(check)) {
            return OF_COLOURED.contains(check.programs().name());
        }
        return check.memory() == MemoryModel.SC
                || getsAll(check)
                || isOf(UNDER_EVERY_MODEL, check)
                || (MAIN_COLLECTORS.contains(check.variant()) && !isOf(Set.of("races"), check));
    }

    private static boolean getsAll(Check check) {
        return check.fault() != null || !Providers.isBuiltIn(check.collector());
    }

    private static boolean isOf(Set<String> families, Check check) {
        return check.family().map(Family::name).filter(families::contains).isPresent();
    }
}

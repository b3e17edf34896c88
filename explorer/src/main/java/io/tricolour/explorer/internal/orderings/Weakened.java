package io.tricolour.explorer.internal.orderings;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.CallSite;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.explorer.internal.search.Replay;
import io.tricolour.explorer.internal.search.Result;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A check of a collector with some of its call sites one step weaker. For one thread. */
final class Weakened {
    /** The weakened sites that have run. */
    final NavigableSet<CallSite> reached = new TreeSet<>();

    final Check check;

    Weakened(Check original, Predicate<CallSite> sites) {
        Predicate<CallSite> noted = site -> {
            boolean weakened = sites.test(site);
            if (weakened) {
                reached.add(site);
            }
            return weakened;
        };
        // A proxy, so that whatever a collector's type may declare is passed on.
        InvocationHandler passOn = (proxy, method, arguments) -> {
            if (arguments != null
                    && arguments[0] instanceof Environment environment
                    && environment.memory() instanceof WordMemory memory) {
                memory.weaken(noted);
            }
            try {
                return method.invoke(original.collector(), arguments);
            } catch (InvocationTargetException thrown) {
                throw thrown.getTargetException();
            }
        };
        check = original.on((CollectorType) Proxy.newProxyInstance(
                CollectorType.class.getClassLoader(), new Class<?>[] {CollectorType.class}, passOn));
    }

    Result search(Settings settings) {
        return Explorer.checkAudited(subject(), settings);
    }

    /** Whether the orderings that are left allow a schedule. It then reads the same values, and so ends the same. */
    boolean allows(List<Move> schedule) {
        Replay replay = new Replay(subject(), Settings.of(check.memory()));
        try {
            for (Move move : schedule) {
                replay.apply(move);
            }
            return true;
        } catch (Replay.Mismatch forbidden) {
            return false;
        }
    }

    private Subject subject() {
        return check.programs().subject(check.collector(), check.options());
    }
}

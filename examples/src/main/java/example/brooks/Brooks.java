package example.brooks;

import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/**
 * A concurrent copier in the style of Brooks. The word before each object points to its current copy, so a thread may
 * hold an old address, and reading copies nothing. A cycle goes:
 *
 * <ol>
 *   <li><b>Flip</b>, in a stop: swap the semispaces, and copy what the roots refer to.
 *   <li><b>Copy</b>: the worker scans the copies and copies what they refer to. A thread that writes first copies the
 *       holder, so that an old copy never changes, and the value, so that no scanned object gains an old address.
 *   <li><b>Finish</b>, in a stop: do the same for old addresses that the threads have loaded since, and free from-space.
 * </ol>
 */
public final class Brooks implements CollectorType {
    @Override
    public String name() {
        return "brooks";
    }

    @Override
    public String summary() {
        return "concurrent copier with a forwarding pointer in every object";
    }

    @Override
    public Collector create(Environment environment) {
        return new BrooksCollector(environment, new Semispaces(environment));
    }

    @Override
    public Sizing sizeForRun(Demand demand) {
        return new Sizing(Math.max(1 << 20, Semispaces.heapFor(4 * demand.liveWords(), demand.mutators())), Map.of());
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        long words = demand.totalWords() + Semispaces.PREFIX * demand.objects();
        return new Sizing(Semispaces.heapFor(words, demand.mutators()), Map.of());
    }

    @Override
    public List<Fault> faults() {
        return BrooksFaults.all();
    }
}

package example.brooks;

import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import java.util.List;

/** Three ways to get a Brooks pointer wrong. Each overrides one method of the real collector. */
final class BrooksFaults {
    private BrooksFaults() {}

    static List<Fault> all() {
        return List.of(
                new Fault(
                        "compare-addresses",
                        "takes an old address and a new one for two objects",
                        BrooksFaults::compareAddresses),
                new Fault(
                        "forward-without-cas",
                        "sets the forwarding pointer with a store",
                        BrooksFaults::forwardWithoutCas),
                new Fault(
                        "write-in-place", "writes to an object that may be being copied", BrooksFaults::writeInPlace));
    }

    private static Collector compareAddresses(Environment environment) {
        return new BrooksCollector(environment, new Semispaces(environment)) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new BrooksMutator(this, id, host) {
                    @Override
                    public boolean sameObject(int first, int second) {
                        return first == second;
                    }
                };
            }
        };
    }

    private static Collector forwardWithoutCas(Environment environment) {
        return new BrooksCollector(environment, new Semispaces(environment) {
            @Override
            boolean tryForward(int object, int copy) {
                memory.storeVolatile(object + FORWARDING, copy);
                return true;
            }
        });
    }

    private static Collector writeInPlace(Environment environment) {
        return new BrooksCollector(environment, new Semispaces(environment)) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new BrooksMutator(this, id, host) {
                    @Override
                    int toWrite(int holder, int address) {
                        return toRead(holder, address);
                    }
                };
            }
        };
    }
}

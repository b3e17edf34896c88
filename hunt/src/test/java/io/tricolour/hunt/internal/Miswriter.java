package io.tricolour.hunt.internal;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;

/** {@code dijkstra}, but some writes go wrong. The heap stays sound. */
final class Miswriter extends Dijkstra {
    enum Flaw {
        SWAP_ONLY_LOADS,
        DATA_HAS_32_BITS
    }

    private final Flaw flaw;

    Miswriter(Flaw flaw) {
        this.flaw = flaw;
    }

    @Override
    public Collector create(Environment environment) {
        return new MarkSweepCollector(this, environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new MarkSweepMutator(this, id, host) {
                    @Override
                    public void swap(int into, int holder, int address, int value) {
                        if (flaw == Flaw.SWAP_ONLY_LOADS) {
                            load(into, holder, address);
                        } else {
                            super.swap(into, holder, address, value);
                        }
                    }

                    @Override
                    public void writeData(int holder, int address, long value) {
                        super.writeData(holder, address, flaw == Flaw.DATA_HAS_32_BITS ? (int) value : value);
                    }
                };
            }
        };
    }
}

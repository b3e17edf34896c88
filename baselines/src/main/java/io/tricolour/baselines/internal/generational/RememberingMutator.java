package io.tricolour.baselines.internal.generational;

import io.tricolour.baselines.internal.space.Space;
import io.tricolour.baselines.internal.space.TwoSpaceMutator;
import io.tricolour.core.spi.Host;

/**
 * Remembers each old field that is given a young object, which a minor collection would otherwise lose. The world stops
 * only between operations, so the store and its barrier may come in either order. Bulk copy goes through {@link #store}.
 */
final class RememberingMutator extends TwoSpaceMutator {
    private final RememberedSet remembered;
    private final int youngStart;

    RememberingMutator(
            Generational collector,
            int id,
            Host host,
            Space nursery,
            int bufferWords,
            Space old,
            int largeWords,
            RememberedSet remembered) {
        super(collector, id, host, nursery, bufferWords, old, largeWords);
        this.remembered = remembered;
        this.youngStart = remembered.youngStart;
    }

    @Override
    public void store(int holder, int address, int value) {
        barrier(holder, address, value);
        super.store(holder, address, value);
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        barrier(holder, address, value);
        return super.compareAndSet(holder, address, expected, value);
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        barrier(holder, address, value);
        super.swap(into, holder, address, value);
    }

    private void barrier(int holder, int address, int value) {
        if (holder < youngStart && value >= youngStart && holder != 0) {
            remembered.addSlowPath(address, host);
        }
    }
}

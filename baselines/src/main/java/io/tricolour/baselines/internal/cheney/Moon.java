package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Host;

/**
 * Moon's approximately depth-first order. A partial scan keeps to the page that is being filled, so that children land
 * beside their parents. When it runs dry, Cheney's scan goes on until it copies an object, the next seed. That scan does
 * not know what the partial one has done, and visits those fields again.
 */
final class Moon extends PagedOrder {
    private final FieldCursor scan;
    private final FieldCursor partial;

    Moon(Evacuator evacuator, Pages pages) {
        super(evacuator, pages);
        this.scan = new FieldCursor(memory);
        this.partial = new FieldCursor(memory);
    }

    @Override
    public void begin() {
        super.begin();
        scan.begin(evacuator.free());
        partial.begin(evacuator.free());
    }

    @Override
    protected void pageOpened(int page, int copy) {
        partial.moveTo(copy, pages.startOf(page));
    }

    @Override
    public void drain() {
        do {
            while (partial.seek(evacuator.free())) {
                scanField(partial.take());
            }
        } while (scanToNextSeed());
    }

    @Override
    public void finish(Host host) {
        super.finish(host);
        host.work(scan.headersRead() + partial.headersRead());
    }

    private boolean scanToNextSeed() {
        while (scan.seek(evacuator.free())) {
            if (scanField(scan.take())) {
                return true;
            }
        }
        return false;
    }
}

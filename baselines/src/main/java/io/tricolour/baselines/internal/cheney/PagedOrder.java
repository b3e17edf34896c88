package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;

/** An order that watches to-space fill page by page, and counts the fields that it visits more than once. */
abstract class PagedOrder extends CopyOrder {
    protected final Pages pages;
    private long fieldsCopied;
    private long fieldsVisited;

    PagedOrder(Evacuator evacuator, Pages pages) {
        super(evacuator);
        this.pages = pages;
    }

    /** A new copy reaches the start of this page. */
    protected abstract void pageOpened(int page, int copy);

    @Override
    public void begin() {
        super.begin();
        fieldsCopied = 0;
        fieldsVisited = 0;
    }

    @Override
    public final void visit(int address) {
        int copy = evacuator.free();
        evacuator.visit(address);
        if (evacuator.free() != copy) {
            fieldsCopied += Header.fields(load(copy));
            for (int page = pages.numberOf(copy) + 1; pages.startOf(page) <= evacuator.free(); page++) {
                pageOpened(page, copy);
            }
        }
    }

    /** Visits a field of to-space, and says whether that added a copy there. */
    protected final boolean scanField(int address) {
        int free = evacuator.free();
        fieldsVisited++;
        visit(address);
        return evacuator.free() != free;
    }

    @Override
    public void finish(Host host) {
        host.count(pages.wordsRescanned(), fieldsVisited - fieldsCopied);
        super.finish(host);
    }
}

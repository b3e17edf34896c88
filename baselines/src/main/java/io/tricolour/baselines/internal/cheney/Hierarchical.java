package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Host;

/**
 * Wilson, Lam and Moher's order, a Cheney scan on two levels. The major scan works on the first unfinished page. Each
 * object that it copies seeds a minor scan of the page where the copy ends, until that page is full or finished. Every
 * page has a scan pointer of its own, so no field is visited twice.
 */
final class Hierarchical extends PagedOrder {
    private final int scanTable;
    private final FieldCursor cursor;
    private int firstPage;
    private int majorPage;

    Hierarchical(Evacuator evacuator, Pages pages, int scanTable) {
        super(evacuator, pages);
        this.scanTable = scanTable;
        this.cursor = new FieldCursor(memory);
    }

    @Override
    public void begin() {
        super.begin();
        cursor.begin(evacuator.free());
        firstPage = openPage();
        majorPage = firstPage;
        setScan(firstPage, toSpace, toSpace);
    }

    @Override
    protected void pageOpened(int page, int copy) {
        setScan(page, copy, pages.startOf(page));
    }

    @Override
    public void drain() {
        while (true) {
            int field = takeField(majorPage);
            if (field == 0) {
                if (majorPage == openPage()) {
                    return;
                }
                majorPage++;
            } else if (scanField(field)) {
                scanMinor(openPage());
            }
        }
    }

    @Override
    public void finish(Host host) {
        super.finish(host);
        memory.fill(scanTable, openPage() - firstPage + 1, 0);
        host.work(cursor.headersRead());
    }

    private void scanMinor(int page) {
        while (openPage() == page) {
            int field = takeField(page);
            if (field == 0) {
                return;
            }
            scanField(field);
        }
    }

    /** The page's next unvisited field, or 0. */
    private int takeField(int page) {
        int entry = scanTable + page - firstPage;
        cursor.restore(load(entry));
        int field = cursor.seek(Math.min(evacuator.free(), pages.startOf(page + 1))) ? cursor.take() : 0;
        store(entry, cursor.save());
        return field;
    }

    private void setScan(int page, int object, int address) {
        cursor.moveTo(object, address);
        memory.storePlain(scanTable + page - firstPage, cursor.save());
    }

    private int openPage() {
        return pages.numberOf(evacuator.free());
    }
}

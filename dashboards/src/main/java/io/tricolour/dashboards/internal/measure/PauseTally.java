package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.Pauses;

/** Pauses in time and in work. */
record PauseTally(Tally nanos, Tally work) {
    PauseTally() {
        this(new Tally(), new Tally());
    }

    void add(PauseTally other) {
        nanos.add(other.nanos);
        work.add(other.work);
    }

    Pauses summary() {
        return new Pauses(nanos.distribution(), work.percentile(50), work.percentile(99), work.max(), work.total());
    }
}
